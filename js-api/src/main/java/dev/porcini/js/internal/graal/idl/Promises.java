package dev.porcini.js.internal.graal.idl;

import com.oracle.truffle.api.CallTarget;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.exception.AbstractTruffleException;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.js.nodes.promise.NewPromiseCapabilityNode;
import com.oracle.truffle.js.nodes.promise.PerformPromiseThenNode;
import com.oracle.truffle.js.nodes.promise.PromiseResolveNode;
import com.oracle.truffle.js.runtime.Errors;
import com.oracle.truffle.js.runtime.GraalJSException;
import com.oracle.truffle.js.runtime.JSArguments;
import com.oracle.truffle.js.runtime.JSRealm;
import com.oracle.truffle.js.runtime.JSRuntime;
import com.oracle.truffle.js.runtime.JavaScriptRootNode;
import com.oracle.truffle.js.runtime.Strings;
import com.oracle.truffle.js.runtime.builtins.JSFunctionData;
import com.oracle.truffle.js.runtime.builtins.JSFunctionObject;
import com.oracle.truffle.js.runtime.builtins.JSPromiseObject;
import com.oracle.truffle.js.runtime.objects.PromiseCapabilityRecord;
import com.oracle.truffle.js.runtime.objects.Undefined;
import dev.porcini.js.internal.graal.compat.PromiseNodes;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Creates, settles and reacts to one realm's promises, whatever a script has done to {@code Promise}. */
public final class Promises {
    private final JSRealm js;
    private @Nullable CallTarget resolveTarget;
    private @Nullable CallTarget thenTarget;
    private @Nullable JSFunctionData reactionData;

    Promises(JSRealm js) {
        this.js = js;
    }

    /** A promise that Java code settles. */
    public static final class Deferred {
        private final PromiseCapabilityRecord capability;

        private Deferred(PromiseCapabilityRecord capability) {
            this.capability = capability;
        }

        public Object promise() {
            return capability.getPromise();
        }

        public void resolve(Object value) {
            JSRuntime.call(capability.getResolve(), Undefined.instance, new Object[] {value});
        }

        public void reject(Object reason) {
            JSRuntime.call(capability.getReject(), Undefined.instance, new Object[] {reason});
        }

        /** Runs some steps, and rejects the promise with whatever they throw that a script could have caught. */
        public void attempt(Runnable steps) {
            try {
                steps.run();
            } catch (AbstractTruffleException e) {
                reject(thrownValue(e));
            } catch (StackOverflowError e) {
                reject(thrownValue(Errors.createRangeErrorStackOverflow(e, null)));
            }
        }
    }

    /** The value that a {@code catch} clause would see. */
    public static Object thrownValue(AbstractTruffleException exception) {
        return exception instanceof GraalJSException thrown ? thrown.getErrorObject() : exception;
    }

    public Deferred defer() {
        return new Deferred(NewPromiseCapabilityNode.createDefault(js));
    }

    public Object rejected(AbstractTruffleException exception) {
        Deferred deferred = defer();
        deferred.reject(thrownValue(exception));
        return deferred.promise();
    }

    /** ECMAScript's PromiseResolve. */
    public Object resolved(Object value) {
        if (resolveTarget == null) {
            resolveTarget = new ResolveRoot(js).getCallTarget();
        }
        return resolveTarget.call(value);
    }

    /** Reacts to a promise that {@link #resolved} gave. The reactions must not throw. */
    public void react(Object promise, Consumer<Object> onFulfilled, Consumer<Object> onRejected) {
        if (thenTarget == null) {
            thenTarget = new ThenRoot(js).getCallTarget();
        }
        thenTarget.call(promise, reaction(onFulfilled), reaction(onRejected));
    }

    private JSFunctionObject reaction(Consumer<Object> steps) {
        if (reactionData == null) {
            reactionData = JSFunctionData.createCallOnly(
                    js.getContext(), new ReactionRoot(js).getCallTarget(), 1, Strings.EMPTY_STRING);
        }
        return Functions.create(js, reactionData, js.getFunctionPrototype(), new Reaction(steps));
    }

    private record Reaction(Consumer<Object> steps) {
        @TruffleBoundary
        void run(Object value) {
            steps.accept(value);
        }
    }

    private static final class ReactionRoot extends JavaScriptRootNode {
        ReactionRoot(JSRealm js) {
            super(js.getContext().getLanguage());
        }

        @Override
        public Object execute(VirtualFrame frame) {
            Object[] arguments = frame.getArguments();
            if (Functions.payloadOf(JSArguments.getFunctionObject(arguments)) instanceof Reaction reaction) {
                reaction.run(JSArguments.getUserArgument(arguments, 0));
            }
            return Undefined.instance;
        }
    }

    private static final class ResolveRoot extends JavaScriptRootNode {
        @Child
        private PromiseResolveNode resolve;

        ResolveRoot(JSRealm js) {
            super(js.getContext().getLanguage());
            resolve = PromiseResolveNode.create(js.getContext());
        }

        @Override
        public Object execute(VirtualFrame frame) {
            return resolve.executeDefault(frame.getArguments()[0]);
        }
    }

    private static final class ThenRoot extends JavaScriptRootNode {
        @Child
        private PerformPromiseThenNode then;

        ThenRoot(JSRealm js) {
            super(js.getContext().getLanguage());
            then = PromiseNodes.performThen(js.getContext());
        }

        @Override
        public Object execute(VirtualFrame frame) {
            Object[] arguments = frame.getArguments();
            return then.execute((JSPromiseObject) arguments[0], arguments[1], arguments[2]);
        }
    }
}
