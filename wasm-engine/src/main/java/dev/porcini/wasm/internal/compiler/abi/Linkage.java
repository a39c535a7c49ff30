package dev.porcini.wasm.internal.compiler.abi;

import dev.porcini.wasm.internal.compiler.loader.GeneratedLoader;
import dev.porcini.wasm.internal.compiler.lowering.LikelyCallees;
import dev.porcini.wasm.internal.compiler.loader.StoredClasses;
import dev.porcini.wasm.internal.compiler.emit.ClassEmitter;
import dev.porcini.wasm.internal.compiler.ir.Expr;
import dev.porcini.wasm.internal.compiler.ir.Member;
import dev.porcini.wasm.internal.custom.CodeHints;
import dev.porcini.wasm.internal.runtime.CodeSource;
import dev.porcini.wasm.internal.runtime.Instance;
import dev.porcini.wasm.internal.runtime.stopping.Instrumentation;
import dev.porcini.wasm.internal.syntax.types.AbstractHeapType;
import dev.porcini.wasm.internal.syntax.types.DefinedType;
import dev.porcini.wasm.internal.syntax.Limits;
import dev.porcini.wasm.internal.validation.ValidModule;
import java.lang.invoke.MutableCallSite;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the functions of one module share while they are compiled, on any thread. The classes that it links them to have
 * the same names in every JVM, so code that was stored finds them by {@link #resolve}.
 */
public final class Linkage {
    private static final String TYPE = "Type";
    private static final Member ALARM =
            GeneratedLoader.constantField("Alarm", MutableCallSite.class.descriptorString());

    private final ValidModule module;
    private final GeneratedLoader loader;
    private final Instrumentation instrumentation;
    private final StoredClasses stored;
    private final Class<?> generatedInstance;
    private final Map<DefinedType, Member> typeConstants = new HashMap<>();
    private final Map<String, DefinedType> typesByClass = new HashMap<>();
    private @Nullable InstanceClass instanceClass;
    private @Nullable CodeHints hints;
    private @Nullable LikelyCallees likelyCallees;
    private @Nullable RawAccess access;
    private @Nullable Expr alarm;

    public Linkage(ValidModule module, GeneratedLoader loader, Instrumentation instrumentation, StoredClasses stored) {
        this.instrumentation = instrumentation;
        this.module = module;
        this.loader = loader;
        this.stored = stored;
        RawAccess.shareWith(loader, stored);
        byte[] file = stored.classFile(InstanceClass.NAME);
        if (file == null) {
            ClassEmitter emitter = InstanceClass.newEmitter();
            instanceClass = new InstanceClass(module, emitter);
            file = emitter.toBytes();
        } else {
            // The host's functions know no module, so they could not find these later.
            for (DefinedType type : importedTypes()) {
                signature(type).hostCode(stored);
            }
        }
        generatedInstance = loader.define(file);
    }

    /** For code that another JVM will run, which may reach memory in a way that this one cannot. */
    public Linkage(ValidModule module, Instrumentation instrumentation, RawAccess access) {
        this(module, new GeneratedLoader(null, module), instrumentation, StoredClasses.NONE);
        this.access = access;
    }

    public ValidModule module() {
        return module;
    }

    public GeneratedLoader loader() {
        return loader;
    }

    public Instance newInstance(CodeSource source, Limits limits) {
        return (Instance) GeneratedLoader.instantiate(generatedInstance, module, source, limits);
    }

    public synchronized InstanceClass instanceClass() {
        if (instanceClass == null) {
            instanceClass = new InstanceClass(module, InstanceClass.newEmitter());
        }
        return instanceClass;
    }

    public synchronized CodeHints hints() {
        if (hints == null) {
            hints = new CodeHints(module);
        }
        return hints;
    }

    public synchronized LikelyCallees likelyCallees() {
        if (likelyCallees == null) {
            likelyCallees = new LikelyCallees(module, hints());
        }
        return likelyCallees;
    }

    public RawAccess access() {
        return access != null ? access : RawAccess.best();
    }

    public Signature signature(DefinedType type) {
        Signature signature = Signature.of(type, stored);
        signature.shareWith(loader);
        return signature;
    }

    public StructClass struct(DefinedType type) {
        StructClass struct = StructClass.of(type, stored);
        loader.share(struct.generated());
        return struct;
    }

    public Instrumentation instrumentation() {
        return instrumentation;
    }

    /** The module's alarm as a constant in code. */
    public synchronized Expr alarm() {
        if (alarm == null) {
            loader.defineConstant(ALARM, Objects.requireNonNull(instrumentation.alarm()), stored);
            alarm = Expr.use(ALARM);
        }
        return alarm;
    }

    /** A type as a constant in code. */
    public synchronized Expr constant(DefinedType type) {
        Member field = typeConstants.get(type);
        if (field == null) {
            field = constantField(type);
            loader.defineConstant(field, type, stored);
            typeConstants.put(type, field);
        }
        return Expr.use(field);
    }

    private static Member constantField(DefinedType type) {
        return GeneratedLoader.constantField(TYPE + type.digest(), DefinedType.class.descriptorString());
    }

    /** Finds a class that stored code names, with dots, by making the link that its compiler once made. */
    public @Nullable Class<?> resolve(String className) {
        String name = className.replace('.', '/');
        if (name.equals(ALARM.owner())) {
            alarm();
            return loader.classNamed(name);
        }
        DefinedType type = typeOfClass(name);
        if (type == null) {
            return null;
        } else if (name.startsWith(GeneratedLoader.PACKAGE + TYPE)) {
            constant(type);
            return loader.classNamed(name);
        }
        return type.kind() == AbstractHeapType.FUNC
                ? signature(type).generated()
                : struct(type).generated();
    }

    private synchronized @Nullable DefinedType typeOfClass(String name) {
        if (typesByClass.isEmpty()) {
            Map<String, DefinedType> all = new HashMap<>();
            for (DefinedType type : typesWithTuples()) {
                all.put(constantField(type).owner(), type);
                if (type.kind() == AbstractHeapType.FUNC) {
                    all.put(Signature.nameOf(type), type);
                } else if (type.kind() == AbstractHeapType.STRUCT) {
                    all.put(StructClass.nameOf(type), type);
                }
            }
            typesByClass.putAll(all);
        }
        return typesByClass.get(name);
    }

    /** Everything that the functions compiled so far can need beside their own classes, made afresh. */
    public synchronized List<ClassEmitter> supportingClasses() {
        ClassEmitter instance = InstanceClass.newEmitter();
        instanceClass = new InstanceClass(module, instance);
        List<ClassEmitter> classes =
                new ArrayList<>(List.of(instance, RawAccess.holderClass(), GeneratedLoader.constantClass(ALARM)));
        Set<Signature> signatures = new LinkedHashSet<>();
        for (DefinedType type : typesWithTuples()) {
            if (typeConstants.containsKey(type)) {
                classes.add(GeneratedLoader.constantClass(constantField(type)));
            }
            if (type.kind() == AbstractHeapType.STRUCT) {
                classes.add(struct(type).emit());
            } else if (type.kind() == AbstractHeapType.FUNC && signatures.add(signature(type))) {
                classes.add(new Adapters(signature(type)).signatureClass());
            }
        }
        for (DefinedType type : importedTypes()) {
            if (signatures.remove(signature(type))) {
                classes.add(new Adapters(signature(type)).hostClass());
            }
        }
        return classes;
    }

    private List<DefinedType> importedTypes() {
        return module.functions().subList(0, module.importedFunctions());
    }

    private Set<DefinedType> typesWithTuples() {
        Set<DefinedType> types = new LinkedHashSet<>(module.types());
        for (DefinedType type : module.types()) {
            if (type.kind() == AbstractHeapType.FUNC) {
                types.addAll(Signature.tuplesOf(type.asFunc()));
            }
        }
        return types;
    }
}
