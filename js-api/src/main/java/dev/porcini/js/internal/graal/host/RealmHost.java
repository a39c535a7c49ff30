package dev.porcini.js.internal.graal.host;

import com.oracle.truffle.api.ThreadLocalAction;
import com.oracle.truffle.api.object.HiddenKey;
import com.oracle.truffle.api.source.Source;
import com.oracle.truffle.js.lang.JavaScriptLanguage;
import com.oracle.truffle.js.runtime.JSContext;
import com.oracle.truffle.js.runtime.JSRealm;
import com.oracle.truffle.js.runtime.objects.JSDynamicObject;
import com.oracle.truffle.js.runtime.objects.JSObjectUtil;
import dev.porcini.js.internal.loop.EventLoop;
import dev.porcini.js.internal.url.Url;
import java.io.Closeable;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Value;
import org.jspecify.annotations.Nullable;

/**
 * What the host keeps for one context. {@link #perform} is the way in from outside; the other methods that touch JavaScript
 * need the context entered.
 */
public final class RealmHost implements AutoCloseable {
    private static final HiddenKey KEY = new HiddenKey("porcini-host");

    private final Context context;
    private final JSRealm realm;
    private final EventLoop loop;
    private final HostSettings settings;
    private final ResourceLoader resources;
    private final UncaughtErrors uncaught;
    private final Finalizers finalizers = new Finalizers();
    private final Map<Source, Object> libraryExports = new HashMap<>();
    private final Set<Runnable> closeActions = ConcurrentHashMap.newKeySet();
    private final ContextEntry entry = new ContextEntry(this);
    private final TaskRunner tasks;
    private final Set<Runnable> workerTerminators = ConcurrentHashMap.newKeySet();
    private final Set<ContextDeadline> deadlines = ConcurrentHashMap.newKeySet();

    private final AtomicBoolean hasTimedOut = new AtomicBoolean();

    /** Truffle holds it only weakly. */
    private final Closeable disposal = this::dispose;

    private final @Nullable RealmHost parent;
    private @Nullable WasmSupport wasm;
    private @Nullable Object attachment;

    private RealmHost(Context context, HostSettings settings, EventLoop loop, @Nullable RealmHost parent) {
        this(context, JavaScriptLanguage.getJSRealm(context), settings, loop, parent);
    }

    private RealmHost(
            Context context, JSRealm realm, HostSettings settings, EventLoop loop, @Nullable RealmHost parent) {
        this.context = context;
        this.realm = realm;
        this.loop = loop;
        this.settings = settings;
        this.parent = parent;
        this.resources = new ResourceLoader(
                realm.getEnv(),
                settings.modules(),
                parent == null ? new ConcurrentHashMap<>() : parent.resources.blobs());
        this.uncaught = new UncaughtErrors(this, finalizers);
        this.tasks = new TaskRunner(this);
    }

    /** Sets a context up. */
    public static RealmHost install(Context context, HostSettings settings) {
        GraalCheck.check(context);
        return new RealmHost(context, settings, new EventLoop(), null).attach();
    }

    /** Sets the context of one of this realm's workers up. */
    public RealmHost installWorker(Context workerContext, Url location, EventLoop workerLoop) {
        var inherited = new HostSettings(
                location,
                settings.modules(),
                settings.classPaths(),
                settings.sources(),
                settings.fetcher(),
                settings.workerContexts(),
                true,
                settings.installer());
        return new RealmHost(workerContext, inherited, workerLoop, this).attach();
    }

    /** Makes another realm in this context, with globals of its own. It shares the promise jobs and the event loop. */
    public RealmHost newRealm() {
        var sibling = new RealmHost(context, realm.createChildRealm(), settings, loop, this);
        JSObjectUtil.putHiddenProperty(sibling.realm.getGlobalObject(), KEY, sibling);
        sibling.realm.setAgent(realm.getAgent());
        realm.getEnv().registerOnDispose(sibling.disposal);
        closeActions.add(sibling::close);
        return sibling.inRealm(() -> {
            settings.installer().accept(sibling);
            return sibling;
        });
    }

    /** The host whose global object a value is, or null. */
    public static @Nullable RealmHost ofValue(Object value) {
        return value instanceof JSDynamicObject object && JSObjectUtil.hasHiddenProperty(object, KEY)
                ? ofGlobal(object)
                : null;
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
            var agent = new EventLoopAgent(
                    loop, finalizers, language.getLanguageOptions().agentCanBlock());
            realm.setAgent(agent);
            language.setPromiseRejectionTracker(agent, uncaught);
            realm.getEnv().registerOnDispose(disposal);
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

    public TaskRunner tasks() {
        return tasks;
    }

    /** Precedes the parsing of a script or a module of the program's. */
    public void beforeParsing(Source source) {
        settings.sources().keep(source);
        wasm().beforeParsing(source.getCharacters());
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
        return parent != null && (!parent.context.equals(context) || parent.isWorker());
    }

    /** The realm that started this one as a worker, or made it with {@link #newRealm}. */
    public @Nullable RealmHost creator() {
        return parent;
    }

    /** What relative URLs resolve against. */
    public Url location() {
        Url location = settings.location() != null
                ? settings.location()
                : settings.modules().folder();
        return location != null ? location : resources.workingDirectory();
    }

    public WasmSupport wasm() {
        return Objects.requireNonNull(wasm, "WebAssembly is not installed");
    }

    /** That of the {@link #creator}. */
    public @Nullable WasmSupport parentsWasm() {
        return parent == null ? null : parent.wasm();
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
        return entry.perform(action, arguments);
    }

    boolean isCurrent() {
        return realm.equals(JSRealm.get(null));
    }

    /** Runs code with this as the current one of its context's realms, so that what it makes belongs here. */
    public <T> T inRealm(Supplier<T> action) {
        JSRealm main = JSRealm.getMain(null);
        JSRealm previous = main.enterRealm(null, realm);
        try {
            return action.get();
        } finally {
            main.leaveRealm(null, previous);
        }
    }

    /** Has a thread run an action when it next runs this context's JavaScript. A closed context drops the action. */
    public void runAtSafepoint(Thread thread, Runnable action) {
        try {
            var _ = realm.getEnv()
                    .submitThreadLocal(
                            new Thread[] {thread},
                            new ThreadLocalAction(/* hasSideEffects= */ true, /* synchronous= */ false) {
                                @Override
                                protected void perform(Access access) {
                                    action.run();
                                }
                            });
        } catch (IllegalStateException _) {
            // The context has been closed.
        }
    }

    /** Ends the context as a process exit does: no script can catch it, and no {@code finally} runs. */
    public void exit(int status) {
        realm.getEnv().getContext().closeExited(null, status);
    }

    /** What ends each of the realm's workers. */
    public Set<Runnable> workerTerminators() {
        return workerTerminators;
    }

    void endWorkers() {
        for (Runnable terminator : workerTerminators) {
            terminator.run();
        }
    }

    /** Whether a trap or a deadline has ended some code half way since the last call of this. */
    public boolean wasCutShort() {
        boolean hasTrapped = wasm().takeTrapped();
        return hasTimedOut.getAndSet(false) || hasTrapped;
    }

    void noteTimeout() {
        hasTimedOut.set(true);
    }

    /** Those that are open. */
    Set<ContextDeadline> deadlines() {
        return deadlines;
    }

    /** What else {@link #close} has to do, such as to close files. */
    public Set<Runnable> closeActions() {
        return closeActions;
    }

    /** Drops pending tasks and stops the workers. Any thread may call it. The context stays open. */
    @Override
    public void close() {
        // A worker's thread closes its loop, after it has reported the exit. The program could otherwise end first.
        loop.stop();
        if (wasm != null) {
            wasm.close();
        }
        endWorkers();
        for (Runnable action : closeActions) {
            action.run();
        }
    }

    private void dispose() {
        for (ContextDeadline deadline : deadlines) {
            deadline.close();
        }
        close();
        if (wasm != null) {
            wasm.dispose();
        }
    }
}
