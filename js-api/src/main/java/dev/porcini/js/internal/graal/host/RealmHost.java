package dev.porcini.js.internal.graal.host;

import com.oracle.truffle.api.TruffleSafepoint;
import com.oracle.truffle.api.exception.AbstractTruffleException;
import com.oracle.truffle.api.object.HiddenKey;
import com.oracle.truffle.api.source.Source;
import com.oracle.truffle.js.lang.JavaScriptLanguage;
import com.oracle.truffle.js.nodes.promise.BuiltinPromiseRejectionTracker;
import com.oracle.truffle.js.runtime.Errors;
import com.oracle.truffle.js.runtime.JSContext;
import com.oracle.truffle.js.runtime.JSContextOptions.UnhandledRejectionsTrackingMode;
import com.oracle.truffle.js.runtime.JSRealm;
import com.oracle.truffle.js.runtime.builtins.JSPromise;
import com.oracle.truffle.js.runtime.builtins.JSPromiseObject;
import com.oracle.truffle.js.runtime.objects.JSDynamicObject;
import com.oracle.truffle.js.runtime.objects.JSObjectUtil;
import dev.porcini.js.internal.loop.EventLoop;
import dev.porcini.js.internal.url.Url;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Value;
import org.jspecify.annotations.Nullable;

/**
 * The host's side of one context. {@link #perform} is the way in from outside; the other methods that touch JavaScript
 * need the context entered.
 */
public final class RealmHost implements AutoCloseable {
    private static final HiddenKey KEY = new HiddenKey("porcini-host");
    private static final org.graalvm.polyglot.Source IDENTITY = org.graalvm.polyglot.Source.newBuilder(
                    "js", "value => value", "porcini:identity")
            .internal(true)
            .buildLiteral();

    /** The stack of a thread that runs guest code. Only the pages that it touches cost memory. */
    public static final long STACK_BYTES = 64L << 20;

    private final Context context;
    private final JSRealm realm;
    private final EventLoop loop;
    private final HostSettings settings;
    private final ResourceLoader resources;
    private final UncaughtErrors uncaught = new UncaughtErrors();
    private final Map<Source, Object> libraryExports = new HashMap<>();
    private final Set<Runnable> closeActions = ConcurrentHashMap.newKeySet();
    private final boolean worker;
    private @Nullable WasmSupport wasm;
    private @Nullable Value entrance;
    private @Nullable Object attachment;

    private RealmHost(Context context, HostSettings settings, EventLoop loop, @Nullable RealmHost parent) {
        this.context = context;
        this.realm = JavaScriptLanguage.getJSRealm(context);
        this.loop = loop;
        this.settings = settings;
        this.worker = parent != null;
        this.resources =
                new ResourceLoader(realm.getEnv(), parent == null ? new ConcurrentHashMap<>() : parent.resources.blobs());
    }

    /** Sets a context up. */
    public static RealmHost install(Context context, HostSettings settings) {
        GraalCheck.check(context);
        return new RealmHost(context, settings, new EventLoop(), null).attach();
    }

    /** Sets the context of one of this realm's workers up. */
    public RealmHost installWorker(Context workerContext, Url location, EventLoop workerLoop) {
        var inherited =
                new HostSettings(location, settings.fetcher(), settings.workerContexts(), true, settings.installer());
        return new RealmHost(workerContext, inherited, workerLoop, this).attach();
    }

    static RealmHost ofGlobal(JSDynamicObject global) {
        return (RealmHost) JSObjectUtil.getHiddenProperty(global, KEY);
    }

    private RealmHost attach() {
        context.enter();
        try {
            if (JSObjectUtil.hasHiddenProperty(realm.getGlobalObject(), KEY)) {
                throw new IllegalStateException("Porcini is already installed in this context");
            }
            JSObjectUtil.putHiddenProperty(realm.getGlobalObject(), KEY, this);
            JSContext language = realm.getContext();
            var agent = new EventLoopAgent(loop, language.getLanguageOptions().agentCanBlock());
            realm.setAgent(agent);
            var mode = language.getLanguageOptions().unhandledRejectionsMode();
            if (settings.rejectionsAreErrors()) {
                language.setPromiseRejectionTracker(agent, uncaught);
            } else if (mode != UnhandledRejectionsTrackingMode.NONE) {
                language.setPromiseRejectionTracker(agent, new BuiltinPromiseRejectionTracker(language, mode));
            }
            settings.installer().accept(this);
            return this;
        } finally {
            context.leave();
        }
    }

    public Context context() {
        return context;
    }

    public JSRealm realm() {
        return realm;
    }

    public Object global() {
        return realm.getGlobalObject();
    }

    public EventLoop loop() {
        return loop;
    }

    public HostSettings settings() {
        return settings;
    }

    public ResourceLoader resources() {
        return resources;
    }

    public UncaughtErrors uncaught() {
        return uncaught;
    }

    public boolean isWorker() {
        return worker;
    }

    /** What relative URLs resolve against. */
    public Url location() {
        Url location = settings.location();
        return location != null ? location : resources.workingDirectory();
    }

    public WasmSupport wasm() {
        return Objects.requireNonNull(wasm, "WebAssembly is not installed");
    }

    public void setWasm(WasmSupport support) {
        wasm = support;
    }

    /** What the code that made this realm keeps with it. */
    public <T> T attachment(Class<T> type) {
        return type.cast(Objects.requireNonNull(attachment));
    }

    public void setAttachment(Object value) {
        attachment = value;
    }

    Map<Source, Object> libraryExports() {
        return libraryExports;
    }

    /** Runs Java code inside the context. What it throws for JavaScript comes out as a {@code PolyglotException}. */
    public Value perform(NativeFunction action, Object... arguments) {
        if (entrance == null) {
            context.enter();
            try {
                // Passing the function through a script makes its results JavaScript's values, not the host's.
                entrance = context.eval(IDENTITY).execute(JsValues.function(this, "", RealmHost::enter));
            } finally {
                context.leave();
            }
        }
        Object[] all = Arrays.copyOf(arguments, arguments.length + 1);
        all[arguments.length] = new Handle(action);
        return entrance.execute(all);
    }

    private static @Nullable Object enter(NativeCall call) {
        try {
            return call.handle(call.count() - 1, NativeFunction.class).call(call);
        } catch (StackOverflowError e) {
            throw Errors.createRangeErrorStackOverflow(e, null);
        }
    }

    /** Runs the promise jobs that are queued. */
    public void runJobs() {
        realm.getAgent().processAllPromises(true);
    }

    /** Runs tasks until none is left and none is expected. */
    public void runLoop() {
        checkpoint();
        while (runTask(waitForTask())) {}
    }

    /** Runs tasks until a condition holds. Returns false if the tasks run out first. */
    public boolean runUntil(BooleanSupplier condition) {
        checkpoint();
        while (!condition.getAsBoolean()) {
            if (!runTask(waitForTask())) {
                return false;
            }
        }
        return true;
    }

    /** Runs the tasks that are ready now, and leaves those that they post. */
    public void runReadyTasks() {
        checkpoint();
        for (int left = loop.countReady(); left > 0; left--) {
            runTask(loop.poll());
        }
    }

    /**
     * Runs tasks until a promise settles, and returns its value or throws its reason. Null means that nothing is left
     * that could settle it. Any other value is treated as {@code await} treats it.
     */
    public @Nullable Object await(Object value) {
        var promise = (JSPromiseObject) JsValues.invoke(realm.getPromiseConstructor(), "resolve", value);
        JsValues.invoke(promise, "catch", JsValues.function(this, "", _ -> null));
        if (!runUntil(() -> !JSPromise.isPending(promise))) {
            return null;
        }
        if (JSPromise.isRejected(promise)) {
            throw JsValues.thrown(promise.getPromiseResult());
        }
        return promise.getPromiseResult();
    }

    /** Ends the context as a process exit does: no script can catch it, and no {@code finally} runs. */
    public void exit(int status) {
        realm.getEnv().getContext().closeExited(null, status);
    }

    private @Nullable Runnable waitForTask() {
        Runnable ready = loop.poll();
        return ready != null
                ? ready
                : TruffleSafepoint.setBlockedThreadInterruptibleFunction(null, EventLoop::take, loop);
    }

    private boolean runTask(@Nullable Runnable task) {
        if (task == null) {
            return false;
        }
        try {
            task.run();
        } catch (AbstractTruffleException e) {
            if (!JsValues.isCatchable(e)) {
                throw e;
            }
            uncaught.report(JsValues.caught(e));
        } catch (StackOverflowError e) {
            uncaught.report(JsValues.caught(Errors.createRangeErrorStackOverflow(e, null)));
        }
        checkpoint();
        return true;
    }

    private void checkpoint() {
        do {
            runJobs();
        } while (uncaught.throwNext());
    }

    /** What {@link #close} has to stop, such as the realm's workers. */
    public Set<Runnable> closeActions() {
        return closeActions;
    }

    /** Drops pending tasks and stops the workers. Any thread may call it. The context stays open. */
    @Override
    public void close() {
        loop.close();
        if (wasm != null) {
            wasm.close();
        }
        for (Runnable action : closeActions) {
            action.run();
        }
    }
}
