package dev.porcini.shell.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.porcini.wasm.internal.text.HostLocale;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The command line, with the characters that a JVM with no locale has lost. Linux still has their bytes. */
public final class ProcessArguments {
    private static final char LOST = '\uFFFD';

    private ProcessArguments() {}

    public static List<String> of(String[] given) {
        List<String> arguments = List.of(given);
        if (String.join("", given).indexOf(LOST) < 0 || !HostLocale.isAscii()) {
            return arguments;
        }
        try {
            // Each word ends in a zero byte, and the program's own come last.
            String[] words =
                    Files.readString(Path.of("/proc/self/cmdline"), ISO_8859_1).split("\0", -1);
            List<String> restored = new ArrayList<>(arguments);
            for (int i = given.length - 1, word = words.length - 2; i >= 0 && word >= 0; i--, word--) {
                byte[] bytes = words[word].getBytes(ISO_8859_1);
                if (!new String(bytes, US_ASCII).equals(given[i])) {
                    // The rest came from a file of arguments.
                    break;
                }
                restored.set(i, new String(bytes, UTF_8));
            }
            return restored;
        } catch (IOException _) {
            return arguments;
        }
    }
}
