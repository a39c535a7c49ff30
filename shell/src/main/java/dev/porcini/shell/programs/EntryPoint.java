package dev.porcini.shell.programs;

import dev.porcini.shell.io.Failure;
import dev.porcini.wasm.internal.binary.QuotedName;
import dev.porcini.wasm.internal.script.ValueText;
import dev.porcini.wasm.internal.syntax.types.FuncExternType;
import dev.porcini.wasm.internal.syntax.types.FuncType;
import dev.porcini.wasm.internal.syntax.types.NumType;
import dev.porcini.wasm.internal.syntax.types.RefType;
import dev.porcini.wasm.internal.syntax.types.ValType;
import dev.porcini.wasm.internal.text.Lexer;
import dev.porcini.wasm.internal.text.Source;
import dev.porcini.wasm.internal.text.TextException;
import dev.porcini.wasm.internal.text.Token;
import dev.porcini.wasm.internal.validation.ValidModule;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * The export that a run calls, and with what. It is worked out before anything runs.
 *
 * @param printsResults whether the results are output, and not an exit status
 */
record EntryPoint(String export, List<@Nullable Object> arguments, boolean printsResults) {
    private static final String WASI_COMMAND = "_start";
    private static final String MAIN = "main";
    private static final int EXPORTS_LISTED = 12;

    /** Gives null for a module whose start function is all there is to run. */
    static @Nullable EntryPoint choose(ProgramRequest request, ValidModule module) {
        Map<String, FuncType> functions = new LinkedHashMap<>();
        for (ValidModule.Export export : module.exports()) {
            if (module.typeOf(export) instanceof FuncExternType function) {
                functions.put(export.name(), function.type().asFunc());
            }
        }
        String file = request.file();
        List<String> words = request.arguments();
        if (request.invoke() != null) {
            return invocation(file, request.invoke(), words, functions);
        }
        boolean isCommand = functions.containsKey(WASI_COMMAND);
        // Only a WASI command has arguments of its own, so for any other the option can also follow the file.
        if (!isCommand && words.size() >= 2 && words.getFirst().equals("--invoke")) {
            return invocation(file, words.get(1), words.subList(2, words.size()), functions);
        }
        String name = isCommand ? WASI_COMMAND : MAIN;
        FuncType type = functions.get(name);
        if (type == null) {
            if (module.start() >= 0) {
                return null;
            }
            throw Failure.in(
                    file, "nothing to run: export _start or main, or use --invoke NAME" + available(functions));
        }
        // C's main gets an empty argv.
        boolean takesArgv = type.params().equals(List.of(NumType.I32, NumType.I32));
        if (!type.params().isEmpty() && !takesArgv) {
            throw Failure.in(file, name + " is " + type + "; give its arguments with --invoke " + name);
        }
        return new EntryPoint(
                name,
                Collections.nCopies(type.params().size(), 0),
                !type.results().equals(List.of(NumType.I32)));
    }

    boolean isWasiCommand() {
        return export.equals(WASI_COMMAND);
    }

    private static EntryPoint invocation(
            String file, String name, List<String> words, Map<String, FuncType> functions) {
        FuncType type = functions.get(name);
        if (type == null) {
            throw Failure.in(file, "no function is exported as " + new QuotedName(name) + available(functions));
        }
        int count = type.params().size();
        if (words.size() != count) {
            throw Failure.in(
                    file,
                    new QuotedName(name) + " takes " + count + (count == 1 ? " argument" : " arguments") + ", not "
                            + words.size() + ": it is " + type);
        }
        List<@Nullable Object> arguments = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            try {
                arguments.add(argument(words.get(i), type.params().get(i)));
            } catch (TextException e) {
                throw Failure.in(
                        file,
                        "argument " + (i + 1) + " of " + new QuotedName(name) + " must be "
                                + wanted(type.params().get(i)) + ", not " + new QuotedName(words.get(i)));
            }
        }
        return new EntryPoint(name, arguments, true);
    }

    private static String wanted(ValType type) {
        if (type instanceof RefType reference) {
            return reference.nullable() ? "null" : "a reference, which no command line can give";
        }
        return type == NumType.V128 ? "a shape and its lanes, such as 'i32x4 1 2 3 4'" : "a number that fits " + type;
    }

    private static @Nullable Object argument(String word, ValType type) {
        Source source = Source.of(word);
        Lexer lexer = new Lexer(source, 0, source.bytes().length, false);
        Object value = type instanceof NumType number ? ValueText.read(lexer, number) : null;
        if (value == null && !(type.isDefaultable() && (lexer.take("null") || lexer.take("ref.null")))) {
            throw lexer.unexpected("null");
        }
        lexer.expect(Token.END, "nothing more");
        return value;
    }

    private static String available(Map<String, FuncType> functions) {
        StringJoiner names = new StringJoiner(", ", "; it exports ", functions.size() > EXPORTS_LISTED ? ", ..." : "");
        functions.keySet().stream().limit(EXPORTS_LISTED).forEach(name -> names.add(new QuotedName(name).toString()));
        return names.setEmptyValue("; it exports no functions").toString();
    }
}
