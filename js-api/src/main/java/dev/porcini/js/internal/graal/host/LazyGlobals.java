package dev.porcini.js.internal.graal.host;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.strings.TruffleString;
import com.oracle.truffle.js.runtime.Strings;
import com.oracle.truffle.js.runtime.objects.JSAttributes;
import com.oracle.truffle.js.runtime.objects.JSDynamicObject;
import com.oracle.truffle.js.runtime.objects.JSObjectUtil;
import com.oracle.truffle.js.runtime.objects.PropertyProxy;
import java.util.ArrayList;
import java.util.List;

/**
 * Global properties whose values are made on first use, so that start-up pays only for what a script touches. Scripts
 * see ordinary data properties. An instance holds no realm, so that realms which share it also share their shapes.
 */
public abstract class LazyGlobals {
    private final List<String> names;
    private final List<Lazy> properties = new ArrayList<>();

    protected LazyGlobals(String... names) {
        this.names = List.of(names);
        for (String name : names) {
            properties.add(new Lazy(name));
        }
    }

    /** Makes the value of one of the globals. */
    public abstract Object create(RealmHost host, String name);

    public final List<String> names() {
        return names;
    }

    /** Defines the globals, in place of any that have the same names. */
    public final void define(RealmHost host) {
        for (Lazy property : properties) {
            property.define(host.realm().getGlobalObject());
        }
    }

    /** Defines those globals that the realm lacks. */
    public final void defineMissing(RealmHost host) {
        JSDynamicObject global = host.realm().getGlobalObject();
        for (Lazy property : properties) {
            if (!global.hasOwnProperty(property.key)) {
                property.define(global);
            }
        }
    }

    private final class Lazy extends PropertyProxy {
        private final String name;
        private final TruffleString key;

        Lazy(String name) {
            this.name = name;
            this.key = Strings.fromJavaString(name);
        }

        void define(JSDynamicObject global) {
            JSObjectUtil.defineProxyProperty(global, key, this, JSAttributes.getDefaultNotEnumerable());
        }

        @Override
        @TruffleBoundary
        public Object get(JSDynamicObject global) {
            Object value = create(RealmHost.ofGlobal(global), name);
            set(global, value);
            return value;
        }

        @Override
        @TruffleBoundary
        public boolean set(JSDynamicObject global, Object value) {
            int flags = global.getShape().getProperty(key).getFlags();
            JSObjectUtil.defineDataProperty(global, key, value, flags & JSAttributes.ATTRIBUTES_MASK);
            return true;
        }
    }
}
