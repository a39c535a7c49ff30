package dev.porcini.wasm.internal.compiler.lowering;

import dev.porcini.wasm.internal.compiler.abi.Linkage;
import dev.porcini.wasm.internal.compiler.abi.RawAccess;
import dev.porcini.wasm.internal.compiler.bounds.ScalarAccess;
import dev.porcini.wasm.internal.compiler.loader.GeneratedLoader;
import dev.porcini.wasm.internal.compiler.loader.StoredClasses;
import dev.porcini.wasm.internal.custom.CodeHints;
import dev.porcini.wasm.internal.runtime.stopping.Instrumentation;
import dev.porcini.wasm.internal.validation.ValidModule;
import org.jspecify.annotations.Nullable;

/** What the translations of one module's functions share, on any thread: the choices of code, and what is known of it all. */
public final class ModuleEnvironment {
    private final Linkage linkage;
    private final Instrumentation instrumentation;
    private final @Nullable RawAccess access;
    private ScalarAccess.@Nullable Forms accessForms;
    private @Nullable CodeHints hints;
    private @Nullable LikelyCallees likelyCallees;

    /** For code that this JVM will run. */
    public ModuleEnvironment(
            ValidModule module, GeneratedLoader loader, Instrumentation instrumentation, StoredClasses stored) {
        this(new Linkage(module, loader, instrumentation.alarms(), stored), instrumentation, null);
    }

    private ModuleEnvironment(Linkage linkage, Instrumentation instrumentation, @Nullable RawAccess access) {
        this.linkage = linkage;
        this.instrumentation = instrumentation;
        this.access = access;
    }

    /** For code that another JVM will run, which may reach memory in a way that this one cannot. */
    public static ModuleEnvironment forStoredCode(
            ValidModule module, RawAccess access, Instrumentation instrumentation) {
        Linkage linkage =
                new Linkage(module, new GeneratedLoader(null, module), instrumentation.alarms(), StoredClasses.NONE);
        return new ModuleEnvironment(linkage, instrumentation, access);
    }

    public Linkage linkage() {
        return linkage;
    }

    Instrumentation instrumentation() {
        return instrumentation;
    }

    synchronized ScalarAccess.Forms accessForms() {
        if (accessForms == null) {
            accessForms = new ScalarAccess.Forms(access());
        }
        return accessForms;
    }

    public RawAccess access() {
        return access != null ? access : RawAccess.best();
    }

    public synchronized CodeHints hints() {
        if (hints == null) {
            hints = new CodeHints(linkage.module());
        }
        return hints;
    }

    synchronized LikelyCallees likelyCallees() {
        if (likelyCallees == null) {
            likelyCallees = new LikelyCallees(linkage.module(), hints());
        }
        return likelyCallees;
    }
}
