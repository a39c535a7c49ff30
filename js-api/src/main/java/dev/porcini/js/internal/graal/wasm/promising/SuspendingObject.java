package dev.porcini.js.internal.graal.wasm.promising;

import com.oracle.truffle.js.runtime.objects.JSDynamicObject;
import dev.porcini.js.internal.graal.idl.PlatformObject;
import dev.porcini.js.internal.graal.wasm.boundary.WebAssemblyRealm;

/** {@code WebAssembly.Suspending}: marks an imported function whose result its caller waits for. */
public final class SuspendingObject extends PlatformObject {
    private final Object callable;

    private SuspendingObject(WebAssemblyRealm realm, JSDynamicObject prototype, Object callable) {
        super(realm.js(), prototype);
        this.callable = callable;
    }

    public static SuspendingObject construct(WebAssemblyRealm realm, JSDynamicObject prototype, Object callable) {
        return new SuspendingObject(realm, prototype, callable);
    }

    public Object callable() {
        return callable;
    }
}
