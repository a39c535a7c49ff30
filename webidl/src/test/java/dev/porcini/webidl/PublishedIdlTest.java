package dev.porcini.webidl;

import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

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
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Compares the meaning of our IDL with the specifications' own, as {@code @webref/idl} publishes it. */
class PublishedIdlTest {
    private static final Path PUBLISHED =
            Path.of(System.getProperty("porcini.root"), "target/workloads/node_modules/@webref/idl");

    @Test
    void differsOnlyAsListed() throws IOException {
        assumeTrue(
                Files.isDirectory(PUBLISHED) || "true".equals(System.getenv("CI")), "the workloads are not installed");
        List<Definition> definitions = new ArrayList<>();
        for (String file : List.of("wasm-js-api.idl", "wasm-web-api.idl")) {
            definitions.addAll(Parser.parse(file, Files.readString(PUBLISHED.resolve(file))));
        }
        Set<String> published = facts(new Schema(definitions));
        Set<String> ours = facts(Schema.ofProject());

        Stream<String> differences = Stream.concat(
                published.stream().filter(fact -> !ours.contains(fact)).map(fact -> "- " + fact),
                ours.stream().filter(fact -> !published.contains(fact)).map(fact -> "+ " + fact));
        assertEquals(allowedDifferences(), differences.sorted().collect(joining("\n")));
    }

    private static String allowedDifferences() throws IOException {
        try (InputStream in = PublishedIdlTest.class.getResourceAsStream("differences.txt")) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> !line.isBlank() && !line.startsWith("#"))
                    .sorted()
                    .collect(joining("\n"));
        }
    }

    /** One line for each thing that a script could observe. Argument names and the order of members are not. */
    private static Set<String> facts(Schema schema) {
        Set<String> facts = new TreeSet<>();
        for (Definition definition : schema.definitions()) {
            String name = definition.name();
            switch (definition) {
                case Container container -> {
                    facts.add(show(container.extended())
                            + (container.isNamespace() ? "namespace " : "interface ")
                            + name);
                    container.members().forEach(member -> facts.add(name + ": " + show(member)));
                }
                case Dictionary dictionary -> {
                    List<Slot> members = schema.membersOf(dictionary);
                    facts.add(name + " in order: "
                            + members.stream().map(Slot::name).collect(joining(" ")));
                    members.forEach(member -> facts.add(name + "." + member.name() + ": " + show(member)));
                }
                case Enumeration enumeration -> enumeration.values().forEach(value -> facts.add(name + ": " + value));
                case Typedef typedef -> facts.add("typedef " + typedef.type() + " " + name);
                case CallbackFunction callback -> facts.add("callback " + name + show(callback.arguments()));
            }
        }
        return facts;
    }

    private static String show(Member member) {
        return switch (member) {
            case Constructor(List<Slot> arguments) -> "constructor" + show(arguments);
            case Attribute(String name, boolean isReadOnly, Type type) ->
                (isReadOnly ? "readonly " : "") + "attribute " + type + " " + name;
            case Operation(String name, boolean isStatic, Type result, List<Slot> arguments) ->
                (isStatic ? "static " : "") + result + " " + name + show(arguments);
        };
    }

    private static String show(List<Slot> arguments) {
        return arguments.stream().map(PublishedIdlTest::show).collect(joining(", ", "(", ")"));
    }

    private static String show(Slot slot) {
        return show(slot.extended())
                + (slot.isRequired() ? "" : "optional ")
                + slot.type()
                + (slot.defaultValue() == null ? "" : " = " + slot.defaultValue());
    }

    private static String show(Map<String, String> extended) {
        Map<String, String> sorted = new TreeMap<>(extended);
        // There is only one kind of global here.
        sorted.remove("Exposed");
        return sorted.entrySet().stream()
                .map(entry -> "[" + entry.getKey() + (entry.getValue().isEmpty() ? "" : "=" + entry.getValue()) + "] ")
                .collect(joining());
    }
}
