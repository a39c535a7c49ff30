package dev.porcini.wasm.internal.language;

import com.oracle.truffle.api.CallTarget;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.TruffleLanguage;
import com.oracle.truffle.api.exception.AbstractTruffleException;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.RootNode;
import com.oracle.truffle.api.source.Source;
import dev.porcini.wasm.internal.engine.CompiledModule;
import dev.porcini.wasm.internal.engine.Engine;
import dev.porcini.wasm.internal.engine.EngineOptions;
import dev.porcini.wasm.internal.syntax.ModuleException;
import dev.porcini.wasm.internal.text.Escapes;
import dev.porcini.wasm.internal.text.TextException;
import dev.porcini.wasm.internal.text.TextModule;
import org.graalvm.polyglot.Value;
import org.graalvm.polyglot.proxy.ProxyInstantiable;

/** Evaluating a source, binary or text, gives a module, whose {@code newInstance} takes the imports. */
final class WasmLanguage extends TruffleLanguage<TruffleLanguage.Env> {
    private static final ContextReference<Env> CONTEXT = ContextReference.create(WasmLanguage.class);

    @Override
    protected Env createContext(Env env) {
        return env;
    }

    @Override
    protected boolean isThreadAccessAllowed(Thread thread, boolean singleThreaded) {
        return true;
    }

    @Override
    protected CallTarget parse(ParsingRequest request) {
        Source source = request.getSource();
        try {
            byte[] bytes = source.hasBytes()
                    ? source.getBytes().toByteArray()
                    : TextModule.toBinary(source.getCharacters().toString());
            return new ModuleRoot(this, new Engine(EngineOptions.DEFAULT).compile(bytes)).getCallTarget();
        } catch (ModuleException | TextException refused) {
            throw new CompileError(Escapes.briefPassage(source.getName()) + ": " + refused.getMessage());
        }
    }

    private static final class ModuleRoot extends RootNode {
        private final ProxyInstantiable module;

        ModuleRoot(WasmLanguage language, CompiledModule compiled) {
            super(language);
            module = (Value... arguments) ->
                    new PolyglotLinker(compiled).instantiate(arguments.length == 0 ? null : arguments[0]);
        }

        @Override
        public Object execute(VirtualFrame frame) {
            return wrap(CONTEXT.get(this));
        }

        @TruffleBoundary
        private Object wrap(Env env) {
            return env.asGuestValue(module);
        }
    }

    private static final class CompileError extends AbstractTruffleException {
        private static final long serialVersionUID = 1L;

        CompileError(String message) {
            super(message);
        }
    }
}
