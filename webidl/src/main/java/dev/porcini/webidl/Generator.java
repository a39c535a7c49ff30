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
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The build's entry point: writes the Java bindings for the project's IDL files. */
public final class Generator {
    private Generator() {}

    /** Takes a source root and a package name. Unchanged files are left alone, so that nothing recompiles. */
    public static void main(String[] arguments) throws IOException {
        if (arguments.length != 2) {
            throw new IllegalArgumentException("usage: Generator SOURCE_ROOT PACKAGE");
        }
        Path folder = Files.createDirectories(Path.of(arguments[0], arguments[1].replace('.', '/')));
        Map<String, String> files = generate(Schema.ofProject(), arguments[1]);
        try (DirectoryStream<Path> existing = Files.newDirectoryStream(folder, "*.java")) {
            for (Path file : existing) {
                if (Files.readString(file).equals(files.get(file.getFileName().toString()))) {
                    files.remove(file.getFileName().toString());
                } else {
                    Files.delete(file);
                }
            }
        }
        for (Map.Entry<String, String> file : files.entrySet()) {
            Files.writeString(folder.resolve(file.getKey()), file.getValue());
        }
    }

    /** Maps each file's name to its text. */
    static Map<String, String> generate(Schema schema, String packageName) {
        Map<String, String> files = new LinkedHashMap<>();
        for (Definition definition : schema.definitions()) {
            JavaSource out = new JavaSource(packageName);
            String name = definition.name();
            switch (definition) {
                case Enumeration enumeration -> new ValueWriter(schema, out).write(enumeration);
                case Dictionary dictionary -> new ValueWriter(schema, out).write(dictionary, isInput(schema, name));
                case Container namespace
                when namespace.isNamespace() -> {
                    name = BindingsWriter.className(namespace);
                    new BindingsWriter(schema, out).write(namespace);
                }
                case Container _, Typedef _, CallbackFunction _ -> {
                    continue;
                }
            }
            files.put(name + ".java", out.toString());
        }
        return files;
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
