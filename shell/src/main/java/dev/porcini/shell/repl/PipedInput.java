package dev.porcini.shell.repl;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Optional;

/** A REPL's input from a pipe or a file, without prompts. */
final class PipedInput implements Repl.Input {
    private final Repl repl;
    private final BufferedReader lines;

    PipedInput(Repl repl, InputStream in) {
        this.repl = repl;
        this.lines = new BufferedReader(new InputStreamReader(in, StandardCharsets.UTF_8));
    }

    @Override
    public Optional<String> read() {
        try {
            String text = lines.readLine();
            for (String more; text != null && repl.isIncomplete(text) && (more = lines.readLine()) != null; ) {
                text += "\n" + more;
            }
            return Optional.ofNullable(text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
