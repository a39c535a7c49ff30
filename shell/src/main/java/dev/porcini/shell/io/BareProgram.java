package dev.porcini.shell.io;

import dev.porcini.wasm.internal.text.Lexer;
import dev.porcini.wasm.internal.text.Source;
import dev.porcini.wasm.internal.text.Token;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The {@code .waw} form: data, globals and functions, to which this adds the rest of a module. */
final class BareProgram {
    /** 256 MiB. */
    private static final int MEMORY_PAGES = 4096;

    private final Set<String> defined = new HashSet<>();
    private final Set<String> called = new LinkedHashSet<>();
    private final Set<String> exported = new HashSet<>();
    private boolean hasMemory;

    private BareProgram() {}

    /** Gives the program with the fields that it lacks in front, where they take up none of its lines. */
    static Source complete(Source source) {
        BareProgram program = new BareProgram();
        program.scan(new Lexer(source, 0, source.bytes().length, true));
        return source.withPrelude(program.prelude());
    }

    private void scan(Lexer lexer) {
        int depth = 0;
        while (lexer.token() != Token.END) {
            String keyword = lexer.keyword();
            if (keyword.equals("module") || keyword.equals("import")) {
                throw lexer.error(
                        "a .waw file has no (" + keyword + " ...); name the file .wat to write a whole module");
            }
            depth += lexer.token() == Token.OPEN ? 1 : lexer.token() == Token.CLOSE ? -1 : 0;
            hasMemory |= depth == 1 && keyword.equals("memory");
            lexer.advance();
            if (lexer.token() == Token.STRING && keyword.equals("export")) {
                exported.add(lexer.name());
            } else if (lexer.token() == Token.ID && keyword.equals("func") && depth == 1) {
                defined.add(lexer.id());
            } else if (lexer.token() == Token.ID
                    && List.of("call", "return_call", "ref.func").contains(keyword)) {
                called.add(lexer.id());
            }
        }
    }

    private String prelude() {
        StringBuilder fields = new StringBuilder();
        for (String name : called) {
            EnvFunction function = EnvFunction.named(name);
            if (function != null && !defined.contains(name)) {
                String signature = function.type().toString().substring("(func".length());
                fields.append(
                        "(import \"" + EnvFunction.MODULE + "\" \"" + name + "\" (func $" + name + signature + ")");
            }
        }
        if (!hasMemory) {
            fields.append("(memory " + MEMORY_PAGES + ")");
        }
        String main = defined.contains("main") ? "main" : "_main";
        if (defined.contains(main) && !exported.contains("main")) {
            fields.append("(export \"main\" (func $" + main + "))");
        }
        return fields.toString();
    }
}
