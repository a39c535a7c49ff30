package dev.porcini.jittest.spec;

import dev.porcini.shell.session.JsProgram;
import dev.porcini.shell.session.Session;
import dev.porcini.shell.session.SessionSettings;
import dev.porcini.wasm.internal.engine.EngineOptions;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.graalvm.polyglot.Engine;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.Value;

/**
 * One test file in the form of the Web Platform Tests, which runs in a context of its own.
 *
 * @param tests the folder that the Web Platform Tests call {@code /wasm/jsapi}
 */
record AnyJsFile(Path harness, Path tests, Path file) {
    private static final String INCLUDE = "// META: script=";
    private static final String TESTS_URL = "/wasm/jsapi/";

    record Outcome(int passed, List<String> failures) {}

    Outcome run(Engine engine) throws IOException {
        JsProgram test = JsProgram.read(file.toString());
        OutputStream ignored = OutputStream.nullOutputStream();
        SessionSettings settings =
                new SessionSettings(EngineOptions.DEFAULT, List.of(), test.url(), ignored, ignored, engine, false);
        try (Session session = new Session(settings)) {
            List<String> failures = new ArrayList<>();
            try {
                for (JsProgram program : programs(test)) {
                    session.run(program.as(JsProgram.Goal.SCRIPT));
                }
                session.finish();
            } catch (PolyglotException e) {
                failures.add("uncaught: " + e.getMessage());
            }
            return read(session.host().context().getBindings("js").getMember("suiteResults"), failures);
        }
    }

    private List<JsProgram> programs(JsProgram test) throws IOException {
        List<JsProgram> programs = new ArrayList<>();
        // With these the harness would take the shell for a worker.
        programs.add(
                inline("for (const name of ['WorkerGlobalScope', 'DedicatedWorkerGlobalScope']) delete self[name];"));
        programs.add(JsProgram.read(harness.toString()));
        programs.add(inline(resource("support.js")));
        for (String line : Files.readAllLines(file)) {
            if (line.startsWith(INCLUDE)) {
                String url = line.substring(INCLUDE.length()).trim();
                Path script = url.startsWith(TESTS_URL)
                        ? tests.resolve(url.substring(TESTS_URL.length()))
                        : file.resolveSibling(url);
                programs.add(JsProgram.read(script.toString()));
            }
        }
        programs.add(test);
        programs.add(inline("done();"));
        return programs;
    }

    static String resource(String name) throws IOException {
        try (InputStream in = Objects.requireNonNull(AnyJsFile.class.getResourceAsStream(name))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    /** Reads what {@code support.js} has collected. */
    static Outcome read(Value results, List<String> failures) {
        if (results == null) {
            failures.add("the harness did not finish");
            return new Outcome(0, failures);
        }
        failures.addAll(List.of(results.getMember("failures").as(String[].class)));
        return new Outcome(results.getMember("passed").asInt(), failures);
    }

    private static JsProgram inline(String text) {
        return new JsProgram("<js-api-suite>", null, text, JsProgram.Goal.SCRIPT);
    }
}
