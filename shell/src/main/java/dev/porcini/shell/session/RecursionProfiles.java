package dev.porcini.shell.session;

import com.oracle.truffle.api.nodes.NodeUtil;
import com.oracle.truffle.runtime.AbstractCompilationTask;
import com.oracle.truffle.runtime.OptimizedCallTarget;
import com.oracle.truffle.runtime.OptimizedDirectCallNode;
import com.oracle.truffle.runtime.OptimizedTruffleRuntime;
import com.oracle.truffle.runtime.OptimizedTruffleRuntimeListener;
import java.lang.reflect.Field;
import java.util.HashSet;
import java.util.Set;

/**
 * Has Graal compile recursive functions with a way out for exceptions. Otherwise the first one to pass deoptimizes every frame
 * in turn. Compiled frames are so small that a stack overflow can have a million, which would take 20 seconds.
 */
public final class RecursionProfiles implements OptimizedTruffleRuntimeListener {
    /** The functions to search for a cycle, which bounds the work for each compilation. */
    private static final int MOST_FUNCTIONS = 32;

    // Truffle has no other way to these profiles.
    private final Field ofCall = accessible(OptimizedDirectCallNode.class, "exceptionProfile");
    private final Field ofFunction = accessible(OptimizedCallTarget.class, "exceptionProfile");
    private final byte anyException =
            accessible(OptimizedCallTarget.class, "PROFILE_GENERIC").getByte(null);

    private RecursionProfiles() throws ReflectiveOperationException {}

    public static void install() {
        try {
            OptimizedTruffleRuntime.getRuntime().addListener(new RecursionProfiles());
        } catch (ReflectiveOperationException otherVersion) {
            // An overflow is then slow, and still right.
        }
    }

    private static Field accessible(Class<?> owner, String name) throws ReflectiveOperationException {
        Field field = owner.getDeclaredField(name);
        if (!field.trySetAccessible()) {
            throw new IllegalAccessException(name);
        }
        return field;
    }

    @Override
    public void onCompilationStarted(OptimizedCallTarget target, AbstractCompilationTask task) {
        try {
            widenCallsTo(target, target, new HashSet<>());
        } catch (IllegalAccessException impossible) {
            throw new LinkageError("the fields were made accessible", impossible);
        }
    }

    /** Widens the profiles along the calls that lead from a function to the goal, and says whether there are any. */
    private boolean widenCallsTo(OptimizedCallTarget goal, OptimizedCallTarget function, Set<OptimizedCallTarget> seen)
            throws IllegalAccessException {
        if (seen.size() >= MOST_FUNCTIONS || !seen.add(function)) {
            return false;
        }
        boolean leadsThere = false;
        for (var call : NodeUtil.findAllNodeInstances(function.getRootNode(), OptimizedDirectCallNode.class)) {
            OptimizedCallTarget callee = call.getCurrentCallTarget();
            if (callee.equals(goal) || widenCallsTo(goal, callee, seen)) {
                ofCall.set(call, Throwable.class);
                leadsThere = true;
            }
        }
        if (leadsThere) {
            ofFunction.setByte(function, anyException);
        }
        return leadsThere;
    }
}
