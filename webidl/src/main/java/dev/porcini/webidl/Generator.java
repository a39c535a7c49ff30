package dev.porcini.webidl;

import dev.porcini.webidl.Definition.Attribute;
import dev.porcini.webidl.Definition.CallbackFunction;
import dev.porcini.webidl.Definition.Constructor;
import dev.porcini.webidl.Definition.Container;
import dev.porcini.webidl.Definition.Dictionary;
import dev.porcini.webidl.Definition.Enumeration;
import dev.porcini.webidl.Definition.Member;
import dev.porcini.webidl.Definition.Operation;
import dev.porcini.webidl.Definition.Slot;
import dev.porcini.webidl.Definition.Typedef;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** The build's entry point: writes the Java bindings for the project's IDL files. */
public final class Generator {
    /** The sub-package of the enumerations and dictionaries, which the implementations use. */
    private static final String TYPES = "types";

    private Generator() {}

    /**
     * Takes a source root, the namespace's package, and the names of its sub-packages that implement interfaces.
     * Unchanged files are left alone, so that nothing recompiles.
     */
    public static void main(String[] arguments) throws IOException {
        if (arguments.length < 2) {
            throw new IllegalArgumentException("usage: Generator SOURCE_ROOT PACKAGE [SUB_PACKAGE...]");
        }
        Path folder = Path.of(arguments[0], arguments[1].replace('.', '/'));
        Files.createDirectories(folder.resolve(TYPES));
        Map<Path, String> files = new LinkedHashMap<>();
        generate(Schema.ofProject(), arguments[1], List.of(arguments).subList(2, arguments.length))
                .forEach((name, text) -> files.put(folder.resolve(name), text));
        try (Stream<Path> existing = Files.walk(folder)) {
            for (Path file : existing.filter(Files::isRegularFile).toList()) {
                if (!files.remove(file, Files.readString(file))) {
                    Files.delete(file);
                }
            }
        }
        for (Map.Entry<Path, String> file : files.entrySet()) {
            Files.writeString(file.getKey(), file.getValue());
        }
    }

    /** Maps each file's path below the package's folder to its text. */
    static Map<String, String> generate(Schema schema, String packageName, List<String> implementations) {
        List<String> subPackages = Stream.concat(implementations.stream(), Stream.of(TYPES))
                .map(name -> packageName + "." + name)
                .toList();
        Map<String, JavaSource> sources = new LinkedHashMap<>();
        Function<String, JavaSource> top =
                name -> sources.computeIfAbsent(name + ".java", _ -> new JavaSource(packageName, subPackages));
        Function<String, JavaSource> bottom = name -> sources.computeIfAbsent(
                TYPES + "/" + name + ".java", _ -> new JavaSource(packageName + "." + TYPES, List.of()));
        for (Definition definition : schema.definitions()) {
            String name = definition.name();
            switch (definition) {
                case Enumeration enumeration -> new ValueWriter(schema, bottom.apply(name)).write(enumeration);
                case Dictionary dictionary ->
                    new ValueWriter(schema, (holdsInterface(schema, dictionary) ? top : bottom).apply(name))
                            .write(dictionary, isInput(schema, name));
                case Container namespace
                when namespace.isNamespace() ->
                    new BindingsWriter(schema, top.apply(BindingsWriter.className(namespace)))
                            .write(namespace, bottom.apply(BindingsWriter.indicesName(namespace)));
                case Container _, Typedef _, CallbackFunction _ -> {}
            }
        }
        Map<String, String> files = new LinkedHashMap<>();
        sources.forEach((name, source) -> files.put(name, source.toString()));
        return files;
    }

    /** Such a dictionary depends on the implementations, and so cannot lie below them. */
    private static boolean holdsInterface(Schema schema, Dictionary dictionary) {
        return schema.membersOf(dictionary).stream()
                .anyMatch(member -> schema.definitionOf(member.type()) instanceof Container);
    }

    private static boolean isInput(Schema schema, String dictionary) {
        return schema.all(Container.class).stream()
                .flatMap(container -> container.members().stream())
                .flatMap(member -> argumentsOf(member).stream())
                .anyMatch(argument -> argument.type().equals(new Type.Named(dictionary)));
    }

    private static List<Slot> argumentsOf(Member member) {
        return switch (member) {
            case Constructor constructor -> constructor.arguments();
            case Operation operation -> operation.arguments();
            case Attribute _ -> List.of();
        };
    }
}
