package dev.porcini.wasm.internal.baseline.classes;

import dev.porcini.wasm.internal.baseline.ir.Expr;
import dev.porcini.wasm.internal.baseline.ir.Member;
import dev.porcini.wasm.internal.custom.CodeHints;
import dev.porcini.wasm.internal.runtime.Supervision;
import dev.porcini.wasm.internal.syntax.DefinedType;
import dev.porcini.wasm.internal.validation.ValidModule;
import java.lang.invoke.MutableCallSite;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What the functions of one module share while they are compiled, on any thread. */
public final class Linkage {
    private final ValidModule module;
    private final GeneratedLoader loader;
    private final InstanceClass instanceClass;
    private final CodeHints hints;
    private final Map<DefinedType, Member> typeConstants = new HashMap<>();
    private final Supervision supervision;
    private @Nullable Expr alarm;

    public Linkage(ValidModule module, GeneratedLoader loader, Supervision supervision) {
        this.supervision = supervision;
        this.module = module;
        this.loader = loader;
        this.instanceClass = new InstanceClass(module, loader);
        this.hints = new CodeHints(module);
        RawAccess.shareWith(loader);
    }

    public ValidModule module() {
        return module;
    }

    public GeneratedLoader loader() {
        return loader;
    }

    public InstanceClass instanceClass() {
        return instanceClass;
    }

    public CodeHints hints() {
        return hints;
    }

    public Signature signature(DefinedType type) {
        Signature signature = Signature.of(type);
        signature.shareWith(loader);
        return signature;
    }

    public StructClass struct(DefinedType type) {
        StructClass struct = StructClass.of(type);
        loader.share(struct.generated());
        return struct;
    }

    public Supervision supervision() {
        return supervision;
    }

    /** The module's alarm as a constant in code. */
    public synchronized Expr alarm() {
        if (alarm == null) {
            alarm = Expr.use(loader.defineConstant(Objects.requireNonNull(supervision.alarm()), MutableCallSite.class));
        }
        return alarm;
    }

    /** A type as a constant in code. */
    public synchronized Expr constant(DefinedType type) {
        Member field = typeConstants.get(type);
        if (field == null) {
            field = loader.defineConstant(type, DefinedType.class);
            typeConstants.put(type, field);
        }
        return Expr.use(field);
    }
}
