package dev.porcini.js.internal.graal.wasm.promising;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.exception.AbstractTruffleException;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.js.runtime.JSRuntime;
import com.oracle.truffle.js.runtime.JavaScriptRootNode;
import com.oracle.truffle.js.runtime.builtins.JSFunctionData;
import dev.porcini.js.internal.coroutine.Coroutine;
import dev.porcini.js.internal.coroutine.SuspendedThreads;
import dev.porcini.js.internal.graal.idl.Functions;
import dev.porcini.js.internal.graal.idl.Promises;
import dev.porcini.js.internal.graal.idl.Promises.Deferred;
import dev.porcini.js.internal.graal.wasm.boundary.ExceptionConversions;
import dev.porcini.js.internal.graal.wasm.boundary.ExportConversions;
import dev.porcini.js.internal.graal.wasm.boundary.SuspendableCall;
import dev.porcini.js.internal.graal.wasm.boundary.WebAssemblyRealm;
import dev.porcini.wasm.internal.runtime.WasmFunction;
import dev.porcini.wasm.internal.runtime.stopping.GuestThread;
import dev.porcini.wasm.internal.runtime.trap.Trap;
import dev.porcini.wasm.internal.runtime.trap.TrapKind;
import java.lang.ref.Reference;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One call of a function that {@code WebAssembly.promising} made.
 *
 * <p>Its Wasm frames are on a coroutine. JavaScript never runs there: for an import, the coroutine pauses with a
 * request, which the JavaScript thread serves on its own stack. To suspend is to pause without a request. Only the
 * awaited promise then holds the call, so one that can never settle is collected with it.
 */
public final class PromisingCall implements SuspendableCall, SuspendedThreads.Abandonable {
    private final WebAssemblyRealm realm;
    private final ExportConversions conversions;
    private final Deferred result;
    private @Nullable Coroutine coroutine;

    // What passes between the two stacks: work for the JavaScript side, and the outcome of the last step on either.
    private @Nullable Supplier<@Nullable Object> request;
    private @Nullable Object value;
    private @Nullable Throwable failure;
    private boolean isSuspended;
    private boolean isFinished;

    private PromisingCall(WebAssemblyRealm realm, ExportConversions conversions) {
        this.realm = realm;
        this.conversions = conversions;
        result = realm.promises().defer();
    }

    public static Object createFunction(WebAssemblyRealm realm, WasmFunction function) {
        // Browsers give it the export's length, where the proposal's text says 1.
        return Functions.create(
                realm.js(), "", function.type().asFunc().params().size(), new Functions.Body() {
                    @Override
                    protected JavaScriptRootNode createRoot(JSFunctionData.Target target) {
                        return new Root(realm, function);
                    }
                });
    }

    @Override
    public @Nullable Object onJavaScriptStack(Supplier<@Nullable Object> work) {
        request = work;
        Objects.requireNonNull(coroutine).pause();
        return takeOutcome();
    }

    /** From the coroutine: suspends until the promise for what {@code start} gives has settled, and converts its value. */
    @Nullable
    Object await(Supplier<Object> start, Function<Object, @Nullable Object> convert) {
        return onJavaScriptStack(() -> inWasmTerms(() -> {
            Promises promises = realm.promises();
            Object promise = promises.resolved(start.get());
            Resumer resumer = new Resumer();
            promises.react(
                    promise,
                    fulfilment -> resumer.resumeWith(() -> convert.apply(fulfilment)),
                    reason -> resumer.resumeWith(() -> {
                        throw JSRuntime.getException(reason);
                    }));
            isSuspended = true;
            return null;
        }));
    }

    /** Unwinds the Wasm frames of a suspended call, which runs no Wasm code and no JavaScript. */
    @Override
    public void abandon() {
        failure = new CancellationException();
        Objects.requireNonNull(coroutine).resume();
    }

    private void start(WasmFunction function, Object[] frameArguments) {
        result.attempt(() -> {
            @Nullable Object[] arguments = conversions.arguments(frameArguments);
            ExceptionConversions.heedStop(conversions);
            coroutine = Coroutine.of(() -> runToEnd(function, arguments));
            drive();
        });
    }

    private void runToEnd(WasmFunction function, @Nullable Object[] arguments) {
        try {
            if (failure == null) {
                value = function.invoke(arguments);
            }
        } catch (RuntimeException | Error e) {
            Objects.requireNonNull(coroutine).regainTurn();
            failure = e;
        }
        isFinished = true;
    }

    /** Runs the coroutine, and serves its requests, until it is suspended or has finished. */
    private void drive() {
        while (!isSuspended) {
            runCoroutine();
            if (isFinished) {
                finish();
                return;
            }
            Supplier<@Nullable Object> work = Objects.requireNonNull(request);
            request = null;
            record(work);
        }
    }

    private void runCoroutine() {
        Coroutine code = Objects.requireNonNull(coroutine);
        // A thread of its own would never notice a stop that comes while its owner has the turn.
        if (code.isThread() && GuestThread.mustStopCurrent() && failure == null) {
            failure = Trap.of(TrapKind.INTERRUPTED);
        }
        realm.activeCall = this;
        try {
            code.resume();
        } finally {
            realm.activeCall = null;
        }
    }

    private void finish() {
        realm.liveBindings().refresh();
        if (failure != null) {
            throw ExceptionConversions.toJavaScript(realm, failure);
        }
        result.resolve(conversions.result(value));
    }

    private @Nullable Object inWasmTerms(Supplier<@Nullable Object> work) {
        try {
            return work.get();
        } catch (AbstractTruffleException e) {
            throw ExceptionConversions.toWasm(realm, e);
        }
    }

    private void record(Supplier<@Nullable Object> step) {
        try {
            value = step.get();
        } catch (RuntimeException | Error e) {
            failure = e;
        }
    }

    private @Nullable Object takeOutcome() {
        Throwable thrown = failure;
        failure = null;
        if (thrown != null) {
            throw ExceptionConversions.unchecked(thrown);
        }
        return value;
    }

    /** What the awaited promise holds. The coroutine does not, so that its collection shows the promise's. */
    private final class Resumer {
        private final SuspendedThreads.@Nullable Ticket ticket =
                Objects.requireNonNull(coroutine).isThread()
                        ? realm.suspendedThreads().watch(PromisingCall.this, this)
                        : null;

        void resumeWith(Supplier<@Nullable Object> importResult) {
            try {
                if (ticket == null || ticket.claim()) {
                    isSuspended = false;
                    record(() -> inWasmTerms(importResult));
                    result.attempt(PromisingCall.this::drive);
                }
            } finally {
                Reference.reachabilityFence(this);
            }
        }
    }

    private static final class Root extends JavaScriptRootNode {
        private final WebAssemblyRealm realm;
        private final WasmFunction function;

        @Child
        private ExportConversions conversions;

        Root(WebAssemblyRealm realm, WasmFunction function) {
            super(realm.js().getContext().getLanguage());
            this.realm = realm;
            this.function = function;
            conversions = new ExportConversions(realm, function.type().asFunc());
        }

        @Override
        public Object execute(VirtualFrame frame) {
            return start(frame.getArguments());
        }

        @TruffleBoundary
        private Object start(Object[] frameArguments) {
            PromisingCall call = new PromisingCall(realm, conversions);
            call.start(function, frameArguments);
            return call.result.promise();
        }
    }
}
