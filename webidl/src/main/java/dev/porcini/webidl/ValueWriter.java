package dev.porcini.webidl;

import static dev.porcini.webidl.JavaSource.quote;
import static java.util.stream.Collectors.joining;

import dev.porcini.webidl.Definition.Dictionary;
import dev.porcini.webidl.Definition.Enumeration;
import dev.porcini.webidl.Definition.Slot;
import java.util.List;
import java.util.Locale;

/** Writes an enum for an enumeration and a record for a dictionary, each with its conversions. */
final class ValueWriter {
    private final Schema schema;
    private final TypeMapping types;
    private final JavaSource out;

    ValueWriter(Schema schema, JavaSource out) {
        this.schema = schema;
        this.types = new TypeMapping(schema);
        this.out = out;
    }

    void write(Enumeration enumeration) {
        String name = enumeration.name();
        out.line("public enum " + name + " {");
        out.line(enumeration.values().stream()
                .map(value -> constant(value) + "(" + quote(value) + ")")
                .collect(joining(", ", "", ";")));
        out.line("");
        out.line("public final String idlName;");
        out.line("");
        out.line(name + "(String idlName) {");
        out.line("this.idlName = idlName;");
        out.line("}");
        out.line("");
        out.line("public static " + name + " from(Object value, String label) {");
        out.line("String given = Conversions.toDomString(value);");
        out.line("return switch (given) {");
        for (String value : enumeration.values()) {
            out.line("case " + quote(value) + " -> " + constant(value) + ";");
        }
        String choices = enumeration.values().stream().map(JavaSource::quote).collect(joining(", "));
        out.line("default -> throw Conversions.notOneOf(given, " + quote(choices) + ", label);");
        out.line("};");
        out.line("}");
        out.line("}");
    }

    /** A dictionary that is an input gets {@code from}; any other gets {@code toJavaScript}. */
    void write(Dictionary dictionary, boolean isInput) {
        List<Slot> members = schema.membersOf(dictionary);
        String components = members.stream()
                .map(member -> types.declare(member) + " " + member.name())
                .collect(joining(", "));
        out.line("public record " + dictionary.name() + "(" + components + ") {");
        if (isInput) {
            writeFrom(dictionary.name(), members);
        } else {
            writeToJavaScript(members);
        }
        out.line("}");
    }

    private void writeFrom(String name, List<Slot> members) {
        out.line("public static " + name + " from(Object given, String label) {");
        out.line("Conversions.checkDictionary(given, label);");
        out.line("Object raw;");
        for (Slot member : members) {
            String key = quote(member.name());
            out.line(
                    member.isRequired()
                            ? "raw = Conversions.requiredMember(given, " + key + ", label);"
                            : "raw = Conversions.member(given, " + key + ");");
            String converted =
                    types.fromJavaScript(member, "raw", "raw == Undefined.instance", name + "." + member.name());
            out.line(types.declareLocal(member) + " " + member.name() + " = " + converted + ";");
        }
        out.line("return new " + name + members.stream().map(Slot::name).collect(joining(", ", "(", ");")));
        out.line("}");
    }

    private void writeToJavaScript(List<Slot> members) {
        out.line("public Object toJavaScript(JSRealm js) {");
        out.line("JSObject object = Conversions.newDictionary(js);");
        for (Slot member : members) {
            String put = "Conversions.putMember(object, %s, %s);"
                    .formatted(quote(member.name()), types.toJavaScript(member.type(), member.name()));
            out.line(TypeMapping.isNullable(member) ? "if (" + member.name() + " != null) " + put : put);
        }
        out.line("return object;");
        out.line("}");
    }

    private static String constant(String value) {
        return value.toUpperCase(Locale.ROOT).replace('-', '_');
    }
}
