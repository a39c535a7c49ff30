package dev.porcini.shell.testing;

import dev.porcini.js.internal.graal.host.JsValues;
import dev.porcini.js.internal.graal.host.NativeCall;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;

/** The text of {@code help()}. In {@code functions.txt} each function has a line of usage and one of description. */
final class FunctionHelp {
    private FunctionHelp() {}

    static String of(NativeCall call) {
        List<String> lines = lines();
        if (call.count() == 0) {
            return String.join("\n", lines);
        }
        var text = new StringBuilder();
        for (int argument = 0; argument < call.count(); argument++) {
            int before = text.length();
            for (int i = 0; i < lines.size(); i += 2) {
                if (asksFor(
                        call.get(argument),
                        lines.get(i).substring(0, lines.get(i).indexOf('(')))) {
                    text.append(lines.get(i))
                            .append('\n')
                            .append(lines.get(i + 1))
                            .append('\n');
                }
            }
            if (text.length() == before) {
                throw call.wrongArgument(
                        argument, "one of the shell's functions, its name, or a pattern that matches one");
            }
        }
        return text.toString().stripTrailing();
    }

    private static boolean asksFor(Object wanted, String name) {
        if (JsValues.isObject(JsValues.get(wanted, "test"))) {
            return JsValues.invoke(wanted, "test", name).equals(true);
        }
        String asked = JsValues.stringOf(JsValues.isObject(wanted) ? JsValues.get(wanted, "name") : wanted);
        return asked.equals(name)
                || (name.equals("wasm<Feature>Enabled") && asked.startsWith("wasm") && asked.endsWith("Enabled"));
    }

    private static List<String> lines() {
        try (InputStream in = Objects.requireNonNull(FunctionHelp.class.getResourceAsStream("functions.txt"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8).lines().toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
