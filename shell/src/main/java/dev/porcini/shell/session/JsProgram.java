package dev.porcini.shell.session;

import dev.porcini.js.internal.url.Url;
import dev.porcini.shell.io.ScriptText;
import dev.porcini.shell.io.UsageException;
import dev.porcini.wasm.internal.text.HostLocale;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/**
 * JavaScript to run.
 *
 * @param url where it came from, if that is a file
 */
public record JsProgram(String name, @Nullable Url url, String text, Goal goal) {
    /** How the text is parsed. */
    public enum Goal {
        SCRIPT,
        MODULE,
        /** A script, unless it has {@code import}, {@code export} or a top-level {@code await}. */
        EITHER
    }

    /** Reads a file, or standard input for {@code -}. */
    public static JsProgram read(String path) {
        var file = new File(path);
        boolean standardInput = path.equals("-");
        try (InputStream in = standardInput ? System.in : new FileInputStream(file)) {
            String text = ScriptText.decode(in.readAllBytes());
            if (standardInput) {
                return new JsProgram("<stdin>", null, text, Goal.EITHER);
            }
            Url url = Url.ofFile(
                    file.toPath().toAbsolutePath().normalize().toString().replace(File.separatorChar, '/'));
            return new JsProgram(path, url, text, path.endsWith(".mjs") ? Goal.MODULE : Goal.EITHER);
        } catch (IOException _) {
            if (path.equals("cache") && !file.isFile()) {
                throw new UsageException("only the bash launcher has caches, and its command 'cache' takes no options");
            }
            String cause =
                    file.isDirectory() ? "it is a directory" : file.exists() ? "permission denied" : "no such file";
            boolean commandLike = !file.exists() && !path.contains(".") && !path.contains("/");
            throw new UsageException(
                    commandLike
                            ? "'" + path + "' is neither a command nor a file; see porcini --help"
                            : "cannot read '" + path + "': " + cause + HostLocale.adviceFor(path));
        }
    }

    public JsProgram as(Goal newGoal) {
        return new JsProgram(name, url, text, newGoal);
    }
}
