package dev.porcini.js.internal.graal.idl;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.utilities.TruffleWeakReference;
import com.oracle.truffle.js.lang.JavaScriptLanguage;
import com.oracle.truffle.js.runtime.JavaScriptRootNode;
import org.jspecify.annotations.Nullable;

/**
 * The call target of a built-in function. Contexts that share an engine share their scripts' syntax trees, whose calls keep
 * the targets that they have seen. So this holds the function's code weakly, or it would keep a closed realm alive. The
 * function object holds the code too, and is an argument of every call.
 */
final class DetachedRoot extends JavaScriptRootNode {
    /** Partial evaluation folds this kind of reference. */
    private final TruffleWeakReference<JavaScriptRootNode> code;

    private final boolean isFunction;
    private final @Nullable String name;

    DetachedRoot(JavaScriptRootNode code) {
        super(code.getLanguage(JavaScriptLanguage.class));
        code.adoptChildren();
        this.code = new TruffleWeakReference<>(code);
        isFunction = code.isFunction();
        name = code.getName();
    }

    boolean runsBuiltinRoot() {
        return code.get() instanceof BuiltinRoot;
    }

    @Override
    public Object execute(VirtualFrame frame) {
        JavaScriptRootNode root = code.get();
        if (root == null) {
            throw CompilerDirectives.shouldNotReachHere();
        }
        return root.execute(frame);
    }

    @Override
    public boolean isFunction() {
        return isFunction;
    }

    @Override
    public @Nullable String getName() {
        return name;
    }

    /** What Truffle's traces show. */
    @Override
    public String toString() {
        return name != null ? name : "built-in function";
    }
}
