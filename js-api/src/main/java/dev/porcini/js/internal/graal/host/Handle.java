package dev.porcini.js.internal.graal.host;

import com.oracle.truffle.api.interop.TruffleObject;

/** A Java object that a script can hold and hand back, but not look into. */
public final class Handle implements TruffleObject {
    private final Object value;

    public Handle(Object value) {
        this.value = value;
    }

    public Object value() {
        return value;
    }
}
