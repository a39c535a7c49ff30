package dev.porcini.shell.repl;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jline.reader.Candidate;
import org.jline.reader.CompletingParsedLine;
import org.jline.reader.EOFError;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.ParsedLine;
import org.jline.reader.Parser;
import org.jline.reader.UserInterruptException;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;

/** A REPL's input from a terminal, with editing, history and completion. */
final class TerminalInput implements Repl.Input, Parser {
    private final Repl repl;
    private final LineReader reader;

    TerminalInput(Repl repl, String version) {
        this.repl = repl;
        Terminal terminal;
        try {
            terminal = TerminalBuilder.builder().system(true).dumb(true).build();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        terminal.handle(Terminal.Signal.INT, _ -> repl.interrupt());
        this.reader = LineReaderBuilder.builder()
                .terminal(terminal)
                .parser(this)
                .completer((_, line, candidates) -> complete(line.word(), candidates))
                .variable(LineReader.HISTORY_FILE, Path.of(home(), ".porcini_history"))
                .variable(LineReader.SECONDARY_PROMPT_PATTERN, "... ")
                .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
                .build();
        System.out.println(version + ". help() lists the shell's functions, and Ctrl-D leaves.");
    }

    private static String home() {
        return System.getenv().getOrDefault("HOME", System.getProperty("user.home"));
    }

    @Override
    public Optional<String> read() {
        try {
            return Optional.of(reader.readLine("js> "));
        } catch (UserInterruptException _) {
            return Optional.of("");
        } catch (EndOfFileException _) {
            return Optional.empty();
        }
    }

    @Override
    public ParsedLine parse(String line, int cursor, ParseContext context) {
        if (context == ParseContext.ACCEPT_LINE && repl.isIncomplete(line)) {
            throw new EOFError(-1, -1, "the input goes on");
        }
        int start = cursor;
        while (start > 0 && (Character.isJavaIdentifierPart(line.charAt(start - 1)) || line.charAt(start - 1) == '.')) {
            start--;
        }
        return new PathAtCursor(line, cursor, line.substring(start, cursor));
    }

    @Override
    public boolean isEscapeChar(char character) {
        return false;
    }

    private void complete(String word, List<Candidate> candidates) {
        int dot = word.lastIndexOf('.');
        if (dot != 0) {
            for (String name : repl.namesIn(word.substring(0, Math.max(dot, 0)))) {
                candidates.add(new Candidate(word.substring(0, dot + 1) + name, name, null, null, null, null, false));
            }
        }
    }

    /** A line whose only word is the path, such as {@code a.b}, that ends at the cursor. */
    private record PathAtCursor(String line, int cursor, String word) implements CompletingParsedLine {
        @Override
        public int wordCursor() {
            return word.length();
        }

        @Override
        public int wordIndex() {
            return 0;
        }

        @Override
        public List<String> words() {
            return List.of(word);
        }

        @Override
        public CharSequence escape(CharSequence candidate, boolean complete) {
            return candidate;
        }

        @Override
        public int rawWordCursor() {
            return word.length();
        }

        @Override
        public int rawWordLength() {
            return word.length();
        }
    }
}
