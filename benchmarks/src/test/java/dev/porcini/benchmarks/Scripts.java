package dev.porcini.benchmarks;

import dev.porcini.shell.session.JsProgram;
import dev.porcini.shell.session.Session;
import dev.porcini.shell.session.SessionSettings;
import dev.porcini.wasm.internal.engine.EngineOptions;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Runs a module as the shell would, in this JVM. */
final class Scripts {
    private Scripts() {}

    /** Saves the module in a folder, runs it, and returns the lines that it printed. */
    static List<String> run(Path folder, String module, String... arguments) throws IOException {
        JsProgram program = JsProgram.read(
                Files.writeString(folder.resolve("main.mjs"), module).toString());
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (Session session = new Session(
                new SessionSettings(EngineOptions.DEFAULT, List.of(arguments), program.url(), out, out, null, false))) {
            session.run(program);
            session.finish();
        }
        return out.toString(StandardCharsets.UTF_8).lines().toList();
    }
}
