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
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Parses the part of Web IDL's grammar that the WebAssembly specifications use. */
final class Parser {
    private final Tokens tokens;

    private Parser(Tokens tokens) {
        this.tokens = tokens;
    }

    static List<Definition> parse(String file, String text) {
        Parser parser = new Parser(new Tokens(file, text));
        List<Definition> definitions = new ArrayList<>();
        while (!parser.tokens.atEnd()) {
            definitions.add(parser.definition());
            parser.tokens.expect(";");
        }
        return definitions;
    }

    private Definition definition() {
        Map<String, String> extended = extendedAttributes();
        boolean isPartial = tokens.accept("partial");
        boolean isNamespace = tokens.accept("namespace");
        if (isNamespace || tokens.accept("interface")) {
            return new Container(tokens.identifier(), isNamespace, isPartial, body(this::member), extended);
        }
        if (isPartial) {
            throw tokens.unexpected("'namespace' or 'interface'");
        }
        if (tokens.accept("dictionary")) {
            String name = tokens.identifier();
            String parent = tokens.accept(":") ? tokens.identifier() : null;
            return new Dictionary(name, parent, body(this::dictionaryMember), extended);
        }
        if (tokens.accept("enum")) {
            return new Enumeration(tokens.identifier(), list("{", tokens::string, "}"));
        }
        if (tokens.accept("typedef")) {
            Type type = type();
            return new Typedef(tokens.identifier(), type);
        }
        if (tokens.accept("callback")) {
            String name = tokens.identifier();
            tokens.expect("=");
            return new CallbackFunction(name, type(), arguments());
        }
        throw tokens.unexpected("a definition");
    }

    private Member member() {
        if (tokens.accept("constructor")) {
            return new Constructor(arguments());
        }
        boolean isReadOnly = tokens.accept("readonly");
        if (isReadOnly || tokens.peek().equals("attribute")) {
            tokens.expect("attribute");
            Type type = type();
            return new Attribute(tokens.identifier(), isReadOnly, type);
        }
        boolean isStatic = tokens.accept("static");
        Type result = type();
        return new Operation(tokens.identifier(), isStatic, result, arguments());
    }

    private Slot dictionaryMember() {
        Map<String, String> extended = extendedAttributes();
        boolean isRequired = tokens.accept("required");
        Type type = type();
        return new Slot(tokens.identifier(), type, isRequired, defaultValue(), extended);
    }

    private List<Slot> arguments() {
        return list("(", this::argument, ")");
    }

    private Slot argument() {
        Map<String, String> extended = extendedAttributes();
        boolean isOptional = tokens.accept("optional");
        Type type = type();
        boolean isVariadic = tokens.accept("...");
        return new Slot(
                tokens.identifier(),
                isVariadic ? new Type.Sequence(type) : type,
                !isOptional && !isVariadic,
                defaultValue(),
                extended);
    }

    private @Nullable String defaultValue() {
        if (!tokens.accept("=")) {
            return null;
        }
        if (tokens.accept("{")) {
            tokens.expect("}");
            return "{}";
        }
        return tokens.next();
    }

    private Type type() {
        Type type = typeWithoutNull();
        return tokens.accept("?") ? new Type.OrNull(type) : type;
    }

    private Type typeWithoutNull() {
        if (tokens.accept("(")) {
            List<Type> alternatives = new ArrayList<>();
            do {
                alternatives.add(type());
            } while (tokens.accept("or"));
            tokens.expect(")");
            return new Type.Union(List.copyOf(alternatives));
        }
        String name = tokens.identifier();
        return switch (name) {
            case "sequence" -> new Type.Sequence(typeArgument());
            case "Promise" -> new Type.Promise(typeArgument());
            case "unsigned" -> new Type.Named("unsigned " + tokens.identifier());
            default -> new Type.Named(name);
        };
    }

    private Type typeArgument() {
        tokens.expect("<");
        Type argument = type();
        tokens.expect(">");
        return argument;
    }

    private Map<String, String> extendedAttributes() {
        Map<String, String> attributes = new LinkedHashMap<>();
        if (tokens.peek().equals("[")) {
            for (Map.Entry<String, String> attribute : list("[", this::extendedAttribute, "]")) {
                attributes.put(attribute.getKey(), attribute.getValue());
            }
        }
        return attributes;
    }

    private Map.Entry<String, String> extendedAttribute() {
        String name = tokens.identifier();
        if (!tokens.accept("=")) {
            return Map.entry(name, "");
        }
        boolean isList = tokens.peek().equals("(");
        return Map.entry(name, isList ? String.join(",", list("(", tokens::identifier, ")")) : tokens.next());
    }

    /** Items that each end in a semicolon, between braces. */
    private <T> List<T> body(Supplier<T> item) {
        tokens.expect("{");
        List<T> items = new ArrayList<>();
        while (!tokens.accept("}")) {
            items.add(item.get());
            tokens.expect(";");
        }
        return List.copyOf(items);
    }

    /** Items between commas, with an optional last comma. */
    private <T> List<T> list(String open, Supplier<T> item, String close) {
        tokens.expect(open);
        List<T> items = new ArrayList<>();
        while (!tokens.accept(close)) {
            items.add(item.get());
            if (!tokens.peek().equals(close)) {
                tokens.expect(",");
            }
        }
        return List.copyOf(items);
    }
}
