package dev.porcini.wasm.internal.compiler.abi;

import dev.porcini.wasm.internal.compiler.loader.GeneratedLoader;
import dev.porcini.wasm.internal.compiler.loader.StoredClasses;
import dev.porcini.wasm.internal.runtime.Code;
import dev.porcini.wasm.internal.runtime.HostFunction;
import dev.porcini.wasm.internal.syntax.types.DefinedType;
import java.lang.ref.WeakReference;
import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/** The loaded classes of one {@link Signature}. Every module with a type of that shape shares them. */
public final class SignatureClass {
    /** By the signature's name, which lives as long as its class does. */
    private static final Map<String, WeakReference<SignatureClass>> INTERNED = new WeakHashMap<>();

    private final Signature signature;
    private final GeneratedLoader loader = new GeneratedLoader(null, this);
    private final Class<?> generated;
    private @Nullable Code hostCode;

    private SignatureClass(Signature signature, StoredClasses stored) {
        this.signature = signature;
        shareStructs(loader);
        byte[] file = stored.classFile(signature.className());
        generated = loader.define(file != null ? file : stored.keep(new Adapters(signature).signatureClass()));
    }

    public static SignatureClass of(DefinedType type) {
        return of(type, StoredClasses.NONE);
    }

    static SignatureClass of(DefinedType type, StoredClasses stored) {
        if (type.representation() instanceof SignatureClass known) {
            return known;
        }
        String name = Signature.nameOf(type);
        synchronized (INTERNED) {
            WeakReference<SignatureClass> entry = INTERNED.get(name);
            SignatureClass interned = entry == null ? null : entry.get();
            if (interned == null) {
                interned = new SignatureClass(new Signature(name, type.asFunc(), stored), stored);
                INTERNED.remove(name);
                INTERNED.put(name, new WeakReference<>(interned));
            }
            type.setRepresentation(interned);
            return interned;
        }
    }

    public Signature signature() {
        return signature;
    }

    public Class<?> generated() {
        return generated;
    }

    /** Lets a loader's classes make and take calls of this shape. */
    public void shareWith(GeneratedLoader user) {
        user.share(generated);
        shareStructs(user);
    }

    private void shareStructs(GeneratedLoader user) {
        StructClass params = signature.packedParams();
        StructClass results = signature.packedResults();
        if (params != null) {
            user.share(params.generated());
        }
        if (results != null) {
            user.share(results.generated());
        }
    }

    /** The code that passes a call of this shape on to a function's {@link HostFunction}. */
    public synchronized Code hostCode(StoredClasses stored) {
        if (hostCode == null) {
            byte[] file = stored.classFile(signature.hostName());
            hostCode = (Code) GeneratedLoader.instantiate(
                    loader.define(file != null ? file : stored.keep(new Adapters(signature).hostClass())));
        }
        return hostCode;
    }
}
