package dev.porcini.jittest;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The public API, as one line for each thing that a user's code may rely on. A compatible change only adds lines, also
 * where it moves a method into a new superclass.
 */
final class ApiSignatures {
    private static final List<String> PACKAGES = List.of("dev.porcini.wasm", "dev.porcini.js");

    private ApiSignatures() {}

    /** Prints the lines, for the list that a release adds. */
    public static void main(String[] arguments) {
        ofClassPath().forEach(System.out::println);
    }

    static SortedSet<String> ofClassPath() {
        return new ClassFileImporter()
                        .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
                        .withImportOption(location -> !location.contains("/internal/"))
                        .importPackages(PACKAGES)
                        .stream()
                        .map(JavaClass::reflect)
                        .filter(ApiSignatures::isVisible)
                        .flatMap(type -> of(type).stream())
                        .collect(Collectors.toCollection(TreeSet::new));
    }

    static List<String> of(Class<?> type) {
        Stream<String> members = Stream.<Member[]>of(type.getConstructors(), type.getMethods(), type.getFields())
                .flatMap(Stream::of)
                .filter(member -> !member.isSynthetic()
                        && !member.getDeclaringClass().getName().startsWith("java."))
                .map(ApiSignatures::describe);
        return Stream.of(Stream.of(kindOf(type)), supertypesOf(type).map(name -> "is a " + name), members)
                .flatMap(lines -> lines)
                .map(line -> type.getName() + ": " + line.replaceAll("java\\.lang\\.(?=[A-Z])", ""))
                .distinct()
                .toList();
    }

    private static boolean isVisible(Class<?> type) {
        return Modifier.isPublic(type.getModifiers())
                && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
    }

    /** Users implement an interface, so one more abstract method would break them. */
    private static String kindOf(Class<?> type) {
        if (!type.isInterface()) {
            return type.isEnum() ? "enum" : type.isRecord() ? "record" : "class";
        }
        return Stream.of(type.getMethods())
                .filter(method -> Modifier.isAbstract(method.getModifiers()))
                .map(Method::getName)
                .sorted()
                .collect(Collectors.joining(", ", "interface that requires ", ""));
    }

    private static Stream<String> supertypesOf(Class<?> type) {
        return Stream.<Class<?>>concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
                .filter(parent -> parent != Object.class && parent != Enum.class && parent != Record.class)
                .flatMap(parent -> Stream.concat(Stream.of(parent.getName()), supertypesOf(parent)));
    }

    private static String describe(Member member) {
        String prefix = Modifier.isStatic(member.getModifiers()) ? "static " : "";
        return switch (member) {
            case Field field -> prefix + field.getGenericType().getTypeName() + " " + field.getName();
            case Method method ->
                prefix + method.getGenericReturnType().getTypeName() + " " + method.getName() + parametersOf(method);
            case Constructor<?> constructor -> "new" + parametersOf(constructor);
            default -> throw new AssertionError(member);
        };
    }

    private static String parametersOf(Executable executable) {
        Type[] thrown = executable.getGenericExceptionTypes();
        return "(" + names(executable.getGenericParameterTypes()) + (executable.isVarArgs() ? " as varargs)" : ")")
                + (thrown.length == 0 ? "" : " throws " + names(thrown));
    }

    private static String names(Type[] types) {
        return Stream.of(types).map(Type::getTypeName).collect(Collectors.joining(", "));
    }
}
