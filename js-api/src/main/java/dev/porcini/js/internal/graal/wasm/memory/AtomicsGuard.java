package dev.porcini.js.internal.graal.wasm.memory;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.strings.TruffleString;
import com.oracle.truffle.js.nodes.JSGuards;
import com.oracle.truffle.js.runtime.JSAgent;
import com.oracle.truffle.js.runtime.JSAgentWaiterList.JSAgentWaiterListEntry;
import com.oracle.truffle.js.runtime.JSArguments;
import com.oracle.truffle.js.runtime.JSInterruptedExecutionException;
import com.oracle.truffle.js.runtime.JSRealm;
import com.oracle.truffle.js.runtime.JSRuntime;
import com.oracle.truffle.js.runtime.JavaScriptRootNode;
import com.oracle.truffle.js.runtime.Strings;
import com.oracle.truffle.js.runtime.builtins.JSArrayBufferObject;
import com.oracle.truffle.js.runtime.builtins.JSFunctionData;
import com.oracle.truffle.js.runtime.builtins.JSFunctionObject;
import com.oracle.truffle.js.runtime.builtins.JSTypedArrayObject;
import com.oracle.truffle.js.runtime.objects.JSAttributes;
import com.oracle.truffle.js.runtime.objects.JSDynamicObject;
import com.oracle.truffle.js.runtime.objects.JSObject;
import com.oracle.truffle.js.runtime.objects.JSObjectUtil;
import com.oracle.truffle.js.runtime.objects.Undefined;
import dev.porcini.js.internal.graal.idl.Conversions;
import dev.porcini.js.internal.graal.idl.Functions;
import dev.porcini.js.internal.graal.wasm.boundary.ExceptionConversions;
import java.util.Collections;
import java.util.Set;
import java.util.WeakHashMap;

/**
 * Mends the waiting and waking of one realm's {@code Atomics}. GraalJS wraps a count to 32 bits, so that
 * {@code Infinity} wakes nobody, and drops a time's fraction of a millisecond. It also leaves a waiter in its list when
 * the wait is interrupted or the realm ends, where it would take a notification from one that still waits.
 */
public final class AtomicsGuard {
    private final JSAgent agent;

    /** The lists in which this realm may still have a promise waiting. */
    private final Set<JSAgentWaiterListEntry> listsWithPromises =
            Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

    /** The realm's context must be entered. */
    public AtomicsGuard(JSRealm js) {
        agent = js.getAgent();
        if (JSDynamicObject.getOrNull(js.getGlobalObject(), JSRealm.ATOMICS_CLASS_NAME) instanceof JSObject atomics) {
            for (Operation operation : Operation.values()) {
                TruffleString key = Strings.fromJavaString(operation.method);
                if (JSDynamicObject.getOrNull(atomics, key) instanceof JSFunctionObject original) {
                    Object mended = Functions.create(
                            js,
                            operation.method,
                            original.getFunctionData().getLength(),
                            new Body(operation, original));
                    JSObjectUtil.defineDataProperty(atomics, key, mended, JSAttributes.getDefaultNotEnumerable());
                }
            }
        }
    }

    /** Withdraws the realm's waiting promises. Any thread may call it. */
    public void close() {
        for (JSAgentWaiterListEntry list : listsWithPromises.toArray(new JSAgentWaiterListEntry[0])) {
            withdraw(list, true);
        }
    }

    private void withdraw(JSAgentWaiterListEntry list, boolean promises) {
        list.enterCriticalSection();
        try {
            list.removeIf(
                    waiter -> agent.equals(waiter.getAgent()) && (waiter.getPromiseCapability() != null) == promises);
        } finally {
            list.leaveCriticalSection();
        }
    }

    @TruffleBoundary
    private Object call(Operation operation, JSFunctionObject original, Object[] given) {
        Object[] arguments = new Object[4];
        for (int i = 0; i < arguments.length; i++) {
            arguments[i] = Conversions.argument(given, i);
        }
        if (!(arguments[0] instanceof JSTypedArrayObject array
                && array.getArrayBuffer() instanceof JSArrayBufferObject.Shared buffer)) {
            return JSRuntime.call(original, Undefined.instance, arguments);
        }
        // It is needed twice, and a script's valueOf must run once.
        double index = JSRuntime.toDouble(arguments[1]);
        arguments[1] = index;
        if (operation == Operation.NOTIFY) {
            // Java's own narrowing saturates.
            arguments[2] = JSGuards.isUndefined(arguments[2]) ? arguments[2] : (int) JSRuntime.toDouble(arguments[2]);
            return JSRuntime.call(original, Undefined.instance, arguments);
        }
        arguments[3] = arguments[3] instanceof Double milliseconds ? Math.ceil(milliseconds) : arguments[3];
        int offset =
                array.getByteOffset() + ((int) index) * array.getArrayType().bytesPerElement();
        try {
            Object result = JSRuntime.call(original, Undefined.instance, arguments);
            if (operation == Operation.WAIT_ASYNC) {
                listsWithPromises.add(buffer.getWaiterList().getListForIndex(offset));
            }
            return result;
        } catch (JSInterruptedExecutionException e) {
            withdraw(buffer.getWaiterList().getListForIndex(offset), false);
            // GraalJS has cleared the flag, which a deadline or Wasm code further on still needs.
            Thread.currentThread().interrupt();
            ExceptionConversions.heedStop(null);
            throw e;
        }
    }

    private enum Operation {
        NOTIFY("notify"),
        WAIT("wait"),
        WAIT_ASYNC("waitAsync");

        final String method;

        Operation(String method) {
            this.method = method;
        }
    }

    private final class Body extends Functions.Body {
        private final Operation operation;
        private final JSFunctionObject original;

        Body(Operation operation, JSFunctionObject original) {
            this.operation = operation;
            this.original = original;
        }

        @Override
        protected JavaScriptRootNode createRoot(JSFunctionData.Target target) {
            return new JavaScriptRootNode(original.getRealm().getContext().getLanguage()) {
                @Override
                public Object execute(VirtualFrame frame) {
                    return call(operation, original, JSArguments.extractUserArguments(frame.getArguments()));
                }
            };
        }
    }
}
