package dev.porcini.shell.session;

import java.util.Map;
import java.util.function.Supplier;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Engine;
import org.graalvm.polyglot.io.IOAccess;
import org.jspecify.annotations.Nullable;

/** Makes the contexts of one session: the main one, and as a supplier those of its workers. */
public final class ContextFactory implements Supplier<Context> {
    private static final Map<String, String> ENGINE_OPTIONS = Map.of("engine.WarnInterpreterOnly", "false");

    /** The language that a current browser has, without GraalJS's own globals, which glue code takes for other hosts. */
    private static final Map<String, String> LANGUAGE_OPTIONS = Map.of(
            "js.ecmascript-version", "staging",
            "js.source-phase-imports", "true",
            "js.stack-trace-api", "true",
            "js.text-encoding", "true",
            "js.timer-resolution", "1",
            "js.charset", "UTF-8",
            "js.global-arguments", "false",
            "js.graal-builtin", "false",
            "js.load", "false",
            "js.print", "false");

    private final SessionSettings settings;
    private final Map<String, String> environment;
    private @Nullable Engine workerEngine;

    ContextFactory(SessionSettings settings, Map<String, String> environment) {
        this.environment = environment;
        this.settings = settings;
        this.workerEngine = settings.sharedEngine();
    }

    public static Engine newEngine() {
        return Engine.newBuilder()
                .allowExperimentalOptions(true)
                .options(ENGINE_OPTIONS)
                .build();
    }

    /** A context that shares no engine gets faster code, since the compiler can take its objects as constants. */
    Context main() {
        Engine shared = settings.sharedEngine();
        return (shared == null ? builder().options(ENGINE_OPTIONS) : builder().engine(shared)).build();
    }

    @Override
    public synchronized Context get() {
        if (workerEngine == null) {
            workerEngine = newEngine();
        }
        return builder().engine(workerEngine).build();
    }

    private Context.Builder builder() {
        return Context.newBuilder()
                .allowExperimentalOptions(true)
                .options(LANGUAGE_OPTIONS)
                .allowIO(IOAccess.newBuilder().allowHostFileAccess(true).build())
                .environment(environment)
                .allowCreateThread(true)
                .out(settings.out())
                .err(settings.err());
    }
}
