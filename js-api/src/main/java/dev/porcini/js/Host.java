package dev.porcini.js;

import dev.porcini.js.internal.graal.host.ContextDeadline;
import dev.porcini.js.internal.graal.host.NativeFunction;
import dev.porcini.js.internal.graal.host.RealmHost;
import dev.porcini.js.internal.graal.wasm.WebAssemblyNamespace;
import dev.porcini.wasm.Budget;
import dev.porcini.wasm.Deadline;
import dev.porcini.wasm.WasmModule;
import dev.porcini.wasm.internal.bridge.Bridge;
import dev.porcini.wasm.internal.engine.CompiledModule;
import dev.porcini.wasm.internal.optimizing.Optimizer;
import dev.porcini.wasm.internal.runtime.stopping.GuestThread;
import java.time.Duration;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.Source;
import org.graalvm.polyglot.Value;
import org.jspecify.annotations.Nullable;

/**
 * The event loop of one context. Timers, {@code fetch}, messages and asynchronous compilation make progress only while
 * one of these methods runs, on a thread that may use the context. A {@link #deadline}, a {@link Deadline} of the
 * thread and an interrupt each end them, with a {@link PolyglotException} that says that it was interrupted.
 *
 * <p>An error that a task does not catch is thrown as a {@link PolyglotException}. The other tasks stay queued, and the
 * loop can be run again.
 */
public final class Host implements AutoCloseable {
    private static final Source IMPORT = Source.newBuilder("js", "specifier => import(specifier)", "Host.importModule")
            .internal(true)
            .buildLiteral();

    final RealmHost realm;

    Host(RealmHost realm) {
        this.realm = realm;
    }

    /**
     * Runs the event loop until a promise settles, and returns its value. Any other value is returned as it is.
     *
     * @throws PolyglotException if the promise is rejected
     * @throws IllegalStateException if nothing is left that could settle the promise
     */
    public Value await(Value promise) {
        Value outcome = runLoop(
                call -> {
                    Object result = realm.tasks().await(call.get(0));
                    return result == null ? List.of() : List.of(result);
                },
                promise);
        if (outcome.getArraySize() == 0) {
            throw new IllegalStateException("The promise is pending, and no task is left that could settle it");
        }
        return outcome.getArrayElement(0);
    }

    /**
     * Imports a module or a package as {@code import()} does, runs the event loop as far as that needs, and returns the
     * namespace.
     *
     * @throws PolyglotException if the module cannot be found or loaded, or throws
     * @throws IllegalStateException if it awaits what nothing is left to settle
     */
    public Value importModule(String specifier) {
        return await(realm.context().eval(IMPORT).execute(Objects.requireNonNull(specifier)));
    }

    /** A {@code Uint8Array} of this context with a copy of some bytes. */
    public Value bytes(byte[] bytes) {
        byte[] copy = bytes.clone();
        return realm.perform(_ -> copy);
    }

    /**
     * A copy of the bytes of an {@code ArrayBuffer}, a {@code SharedArrayBuffer}, a typed array or a {@code DataView}.
     *
     * @throws IllegalArgumentException for any other value
     */
    public byte[] toBytes(Value bufferOrView) {
        AtomicReference<byte @Nullable []> copy = new AtomicReference<>();
        realm.perform(
                call -> {
                    copy.set(call.bytesOrNull(0));
                    return null;
                },
                bufferOrView);
        byte[] bytes = copy.get();
        if (bytes == null) {
            Value type = bufferOrView.getMetaObject();
            throw new IllegalArgumentException("expected a buffer or a view of one from this context, got "
                    + (type == null ? "another value" : "a value of type " + type.getMetaSimpleName()));
        }
        return bytes;
    }

    /** Runs the event loop until no task, timer or request is left. */
    public void runUntilIdle() {
        runLoop(_ -> {
            realm.tasks().runLoop();
            return null;
        });
    }

    /** Runs the tasks that are ready, without waiting. Returns whether any work is left for a later call. */
    public boolean runReadyTasks() {
        runLoop(_ -> {
            realm.tasks().runReadyTasks();
            return null;
        });
        return realm.loop().hasWork();
    }

    /**
     * Limits the time of all that the context does until the result is closed, on whichever thread: JavaScript, Wasm,
     * promising calls and the event loop. When the time has passed, each call into the context ends with a {@link
     * PolyglotException} that says that it was interrupted, and the context's workers are terminated. No {@code catch} or
     * {@code finally} of a script runs. The context works again once the deadline is closed.
     *
     * {@snippet :
     * try (Deadline deadline = host.deadline(Duration.ofSeconds(2))) {
     *     host.await(handler.execute(request));
     * }
     * }
     */
    public Deadline deadline(Duration time) {
        return Bridge.accessor().deadlineOf(ContextDeadline.after(realm, time, true));
    }

    /** JavaScript's loops do not heed a deadline of the thread, so the context gets one for the same time. */
    private Value runLoop(NativeFunction steps, Object... arguments) {
        long left = GuestThread.nanosecondsLeft();
        ContextDeadline deadline =
                left == Long.MAX_VALUE ? null : ContextDeadline.after(realm, Duration.ofNanos(left), false);
        try {
            return realm.perform(steps, arguments);
        } finally {
            if (deadline != null) {
                deadline.close();
            }
        }
    }

    /**
     * Makes a {@code WebAssembly.Module} of this context from a module that is compiled already. Any number of contexts can
     * share the one module's code, with what the JVM has learned from running it.
     *
     * @throws IllegalArgumentException if the module was compiled under other settings than this context has
     */
    public Value module(WasmModule module) {
        CompiledModule compiled = Bridge.accessor().compiledOf(module);
        if (!namespace().options().equals(compiled.options())) {
            throw new IllegalArgumentException("The module must be compiled by the engine that Porcini was built with");
        }
        return realm.perform(_ -> namespace().moduleOf(compiled));
    }

    /** What the context's WebAssembly code may still spend, in all its instances together. */
    public Budget budget() {
        return Bridge.accessor().budgetOf(namespace().meter());
    }

    /**
     * The tiers that run this context's WebAssembly code. {@link Tier#OPTIMIZING} is among them where the JVM has Graal
     * and the context's engine lets it compile, which is also when JavaScript is compiled.
     */
    public Set<Tier> tiers() {
        boolean optimizing = realm.perform(_ -> Optimizer.isActive()).asBoolean();
        return Collections.unmodifiableSet(optimizing ? EnumSet.allOf(Tier.class) : EnumSet.of(Tier.BASELINE));
    }

    private WebAssemblyNamespace namespace() {
        return (WebAssemblyNamespace) realm.wasm();
    }

    /** Drops pending tasks and ends the context's workers. Any thread may call it. It does not close the context, and
     * closing the context does all this too. */
    @Override
    public void close() {
        realm.close();
    }
}
