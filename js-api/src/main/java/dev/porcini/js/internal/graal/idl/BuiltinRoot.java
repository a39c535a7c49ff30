package dev.porcini.js.internal.graal.idl;

import com.oracle.truffle.api.TruffleStackTrace;
import com.oracle.truffle.api.TruffleStackTraceElement;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.js.runtime.JSException;
import com.oracle.truffle.js.runtime.JSRealm;
import com.oracle.truffle.js.runtime.JavaScriptRootNode;

/**
 * The root of a built-in function that shows in stack traces. Each such JavaScript frame has exactly one Java frame of
 * {@link #execute}, by which the two stacks can be lined up.
 */
public abstract class BuiltinRoot extends JavaScriptRootNode {
    protected BuiltinRoot(JSRealm js) {
        super(js.getContext().getLanguage());
    }

    /** Whether a frame of Truffle's own trace is one of these. */
    public static boolean runsIn(TruffleStackTraceElement frame) {
        return frame.getTarget().getRootNode() instanceof DetachedRoot root && root.runsBuiltinRoot();
    }

    /** Runs the function on the receiver, the function object and the caller's arguments, in that order. */
    protected abstract Object run(Object[] frameArguments);

    @Override
    public final Object execute(VirtualFrame frame) {
        try {
            return run(frame.getArguments());
        } catch (JSException e) {
            // GraalJS takes the Java stack of its own errors only where they are caught, when this frame is gone.
            TruffleStackTrace.fillIn(e);
            throw e;
        }
    }

    @Override
    public final boolean isFunction() {
        return true;
    }
}
