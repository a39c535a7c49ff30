package dev.porcini.wasm.internal.compiler.abi;

import dev.porcini.wasm.internal.compiler.emit.ClassEmitter;
import dev.porcini.wasm.internal.compiler.loader.GeneratedLoader;
import dev.porcini.wasm.internal.syntax.types.AbstractHeapType;
import dev.porcini.wasm.internal.syntax.types.DefinedType;
import dev.porcini.wasm.internal.validation.ValidModule;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The classes that stored code needs beside its functions' own. One JVM lists them, and another finds them by name. */
public final class SupportingClasses {
    private final Linkage linkage;
    private final ValidModule module;
    private final Map<String, DefinedType> typesByClass = new HashMap<>();

    public SupportingClasses(Linkage linkage) {
        this.linkage = linkage;
        module = linkage.module();
    }

    /** Everything that the functions compiled so far can need, made afresh. */
    public List<ClassEmitter> generate() {
        ClassEmitter instance = InstanceClass.newEmitter();
        InstanceClass _ = new InstanceClass(module, instance);
        List<ClassEmitter> classes = new ArrayList<>(List.of(instance, RawAccess.holderClass(), linkage.alarmsClass()));
        Set<Signature> signatures = new LinkedHashSet<>();
        for (DefinedType type : typesWithTuples()) {
            if (linkage.hasConstant(type)) {
                classes.add(GeneratedLoader.constantClass(Linkage.constantField(type)));
            }
            if (type.kind() == AbstractHeapType.STRUCT) {
                classes.add(linkage.struct(type).emit());
            } else if (type.kind() == AbstractHeapType.FUNC && signatures.add(linkage.signature(type))) {
                classes.add(new Adapters(linkage.signature(type)).signatureClass());
            }
        }
        for (DefinedType type : linkage.importedTypes()) {
            if (signatures.remove(linkage.signature(type))) {
                classes.add(new Adapters(linkage.signature(type)).hostClass());
            }
        }
        return classes;
    }

    /** Finds a class that stored code names, with dots, by making the link that its compiler once made. */
    public @Nullable Class<?> resolve(String className) {
        String name = className.replace('.', '/');
        if (name.equals(Linkage.ALARMS)) {
            linkage.defineAlarms();
            return linkage.loader().classNamed(name);
        }
        DefinedType type = typeOfClass(name);
        if (type == null) {
            return null;
        } else if (name.startsWith(GeneratedLoader.PACKAGE + Linkage.TYPE)) {
            linkage.constant(type);
            return linkage.loader().classNamed(name);
        }
        return type.kind() == AbstractHeapType.FUNC
                ? linkage.signatureClass(type).generated()
                : linkage.struct(type).generated();
    }

    private synchronized @Nullable DefinedType typeOfClass(String name) {
        if (typesByClass.isEmpty()) {
            Map<String, DefinedType> all = new HashMap<>();
            for (DefinedType type : typesWithTuples()) {
                all.put(Linkage.constantField(type).owner(), type);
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
