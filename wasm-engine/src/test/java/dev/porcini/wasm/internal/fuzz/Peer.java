package dev.porcini.wasm.internal.fuzz;

import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Another process that answers requests on its standard streams. Every message is its length and then its bytes. */
final class Peer implements AutoCloseable {
    private final ProcessBuilder program;
    private @Nullable Process process;

    Peer(ProcessBuilder program) {
        this.program = program.redirectError(ProcessBuilder.Redirect.INHERIT);
    }

    /** Node, with one of this package's scripts. */
    static Peer node(String node, List<String> flags, String script, String... arguments) {
        List<String> command = new ArrayList<>(List.of(node));
        command.addAll(flags);
        try (InputStream source = Peer.class.getResourceAsStream(script)) {
            command.addAll(List.of("-e", new String(source.readAllBytes(), StandardCharsets.UTF_8)));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        command.addAll(List.of(arguments));
        return new Peer(new ProcessBuilder(command));
    }

    /** @param question {@code run} or {@code validate} */
    static Peer v8(String node, String question) {
        List<String> flags =
                new ArrayList<>(List.of("--wasm-allow-mixed-eh-for-testing", "--expose-gc", "--stack-size=7000"));
        if (question.equals("run")) {
            flags.add("--experimental-wasm-custom-descriptors");
        }
        return node(node, flags, "v8-peer.js", question);
    }

    /** The answer, or null if the process has ended. The next request then starts another. */
    byte @Nullable [] ask(byte[]... messages) {
        try {
            if (process == null) {
                process = program.start();
            }
            DataOutputStream requests = new DataOutputStream(new BufferedOutputStream(process.getOutputStream()));
            for (byte[] message : messages) {
                write(requests, message);
            }
            return read(new DataInputStream(process.getInputStream()));
        } catch (EOFException ended) {
            close();
            return null;
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    String askForText(byte[]... messages) {
        byte[] answer = ask(messages);
        return answer == null ? "fault: the process has ended" : new String(answer, StandardCharsets.UTF_8);
    }

    static byte[] read(DataInputStream in) throws IOException {
        byte[] message = new byte[in.readInt()];
        in.readFully(message);
        return message;
    }

    static void write(DataOutputStream out, byte[] message) throws IOException {
        out.writeInt(message.length);
        out.write(message);
        out.flush();
    }

    @Override
    public void close() {
        if (process != null) {
            process.destroyForcibly();
            process = null;
        }
    }
}
