package dev.porcini.wasm.internal.script;

import dev.porcini.wasm.internal.text.Lexer;
import org.jspecify.annotations.Nullable;

/** A {@code (module instance $instance? $module?)}. A lone identifier is the module's. */
record InstanceCommand(@Nullable String instance, @Nullable String module) {
    /** Reads one if it is next. */
    static @Nullable InstanceCommand read(Lexer lexer) {
        int start = lexer.start();
        if (!lexer.enter("module") || !lexer.take("instance")) {
            lexer.seek(start);
            return null;
        }
        String first = lexer.optionalId();
        String second = lexer.optionalId();
        lexer.close();
        return second == null ? new InstanceCommand(null, first) : new InstanceCommand(first, second);
    }
}
