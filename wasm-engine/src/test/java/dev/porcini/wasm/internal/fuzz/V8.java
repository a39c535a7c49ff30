package dev.porcini.wasm.internal.fuzz;

import java.io.BufferedReader;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;

/** V8 as a second opinion: a Node process that answers one line for each module. */
final class V8 implements AutoCloseable {
    private final Process process;
    private final DataOutputStream requests;
    private final BufferedReader answers;

    /** @param question {@code run} or {@code validate} */
    V8(String node, String question) throws IOException {
        String script;
        try (var source = V8.class.getResourceAsStream("v8-peer.js")) {
            script = new String(source.readAllBytes(), StandardCharsets.UTF_8);
        }
        process = new ProcessBuilder(
                        node,
                        "--wasm-allow-mixed-eh-for-testing",
                        "--expose-gc",
                        "--stack-size=7000",
                        "-e",
                        script,
                        question)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        requests = new DataOutputStream(process.getOutputStream());
        answers = process.inputReader(StandardCharsets.UTF_8);
    }

    String ask(byte[] module) {
        try {
            requests.writeInt(module.length);
            requests.write(module);
            requests.flush();
            return Objects.requireNonNull(answers.readLine(), "Node has ended");
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    @Override
    public void close() {
        process.destroy();
    }
}
