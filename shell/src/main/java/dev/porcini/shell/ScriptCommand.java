package dev.porcini.shell;

import dev.porcini.shell.repl.Repl;
import dev.porcini.shell.session.GraalPacing;
import dev.porcini.shell.session.JsProgram;
import dev.porcini.shell.session.PlatformSettings;
import dev.porcini.shell.session.RecursionProfiles;
import dev.porcini.shell.session.Session;
import dev.porcini.shell.session.SessionSettings;
import dev.porcini.wasm.internal.engine.EngineOptions;
import dev.porcini.wasm.internal.engine.Tiers;
import dev.porcini.wasm.internal.optimizing.Optimizer;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.util.List;
import org.graalvm.polyglot.PolyglotException;

/** The forms of the command that run JavaScript. */
final class ScriptCommand {
    private ScriptCommand() {}

    static int run(Invocation invocation) {
        invocation.allowOnly("-e", "--platform", "--env");
        var platform = PlatformSettings.of(invocation.values("--platform"), invocation.values("--env"));
        List<String> operands = invocation.operands();
        List<String> snippets = invocation.values("-e");
        JsProgram program = operands.isEmpty() ? null : JsProgram.read(operands.getFirst());
        var settings = new SessionSettings(
                invocation.engineOptions(EngineOptions.DEFAULT),
                operands.isEmpty() ? operands : operands.subList(1, operands.size()),
                program == null ? null : program.url(),
                new FileOutputStream(FileDescriptor.out),
                new FileOutputStream(FileDescriptor.err),
                null,
                true);
        GraalPacing pacing =
                settings.wasm().tiers() == Tiers.BOTH && Optimizer.isAvailable() ? GraalPacing.install() : null;
        if (Optimizer.isAvailable()) {
            RecursionProfiles.install();
        }
        // Never closed: the process ends sooner than a context that waits for its compilations.
        var session = new Session(settings, platform);
        if (pacing != null) {
            pacing.holdStart(session.host());
        }
        try {
            for (String code : snippets) {
                session.run(new JsProgram("-e", null, code, JsProgram.Goal.EITHER));
            }
            if (program != null) {
                session.run(program);
            } else if (snippets.isEmpty()) {
                Repl.run(session, Help.version());
            }
            session.finish();
            return 0;
        } catch (PolyglotException e) {
            return session.report(e);
        }
    }
}
