package dev.porcini.wasm.internal.script;

import dev.porcini.wasm.internal.engine.CompiledModule;
import dev.porcini.wasm.internal.engine.Engine;
import dev.porcini.wasm.internal.syntax.Features;
import dev.porcini.wasm.internal.syntax.ModuleException;
import dev.porcini.wasm.internal.text.Lexer;
import dev.porcini.wasm.internal.text.Source;
import dev.porcini.wasm.internal.text.TextException;
import dev.porcini.wasm.internal.text.TextModule;
import dev.porcini.wasm.internal.text.TextOptions;
import org.jspecify.annotations.Nullable;

/** A {@code (module ...)} in a script: text, quoted text or a binary. It is read only when it is used. */
final class ScriptModule {
    /** The forms that a module is written in. */
    private enum Form {
        TEXT,
        QUOTE,
        BINARY
    }

    private final @Nullable String id;
    private final boolean isDefinition;
    private final Form form;
    private final Source source;
    private final int start;
    private final int end;
    private @Nullable TextModule text;

    private ScriptModule(@Nullable String id, boolean isDefinition, Form form, Source source, int start, int end) {
        this.id = id;
        this.isDefinition = isDefinition;
        this.form = form;
        this.source = source;
        this.start = start;
        this.end = end;
    }

    /** A file that holds a module's fields and no commands. */
    static ScriptModule ofFields(Source source) {
        return new ScriptModule(null, false, Form.TEXT, source, 0, source.bytes().length);
    }

    static ScriptModule ofBinary(@Nullable String id, byte[] binary) {
        return new ScriptModule(id, false, Form.BINARY, Source.ofUtf8(binary), 0, binary.length);
    }

    static ScriptModule read(Lexer lexer, Source source) {
        int open = lexer.start();
        lexer.expectClause("module");
        boolean isDefinition = lexer.take("definition");
        String id = lexer.optionalId();
        Form form = lexer.take("binary") ? Form.BINARY : lexer.take("quote") ? Form.QUOTE : Form.TEXT;
        if (form != Form.TEXT) {
            byte[] contents = lexer.strings();
            lexer.close();
            return new ScriptModule(id, isDefinition, form, Source.ofUtf8(contents), 0, contents.length);
        }
        int fields = lexer.start();
        int close = lexer.closeOfList();
        lexer.skipRestOfList();
        int end = close < 0 ? source.bytes().length : isDefinition ? close : close + 1;
        return new ScriptModule(id, isDefinition, form, source, isDefinition && close >= 0 ? fields : open, end);
    }

    @Nullable
    String id() {
        return id;
    }

    /** Whether the module is only defined, and not also instantiated. */
    boolean isDefinition() {
        return isDefinition;
    }

    /** Throws a {@link TextException} if the module is text, and malformed. */
    byte[] binary(Features features) {
        if (form == Form.BINARY) {
            return source.bytes();
        }
        text = TextModule.parse(source, start, end, new TextOptions(features, false));
        return text.binary();
    }

    /** Throws a {@link TextException} or a {@link ModuleException} if the module is not valid. */
    CompiledModule compile(Engine engine) {
        return engine.compile(binary(engine.options().features()));
    }

    /** As {@link #compile}, for a module that should be valid: an error is placed in the script where it can be. */
    CompiledModule compileOrExplain(Engine engine) {
        try {
            return compile(engine);
        } catch (ModuleException e) {
            throw form == Form.TEXT && text != null
                    ? text.errorAt(e.offset(), e.reason())
                    : new CommandFailure(e.getMessage());
        } catch (TextException e) {
            throw form == Form.TEXT
                    ? e
                    : new CommandFailure(e.reason() + " (at " + e.line() + ":" + e.column() + " of the quotation)");
        }
    }
}
