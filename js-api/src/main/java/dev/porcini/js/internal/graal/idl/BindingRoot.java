package dev.porcini.js.internal.graal.idl;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.js.runtime.Errors;
import com.oracle.truffle.js.runtime.JSArguments;
import com.oracle.truffle.js.runtime.JSRealm;

/** Hands a call from JavaScript to the generated bindings. */
final class BindingRoot extends BuiltinRoot {
    enum Kind {
        GETTER,
        OPERATION,
        CALL_WITHOUT_NEW,
        NEW,
        NEW_WITH_TARGET
    }

    private final NamespaceBindings bindings;
    private final int function;
    private final Kind kind;
    private final String name;

    BindingRoot(JSRealm js, NamespaceBindings bindings, int function, Kind kind, String name) {
        super(js);
        this.bindings = bindings;
        this.function = function;
        this.kind = kind;
        this.name = name;
    }

    @Override
    protected Object run(Object[] frameArguments) {
        return kind == Kind.GETTER
                ? bindings.get(function, JSArguments.getThisObject(frameArguments))
                : call(frameArguments);
    }

    @TruffleBoundary
    private Object call(Object[] frameArguments) {
        Object self = switch (kind) {
            case GETTER, OPERATION -> JSArguments.getThisObject(frameArguments);
            case NEW -> JSArguments.getFunctionObject(frameArguments);
            case NEW_WITH_TARGET -> JSArguments.getNewTarget(frameArguments);
            case CALL_WITHOUT_NEW -> throw Errors.createTypeError(name + " must be invoked with 'new'");
        };
        int skipped = kind == Kind.NEW_WITH_TARGET ? 1 : 0;
        return bindings.call(function, self, JSArguments.extractUserArguments(frameArguments, skipped));
    }

    @Override
    public String getName() {
        return name;
    }
}
