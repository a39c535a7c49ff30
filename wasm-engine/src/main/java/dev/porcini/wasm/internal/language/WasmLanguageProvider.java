package dev.porcini.wasm.internal.language;

import com.oracle.truffle.api.TruffleLanguage;
import com.oracle.truffle.api.provider.TruffleLanguageProvider;
import java.util.Collection;
import java.util.List;

/** Registers the language, as Truffle's annotation processor would. */
@TruffleLanguage.Registration(
        id = "wasm",
        name = "WebAssembly",
        implementationName = "Porcini",
        defaultMimeType = "application/wasm",
        byteMimeTypes = "application/wasm",
        characterMimeTypes = "text/wat",
        contextPolicy = TruffleLanguage.ContextPolicy.SHARED,
        interactive = false)
public final class WasmLanguageProvider extends TruffleLanguageProvider {
    @Override
    protected String getLanguageClassName() {
        return "dev.porcini.wasm.internal.language.WasmLanguage";
    }

    @Override
    protected Object create() {
        return new WasmLanguage();
    }

    @Override
    protected Collection<String> getServicesClassNames() {
        return List.of();
    }

    @Override
    protected List<?> createFileTypeDetectors() {
        return List.of();
    }
}
