package dev.porcini.webidl;

import java.util.List;

/** Collects the lines of one generated file, and indents them by their braces. */
final class JavaSource {
    private final StringBuilder text = new StringBuilder();
    private int depth;

    JavaSource(String packageName, List<String> importedPackages) {
        line("// Generated from Web IDL. Edit the IDL, not this file.");
        line("package " + packageName + ";");
        line("");
        line("import com.oracle.truffle.api.CompilerDirectives;");
        line("import com.oracle.truffle.api.exception.AbstractTruffleException;");
        line("import com.oracle.truffle.js.runtime.JSRealm;");
        line("import com.oracle.truffle.js.runtime.objects.*;");
        line("import dev.porcini.js.internal.graal.idl.*;");
        importedPackages.forEach(name -> line("import " + name + ".*;"));
        line("import java.util.List;");
        line("import org.jspecify.annotations.Nullable;");
        line("");
    }

    void line(String line) {
        if (line.startsWith("}")) {
            depth--;
        }
        text.append(line.isEmpty() ? "" : "    ".repeat(depth)).append(line).append('\n');
        if (line.endsWith("{")) {
            depth++;
        }
    }

    static String quote(String text) {
        return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    }

    @Override
    public String toString() {
        return text.toString();
    }
}
