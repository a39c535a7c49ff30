package dev.porcini.benchmarks;

import dev.porcini.wasm.internal.engine.CompiledModule;
import dev.porcini.wasm.internal.engine.Engine;
import dev.porcini.wasm.internal.engine.EngineOptions;
import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.ClassReader;

/** Does for every function of a module what Porcini leaves until its first call, up to classes that the JVM has verified. */
public final class EagerCompiler {
    private final Engine engine = new Engine(EngineOptions.DEFAULT);
    private final byte[] bytes;

    /** Found by a trial run, since the classes of a split function's pieces load only when something names them. */
    private final List<String> classNames = new ArrayList<>();

    public EagerCompiler(byte[] bytes) {
        this.bytes = bytes.clone();
        CompiledModule trial = engine.compile(this.bytes);
        int imported = trial.module().importedFunctions();
        for (int body = 0; body < trial.module().bodies().size(); body++) {
            for (byte[] file : trial.code().classFilesOf(imported + body)) {
                classNames.add(new ClassReader(file).getClassName().replace('/', '.'));
            }
        }
    }

    public CompiledModule compile() {
        CompiledModule compiled = engine.compile(bytes);
        ClassLoader loader = compiled.code()
                .newInstance(engine.options().limits())
                .getClass()
                .getClassLoader();
        for (String name : classNames) {
            try {
                Class.forName(name, true, loader);
            } catch (ClassNotFoundException missing) {
                throw new LinkageError(name, missing);
            }
        }
        return compiled;
    }
}
