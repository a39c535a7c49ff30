package dev.porcini.shell.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Console;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;

/** The process's streams, in UTF-8 whatever the locale. A test gives its own. */
public record StandardStreams(InputStream in, OutputStream out, OutputStream err, boolean areTheProcesses) {
    /** The name that stands for standard input or output. */
    public static final String DASH = "-";

    private static final int READ_BYTES = 1 << 18;

    public static StandardStreams ofProcess() {
        return new StandardStreams(
                System.in, new FileOutputStream(FileDescriptor.out), new FileOutputStream(FileDescriptor.err), true);
    }

    /** A file's name for messages. */
    public static String nameOf(String file) {
        return file.equals(DASH) ? "<stdin>" : file;
    }

    /** Reads a whole file, or standard input for a dash. */
    public byte[] read(String file) {
        try {
            return file.equals(DASH) ? in.readAllBytes() : readFile(Path.of(file));
        } catch (IOException | InvalidPathException e) {
            throw Failure.of("read", nameOf(file), e);
        } catch (OutOfMemoryError e) {
            throw Failure.in(nameOf(file), "cannot read: it is over 2 GiB, or too large for the Java heap");
        }
    }

    /** In one piece, the JDK would read through a native buffer as large as the file, which doubles the time. */
    private static byte[] readFile(Path file) throws IOException {
        try (InputStream stream = Files.newInputStream(file)) {
            byte[] bytes = new byte[(int) Math.min(Files.size(file), Integer.MAX_VALUE)];
            int size = 0;
            for (int count = 1; count > 0; size += count) {
                count = stream.readNBytes(bytes, size, Math.min(READ_BYTES, bytes.length - size));
            }
            // A pipe has no size, and a file can change while it is read.
            byte[] rest = stream.readAllBytes();
            byte[] all = size == bytes.length && rest.length == 0 ? bytes : Arrays.copyOf(bytes, size + rest.length);
            System.arraycopy(rest, 0, all, size, rest.length);
            return all;
        }
    }

    public void printLine(String line) {
        writeLine(out, line);
    }

    public void printError(String line) {
        writeLine(err, line);
    }

    /** As with {@code System.out}, a reader that has gone away does not stop the command. */
    private static void writeLine(OutputStream stream, String line) {
        PrintStream printer = new PrintStream(stream, false, UTF_8);
        printer.print(line + "\n");
        printer.flush();
    }

    public boolean outIsTerminal() {
        return isTerminal(1);
    }

    public boolean outIsFile() {
        return areTheProcesses && Files.isRegularFile(Path.of("/dev/stdout"));
    }

    public boolean errIsTerminal() {
        return isTerminal(2);
    }

    @SuppressWarnings("SystemConsoleNull") // From JDK 25 on it can be null again.
    public boolean isTerminal(int descriptor) {
        if (!areTheProcesses) {
            return false;
        }
        try {
            String device = Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor))
                    .toString();
            return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
        } catch (IOException | UnsupportedOperationException e) {
            // Java itself can only tell whether input and output are both a terminal.
            Console console = System.console();
            return console != null && console.isTerminal();
        }
    }
}
