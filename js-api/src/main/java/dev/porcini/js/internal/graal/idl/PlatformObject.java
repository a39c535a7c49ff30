package dev.porcini.js.internal.graal.idl;

import com.oracle.truffle.js.runtime.JSRealm;
import com.oracle.truffle.js.runtime.builtins.JSOrdinary;
import com.oracle.truffle.js.runtime.objects.JSDynamicObject;
import com.oracle.truffle.js.runtime.objects.JSNonProxyObject;
import com.oracle.truffle.js.runtime.objects.JSObjectUtil;
import com.oracle.truffle.js.runtime.objects.JSShape;

/** An ordinary JavaScript object that implements an interface. Its Java class is its brand. */
public abstract class PlatformObject extends JSNonProxyObject {
    protected PlatformObject(JSRealm js, JSDynamicObject prototype) {
        super(JSShape.createPrototypeShape(js.getContext(), JSOrdinary.BARE_INSTANCE, prototype), prototype);
        JSObjectUtil.setOrVerifyPrototype(js.getContext(), this, prototype);
    }
}
