package dev.porcini.webidl;

import static dev.porcini.webidl.JavaSource.quote;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import dev.porcini.webidl.Definition.Attribute;
import dev.porcini.webidl.Definition.Constructor;
import dev.porcini.webidl.Definition.Container;
import dev.porcini.webidl.Definition.Member;
import dev.porcini.webidl.Definition.Operation;
import dev.porcini.webidl.Definition.Slot;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Writes the one class that defines a namespace and its interfaces, and that converts for every call to them. Each
 * function has a number and each call is a case of a switch, so that defining them loads no class for each.
 *
 * <p>An implementation's constructor is its static method {@code construct(realm, prototype, arguments...)}. A static
 * operation takes the realm first. An attribute {@code x} is {@code x()} and {@code setX(value)}.
 */
final class BindingsWriter {
    private static final String INDICES = "Interfaces";
    private static final Type UNDEFINED = new Type.Named("undefined");

    private final Schema schema;
    private final TypeMapping types;
    private final JavaSource out;

    // The bodies of the three generated methods.
    private final List<String> definitions = new ArrayList<>();
    private final List<String> calls = new ArrayList<>();
    private final List<String> getters = new ArrayList<>();
    private int functionCount;

    BindingsWriter(Schema schema, JavaSource out) {
        this.schema = schema;
        this.types = new TypeMapping(schema);
        this.out = out;
    }

    static String className(Container namespace) {
        return namespace.name() + "Bindings";
    }

    /** The class that numbers the interfaces, by which an implementation asks for its prototype. */
    static String indicesName(Container namespace) {
        return namespace.name() + INDICES;
    }

    void write(Container namespace, JavaSource indices) {
        List<Container> interfaces = schema.all(Container.class).stream()
                .filter(container ->
                        namespace.name().equals(container.extended().get("LegacyNamespace")))
                .toList();
        collect(namespace);
        interfaces.forEach(this::collect);

        String realmClass = namespace.name() + "Realm";
        indices.line("public interface " + indicesName(namespace) + " {");
        for (Container anInterface : interfaces) {
            indices.line("int " + snakeCase(anInterface.name()) + " = " + interfaces.indexOf(anInterface) + ";");
        }
        indices.line("}");
        out.line("final class " + className(namespace) + " extends NamespaceBindings {");
        out.line("private final " + realmClass + " realm;");
        out.line("");
        out.line(className(namespace) + "(JSRealm js, " + realmClass + " realm) {");
        out.line("super(js, " + quote(namespace.name()) + ", " + interfaces.size() + ");");
        out.line("this.realm = realm;");
        definitions.forEach(out::line);
        out.line("}");
        writeSwitch("call(int function, Object self, Object[] arguments)", calls);
        writeSwitch("get(int function, Object self)", getters);
        out.line("}");
    }

    private void writeSwitch(String signature, List<String> cases) {
        out.line("");
        out.line("@Override");
        out.line("protected Object " + signature + " {");
        out.line("switch (function) {");
        cases.forEach(out::line);
        out.line("default -> throw CompilerDirectives.shouldNotReachHere();");
        out.line("}");
        out.line("}");
    }

    private void collect(Container container) {
        if (!container.isNamespace()) {
            collectConstructor(container);
        }
        for (Attribute attribute : members(container, Attribute.class)) {
            collectAttribute(container, attribute);
        }
        Map<String, List<Operation>> operations = members(container, Operation.class).stream()
                .collect(groupingBy(Operation::name, LinkedHashMap::new, toList()));
        for (List<Operation> overloads : operations.values()) {
            collectOperation(container, overloads);
        }
    }

    private void collectConstructor(Container anInterface) {
        List<Constructor> constructors = members(anInterface, Constructor.class);
        if (constructors.size() != 1) {
            throw new IdlException(anInterface.name() + " needs exactly one constructor");
        }
        List<Slot> arguments = constructors.getFirst().arguments();
        int function = functionCount++;
        definitions.add("defineInterface(%s, %d, %s, %d, Intrinsic.%s);"
                .formatted(
                        constant(anInterface),
                        function,
                        quote(anInterface.name()),
                        length(arguments),
                        snakeCase(anInterface.extended().getOrDefault("Inherits", "Object"))));
        calls.add("case " + function + " -> {");
        List<String> values = convert(arguments, TypeMapping.qualifiedName(anInterface) + "()");
        values.addAll(0, List.of("realm", "prototypeFor(self, " + constant(anInterface) + ")"));
        String call = TypeMapping.implementation(anInterface) + ".construct(" + String.join(", ", values) + ")";
        addReturn(new Type.Named(anInterface.name()), call);
        calls.add("}");
    }

    private void collectAttribute(Container container, Attribute attribute) {
        String name = attribute.name();
        String label = label(container, false, name);
        String receiver = receiver(container, label);
        int getter = functionCount++;
        String method = name.equals(capitalized(name)) ? "get" + name : name;
        String read = receiver + "." + method + (container.isNamespace() ? "(realm)" : "()");
        getters.add("case " + getter + " -> {");
        getters.add("return " + types.toJavaScript(attribute.type(), read) + ";");
        getters.add("}");

        String setter = "NO_SETTER";
        if (!attribute.isReadOnly()) {
            setter = String.valueOf(functionCount++);
            calls.add("case " + setter + " -> {");
            calls.add("var receiver = " + receiver + ";");
            // Browsers take a setter that is called with nothing as one called with undefined.
            Slot value = new Slot("value", attribute.type(), true, null, Map.of());
            String converted = types.fromJavaScript(value, argument(0), "false", label);
            addReturn(UNDEFINED, "receiver.set" + capitalized(name) + "(" + converted + ")");
            calls.add("}");
        }
        definitions.add(
                "defineAttribute(%s, %d, %s, %s);".formatted(holder(container, false), getter, setter, quote(name)));
    }

    private void collectOperation(Container container, List<Operation> overloads) {
        Operation last = overloads.getLast();
        int function = functionCount++;
        int length = overloads.stream()
                .mapToInt(overload -> length(overload.arguments()))
                .min()
                .orElseThrow();
        definitions.add("defineOperation(%s, %d, %s, %d);"
                .formatted(holder(container, last.isStatic()), function, quote(last.name()), length));
        calls.add("case " + function + " -> {");
        boolean returnsPromise = last.result() instanceof Type.Promise;
        if (returnsPromise) {
            calls.add("try {");
        }
        for (Operation overload : overloads.subList(0, overloads.size() - 1)) {
            calls.add("if (" + argument(0) + " instanceof " + distinguishingClass(overload) + ") {");
            collectOverload(container, overload);
            calls.add("}");
        }
        collectOverload(container, last);
        if (returnsPromise) {
            calls.add("} catch (AbstractTruffleException e) {");
            calls.add("return promises().rejected(e);");
            calls.add("}");
        }
        calls.add("}");
    }

    private String distinguishingClass(Operation overload) {
        if (overload.arguments().isEmpty()
                || !(schema.definitionOf(overload.arguments().getFirst().type()) instanceof Container anInterface)) {
            throw new IdlException(
                    "each overload of " + overload.name() + " but the last must start with an interface");
        }
        return TypeMapping.implementation(anInterface);
    }

    private void collectOverload(Container container, Operation operation) {
        String label = label(container, operation.isStatic(), operation.name()) + "()";
        boolean isStatic = container.isNamespace() || operation.isStatic();
        if (!isStatic) {
            calls.add("var receiver = " + receiver(container, label) + ";");
        }
        List<String> values = convert(operation.arguments(), label);
        if (isStatic) {
            values.addFirst("realm");
        }
        String target = isStatic ? TypeMapping.implementation(container) : "receiver";
        addReturn(operation.result(), target + "." + operation.name() + "(" + String.join(", ", values) + ")");
    }

    /** Converts the arguments into local variables, left to right, and gives the variables' names. */
    private List<String> convert(List<Slot> arguments, String label) {
        if (length(arguments) > 0) {
            calls.add("Conversions.checkCount(arguments, " + length(arguments) + ", " + quote(label) + ");");
        }
        List<String> names = new ArrayList<>();
        for (Slot slot : arguments) {
            int index = names.size();
            String isMissing = slot.extended().containsKey("KeepsUndefined")
                    ? "arguments.length <= " + index
                    : argument(index) + " == Undefined.instance";
            String converted =
                    types.fromJavaScript(slot, argument(index), isMissing, label + ": argument " + (index + 1));
            calls.add(types.declareLocal(slot) + " " + slot.name() + " = " + converted + ";");
            names.add(slot.name());
        }
        return names;
    }

    private void addReturn(Type result, String call) {
        if (result.equals(UNDEFINED)) {
            calls.add(call + ";");
            calls.add("return Undefined.instance;");
        } else {
            calls.add("return " + types.toJavaScript(result, call) + ";");
        }
    }

    private static String receiver(Container container, String label) {
        return container.isNamespace()
                ? TypeMapping.implementation(container)
                : TypeMapping.unwrap(container, "self", label + ": the receiver");
    }

    private static String holder(Container container, boolean isStatic) {
        if (container.isNamespace()) {
            return "namespace()";
        }
        return (isStatic ? "constructor(" : "prototype(") + constant(container) + ")";
    }

    private static String label(Container container, boolean isStatic, String member) {
        return TypeMapping.qualifiedName(container)
                + (isStatic || container.isNamespace() ? "." : ".prototype.")
                + member;
    }

    private static <T extends Member> List<T> members(Container container, Class<T> kind) {
        return container.members().stream()
                .filter(kind::isInstance)
                .map(kind::cast)
                .toList();
    }

    private static int length(List<Slot> arguments) {
        return (int) arguments.stream().takeWhile(Slot::isRequired).count();
    }

    private static String argument(int index) {
        return "Conversions.argument(arguments, " + index + ")";
    }

    private static String constant(Container anInterface) {
        return anInterface.extended().get("LegacyNamespace") + INDICES + "." + snakeCase(anInterface.name());
    }

    private static String snakeCase(String name) {
        return name.replaceAll("(?<=[a-z])(?=[A-Z])", "_").toUpperCase(Locale.ROOT);
    }

    private static String capitalized(String name) {
        return Character.toUpperCase(name.charAt(0)) + name.substring(1);
    }
}
