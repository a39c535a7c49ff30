package dev.porcini.wasm.internal.compiler.abi;

import dev.porcini.wasm.internal.compiler.emit.ClassEmitter;
import dev.porcini.wasm.internal.compiler.ir.Expr;
import dev.porcini.wasm.internal.compiler.ir.Member;
import dev.porcini.wasm.internal.compiler.loader.ClassNames;
import dev.porcini.wasm.internal.compiler.loader.GeneratedLoader;
import dev.porcini.wasm.internal.compiler.loader.StoredClasses;
import dev.porcini.wasm.internal.compiler.loader.Version;
import dev.porcini.wasm.internal.runtime.CodeSource;
import dev.porcini.wasm.internal.runtime.Instance;
import dev.porcini.wasm.internal.runtime.stopping.Alarms;
import dev.porcini.wasm.internal.syntax.Limits;
import dev.porcini.wasm.internal.syntax.types.DefinedType;
import dev.porcini.wasm.internal.validation.ValidModule;
import java.lang.invoke.MutableCallSite;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Links one module's code, on any thread, to the classes that it names beside its own: the instance's, those of signatures and
 * structs, and the holders of constants. They have the same names in every JVM.
 */
public final class Linkage {
    static final String TYPE = "Type";
    static final String ALARMS = GeneratedLoader.PACKAGE + "Alarms";

    private final ValidModule module;
    private final GeneratedLoader loader;
    private final Alarms alarms;
    private final StoredClasses stored;
    private final ClassNames classNames;
    private final Class<?> generatedInstance;
    private final Map<DefinedType, Member> typeConstants = new HashMap<>();
    private @Nullable InstanceClass instanceClass;
    private boolean hasDefinedAlarms;

    public Linkage(ValidModule module, GeneratedLoader loader, Alarms alarms, StoredClasses stored) {
        this.module = module;
        this.loader = loader;
        this.alarms = alarms;
        this.stored = stored;
        classNames = new ClassNames(module);
        RawAccess.shareWith(loader, stored);
        byte[] file = stored.classFile(InstanceClass.NAME);
        if (file == null) {
            ClassEmitter emitter = InstanceClass.newEmitter();
            instanceClass = new InstanceClass(module, emitter);
            file = stored.keep(emitter);
        } else {
            // The host's functions know no module, so they could not find these later.
            for (DefinedType type : importedTypes()) {
                signatureClass(type).hostCode(stored);
            }
        }
        generatedInstance = loader.define(file);
    }

    public ValidModule module() {
        return module;
    }

    public GeneratedLoader loader() {
        return loader;
    }

    /** The name of a version's own class, with slashes. */
    public String className(Version version) {
        return classNames.of(version);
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

    public Signature signature(DefinedType type) {
        return signatureClass(type).signature();
    }

    SignatureClass signatureClass(DefinedType type) {
        SignatureClass signature = SignatureClass.of(type, stored);
        signature.shareWith(loader);
        return signature;
    }

    public StructClass struct(DefinedType type) {
        StructClass struct = StructClass.of(type, stored);
        loader.share(struct.generated());
        return struct;
    }

    /** The call site of a function's alarm, as a constant in code. */
    public Expr alarm(int function) {
        defineAlarms();
        return Expr.use(alarmField(alarms.indexOf(function)));
    }

    synchronized void defineAlarms() {
        if (!hasDefinedAlarms) {
            byte[] file = stored.classFile(ALARMS);
            loader.defineHolder(ALARMS, alarms.sites(), file != null ? file : stored.keep(alarmsClass()));
            hasDefinedAlarms = true;
        }
    }

    ClassEmitter alarmsClass() {
        List<Member> fields = new ArrayList<>();
        for (int i = 0; i < alarms.count(); i++) {
            fields.add(alarmField(i));
        }
        return GeneratedLoader.constantsClass(ALARMS, fields);
    }

    private static Member alarmField(int index) {
        return Member.staticField(ALARMS, "SITE" + index, MutableCallSite.class.descriptorString());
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

    synchronized boolean hasConstant(DefinedType type) {
        return typeConstants.containsKey(type);
    }

    static Member constantField(DefinedType type) {
        return GeneratedLoader.constantField(TYPE + type.digest(), DefinedType.class.descriptorString());
    }

    List<DefinedType> importedTypes() {
        return module.functions().subList(0, module.importedFunctions());
    }
}
