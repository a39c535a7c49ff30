package dev.porcini.webidl;

import static dev.porcini.webidl.JavaSource.quote;

import dev.porcini.webidl.Definition.CallbackFunction;
import dev.porcini.webidl.Definition.Container;
import dev.porcini.webidl.Definition.Dictionary;
import dev.porcini.webidl.Definition.Enumeration;
import dev.porcini.webidl.Definition.Slot;
import dev.porcini.webidl.Definition.Typedef;
import java.util.Map;

/** The Java type of each IDL type, and the expressions that convert it from and to JavaScript. */
final class TypeMapping {
    private final Schema schema;

    TypeMapping(Schema schema) {
        this.schema = schema;
    }

    /** The hand-written class that holds the algorithms of a namespace or an interface. */
    static String implementation(Container container) {
        return container.name() + (container.isNamespace() ? "Operations" : "Object");
    }

    /** An expression that is the implementation behind a JavaScript value. It throws where the brand is wrong. */
    static String unwrap(Container anInterface, String value, String label) {
        String object = isCallable(anInterface) ? "Functions.payloadOf(" + value + ")" : value;
        return "Conversions.toInterface(%s, %s.class, %s, %s)"
                .formatted(object, implementation(anInterface), quote(qualifiedName(anInterface)), quote(label));
    }

    static String qualifiedName(Container container) {
        String namespace = container.extended().get("LegacyNamespace");
        return namespace == null ? container.name() : namespace + "." + container.name();
    }

    /** The declared type of a slot. One that may be absent is a nullable reference. */
    String declare(Slot slot) {
        String type = slot.extended().containsKey("Address") ? "long" : javaType(slot.type());
        return isNullable(slot) ? "@Nullable " + boxed(type) : type;
    }

    /** The type of a local variable that holds a slot's value. */
    String declareLocal(Slot slot) {
        return declare(slot).replace("@Nullable ", "");
    }

    static boolean isNullable(Slot slot) {
        return slot.type() instanceof Type.OrNull || (!slot.isRequired() && slot.defaultValue() == null);
    }

    /** Converts a slot's value, where {@code isMissing} tells whether the caller left it out. */
    String fromJavaScript(Slot slot, String value, String isMissing, String label) {
        String addressMember = slot.extended().get("Address");
        String converted = addressMember == null
                ? fromJavaScript(slot.type(), slot.extended(), value, label)
                : "AddressValues.toUnsigned(%s, %s, %s)".formatted(value, addressMember, quote(label));
        if (slot.isRequired() || "{}".equals(slot.defaultValue())) {
            return converted;
        }
        return isMissing + " ? " + slot.defaultValue() + " : " + converted;
    }

    String toJavaScript(Type declared, String value) {
        Type type = schema.withoutTypedefs(declared);
        if (type instanceof Type.Sequence(Type element)) {
            String item = "item" + depth(element);
            return "Conversions.fromSequence(js, %s, %s -> %s)".formatted(value, item, toJavaScript(element, item));
        }
        return switch (schema.definitionOf(type)) {
            case Dictionary _ -> value + ".toJavaScript(js)";
            case Enumeration _ -> "Conversions.fromString(" + value + ".idlName)";
            case Container anInterface when isCallable(anInterface) -> value + ".callable()";
            case null, default -> javaType(type).equals("String") ? "Conversions.fromString(" + value + ")" : value;
        };
    }

    private String fromJavaScript(Type declared, Map<String, String> extended, String value, String label) {
        return switch (schema.withoutTypedefs(declared)) {
            case Type.OrNull(Type inner) ->
                "Conversions.isNullish(" + value + ") ? null : " + fromJavaScript(inner, extended, value, label);
            case Type.Promise _ -> "promises().resolved(" + value + ")";
            case Type.Sequence(Type element) -> {
                String item = "item" + depth(element);
                String converted = fromJavaScript(element, extended, item, "an element of " + label);
                yield "Conversions.toSequence(%s, %s, %s -> %s)".formatted(value, quote(label), item, converted);
            }
            case Type.Union union -> throw new IdlException("the union " + union + " cannot be an input");
            case Type.Named named ->
                switch (schema.definitionOf(named)) {
                    case Container anInterface -> unwrap(anInterface, value, label);
                    case Dictionary _, Enumeration _ -> named + ".from(" + value + ", " + quote(label) + ")";
                    case CallbackFunction _ -> "Conversions.toCallback(" + value + ", " + quote(label) + ")";
                    case Typedef _ -> throw new AssertionError("typedefs are resolved");
                    case null -> builtInFromJavaScript(named.name(), extended, value, label);
                };
        };
    }

    private static String builtInFromJavaScript(String name, Map<String, String> extended, String value, String label) {
        return switch (name) {
            case "any" -> value;
            case "boolean" -> "Conversions.toBoolean(" + value + ")";
            case "DOMString" -> "Conversions.toDomString(" + value + ")";
            case "USVString" -> "Conversions.toUsvString(" + value + ")";
            case "object" -> "Conversions.toObject(" + value + ", " + quote(label) + ")";
            case "AllowSharedBufferSource" -> "BufferSource.from(" + value + ", " + quote(label) + ")";
            case "unsigned long" -> {
                if (!extended.containsKey("EnforceRange")) {
                    throw new IdlException(label + " needs [EnforceRange]");
                }
                yield "Conversions.toUnsignedLong(" + value + ", " + quote(label) + ")";
            }
            default -> throw new IdlException("the type " + name + " cannot be an input");
        };
    }

    private String javaType(Type declared) {
        return switch (schema.withoutTypedefs(declared)) {
            case Type.OrNull(Type inner) -> javaType(inner);
            case Type.Sequence(Type element) -> "List<" + boxed(javaType(element)) + ">";
            case Type.Promise _, Type.Union _ -> "Object";
            case Type.Named named ->
                switch (schema.definitionOf(named)) {
                    case Container anInterface -> implementation(anInterface);
                    case Dictionary _, Enumeration _ -> named.name();
                    case CallbackFunction _, Typedef _ -> "Object";
                    case null -> builtInJavaType(named.name());
                };
        };
    }

    private static String builtInJavaType(String name) {
        return switch (name) {
            case "any", "object", "ArrayBuffer" -> "Object";
            case "boolean" -> "boolean";
            case "unsigned long" -> "long";
            case "DOMString", "USVString" -> "String";
            case "AllowSharedBufferSource" -> "BufferSource";
            default -> throw new IdlException("unknown type " + name);
        };
    }

    private static String boxed(String type) {
        return switch (type) {
            case "boolean" -> "Boolean";
            case "long" -> "Long";
            default -> type;
        };
    }

    private static boolean isCallable(Container anInterface) {
        return anInterface.extended().containsKey("Callable");
    }

    /** Tells apart the lambda parameters of nested sequences. */
    private static int depth(Type type) {
        return type instanceof Type.Sequence(Type element) ? depth(element) + 1 : 0;
    }
}
