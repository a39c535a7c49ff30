package dev.porcini.shell.session;

import dev.porcini.js.Host;
import dev.porcini.js.Platform;
import dev.porcini.js.Porcini;
import dev.porcini.js.WebApi;
import dev.porcini.js.internal.bridge.HostBridge;
import dev.porcini.js.internal.graal.host.JsValues;
import dev.porcini.js.internal.graal.host.RealmHost;
import dev.porcini.js.internal.graal.modules.Evaluator;
import dev.porcini.shell.io.ExitStatus;
import dev.porcini.shell.io.UserCodeCache;
import dev.porcini.shell.testing.ShellLibrary;
import dev.porcini.wasm.internal.bridge.Bridge;
import dev.porcini.wasm.internal.engine.CodeReuse;
import dev.porcini.wasm.internal.engine.Engine;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import org.graalvm.polyglot.PolyglotException;

/** One run of the shell: a context with all globals. What its scripts throw comes out as a {@code PolyglotException}. */
public final class Session implements AutoCloseable {
    private final SessionSettings settings;
    private final Platform platform;
    private final Host embedding;
    private final RealmHost host;

    public Session(SessionSettings settings) {
        this(settings, PlatformSettings.WORKER);
    }

    public Session(SessionSettings settings, PlatformSettings platform) {
        this.settings = settings;
        this.platform = platform.platform();
        var contexts = new ContextFactory(settings, platform.environment());
        this.embedding = configure(settings)
                .platform(platform.platform())
                .workers(contexts)
                .build()
                .install(contexts.main());
        this.host = HostBridge.accessor().realmOf(embedding);
    }

    private static Porcini.Builder configure(SessionSettings settings) {
        CodeReuse reuse = settings.ownsProcess() ? UserCodeCache.reuse() : CodeReuse.IN_MEMORY;
        Porcini.Builder builder = Porcini.builder()
                .engine(Bridge.accessor().publish(new Engine(settings.wasm(), reuse)))
                .webApis(WebApi.values());
        if (settings.location() != null) {
            builder.location(settings.location().toUri());
        }
        HostBridge.Accessor bridge = HostBridge.accessor();
        bridge.allowAnyWasiFolder(builder);
        bridge.setScriptArguments(builder, settings.scriptArgs());
        bridge.treatRejectionsAsErrors(builder);
        bridge.addGlobals(builder, realm -> ShellLibrary.install(realm, settings.forFunctions()));
        return builder;
    }

    public RealmHost host() {
        return host;
    }

    /** Runs a program to its end, which for a module means past its last top-level {@code await}. */
    public void run(JsProgram program) {
        host.perform(_ -> {
            Object completion = switch (program.goal()) {
                case SCRIPT -> {
                    Evaluator.runScript(host, program.name(), program.url(), program.text());
                    yield null;
                }
                case MODULE -> Evaluator.runModule(host, program.name(), program.url(), program.text());
                case EITHER -> Evaluator.runEither(host, program.name(), program.url(), program.text());
            };
            if (completion != null && host.tasks().await(completion) == null) {
                throw JsValues.error(program.name() + " waits at its top level for a promise that nothing can settle");
            }
            return null;
        });
    }

    /** Runs the event loop until no work is left, and then what the program does as it ends. */
    public void finish() {
        embedding.runUntilIdle();
        host.perform(_ -> {
            host.tasks().runEnding();
            return null;
        });
    }

    /** Prints what ended a program, unless that was {@code quit}, and returns the exit status. */
    public int report(PolyglotException failure) {
        if (failure.isExit()) {
            return failure.getExitStatus();
        }
        var err = new PrintStream(settings.err(), true, StandardCharsets.UTF_8);
        Integer timedOut = ShellLibrary.reportTimeout(host, err);
        if (timedOut != null) {
            return timedOut;
        }
        if (failure.isInternalError() && !failure.isResourceExhausted()) {
            err.print("porcini: internal error: ");
            failure.printStackTrace(err);
        } else {
            err.println(new ErrorReport(host, platform).of(failure));
        }
        return ExitStatus.UNCAUGHT_ERROR;
    }

    /** Ends the session, even while another thread runs a script in it. */
    @Override
    public void close() {
        embedding.close();
        try {
            host.context().close(true);
        } catch (PolyglotException e) {
            if (!e.isExit() && !e.isCancelled()) {
                throw e;
            }
        }
    }
}
