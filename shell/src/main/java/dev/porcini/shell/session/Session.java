package dev.porcini.shell.session;

import dev.porcini.js.internal.graal.GlobalsInstaller;
import dev.porcini.js.internal.graal.host.HostSettings;
import dev.porcini.js.internal.graal.host.JsValues;
import dev.porcini.js.internal.graal.host.RealmHost;
import dev.porcini.js.internal.graal.modules.Evaluator;
import dev.porcini.js.internal.graal.wasi.WasiLibrary;
import dev.porcini.js.internal.graal.web.WebGlobals;
import dev.porcini.shell.testing.ShellLibrary;
import dev.porcini.wasm.internal.link.Engine;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.graalvm.polyglot.PolyglotException;

/** One run of the shell: a context with all globals. What its scripts throw comes out as a {@code PolyglotException}. */
public final class Session implements AutoCloseable {
    /** The exit status after an uncaught error. */
    public static final int UNCAUGHT_ERROR = 3;

    private static final WasiLibrary WASI = new WasiLibrary(Path::of);

    private final SessionSettings settings;
    private final RealmHost host;

    public Session(SessionSettings settings) {
        this.settings = settings;
        var contexts = new ContextFactory(settings);
        var installer = new GlobalsInstaller(new Engine(settings.wasm()), List.of(WebGlobals.values()), WASI);
        this.host = RealmHost.install(
                contexts.main(), new HostSettings(settings.location(), null, contexts, true, realm -> {
                    installer.accept(realm);
                    ShellLibrary.install(realm, settings.forFunctions());
                }));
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

    /** Runs the event loop until no work is left. */
    public void finish() {
        host.perform(_ -> {
            host.tasks().runLoop();
            return null;
        });
    }

    /** Prints what ended a program, unless that was {@code quit}, and returns the exit status. */
    public int report(PolyglotException failure) {
        if (failure.isExit()) {
            return failure.getExitStatus();
        }
        var err = new PrintStream(settings.err(), true, StandardCharsets.UTF_8);
        if (failure.isInternalError() && !failure.isResourceExhausted()) {
            err.print("porcini: internal error: ");
            failure.printStackTrace(err);
        } else {
            err.println(new ErrorReport(host).of(failure));
        }
        return UNCAUGHT_ERROR;
    }

    /** Ends the session, even while another thread runs a script in it. */
    @Override
    public void close() {
        host.close();
        try {
            host.context().close(true);
        } catch (PolyglotException e) {
            if (!e.isExit() && !e.isCancelled()) {
                throw e;
            }
        }
    }
}
