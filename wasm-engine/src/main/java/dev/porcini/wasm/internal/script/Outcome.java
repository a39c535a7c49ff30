package dev.porcini.wasm.internal.script;

import dev.porcini.wasm.internal.runtime.WasmException;
import dev.porcini.wasm.internal.runtime.trap.LinkFailure;
import dev.porcini.wasm.internal.runtime.trap.ResourceException;
import dev.porcini.wasm.internal.runtime.trap.Trap;
import dev.porcini.wasm.internal.syntax.ModuleException;
import dev.porcini.wasm.internal.text.Escapes;
import dev.porcini.wasm.internal.text.TextException;
import org.jspecify.annotations.Nullable;

/** One of the ways in which compiling, instantiating or calling can go wrong, with the engine's message. */
record Outcome(Kind kind, String message) {
    /** The ways that assertions tell apart. */
    enum Kind {
        MALFORMED("a malformed module"),
        INVALID("an invalid module"),
        UNLINKABLE("a link error"),
        TRAP("a trap"),
        EXCEPTION("an exception"),
        EXHAUSTION("exhaustion");

        private final String text;

        Kind(String text) {
            this.text = text;
        }

        @Override
        public String toString() {
            return text;
        }
    }

    /** Gives null for what is no outcome of WebAssembly's. */
    static @Nullable Outcome of(Throwable thrown) {
        String message = String.valueOf(thrown.getMessage());
        return switch (thrown) {
            case TextException e -> new Outcome(Kind.MALFORMED, e.reason());
            case ModuleException e ->
                new Outcome(e.kind() == ModuleException.Kind.MALFORMED ? Kind.MALFORMED : Kind.INVALID, e.reason());
            case LinkFailure _ -> new Outcome(Kind.UNLINKABLE, message);
            case Trap _ -> new Outcome(Kind.TRAP, message);
            case WasmException _ -> new Outcome(Kind.EXCEPTION, "uncaught exception");
            case StackOverflowError _ -> new Outcome(Kind.EXHAUSTION, "call stack exhausted");
            case ResourceException _ -> new Outcome(Kind.EXHAUSTION, message);
            default -> null;
        };
    }

    @Override
    public String toString() {
        return message.isEmpty() ? kind.toString() : kind + " (" + Escapes.briefPassage(message) + ")";
    }
}
