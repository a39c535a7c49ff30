package dev.porcini.benchmarks;

import dev.porcini.js.Porcini;
import dev.porcini.js.WebApi;
import java.util.Locale;
import org.graalvm.polyglot.Context;

/** The ways to start a context that {@link InstallCost} compares, and the program that times one in a fresh JVM. */
enum ContextStart {
    BARE("GraalJS alone", "'WebAssembly' in globalThis", "false"),
    INSTALLED("With `WebAssembly` installed", "'WebAssembly' in globalThis", "true"),
    WITH_WEB_APIS("With all the web globals too", "'TextDecoder' in globalThis", "true"),
    USED("With `WebAssembly` installed and read", "typeof WebAssembly.Module", "function");

    final String title;
    private final String script;
    final String expected;

    ContextStart(String title, String script, String expected) {
        this.title = title;
        this.script = script;
        this.expected = expected;
    }

    /** Takes the name of a constant, and prints its {@link Timing}. */
    public static void main(String[] arguments) {
        Timing timing = valueOf(arguments[0]).time();
        System.out.printf(Locale.ROOT, "%f %s%n", timing.milliseconds(), timing.result());
    }

    Timing time() {
        long before = System.nanoTime();
        try (Context context = Context.create("js")) {
            if (this == WITH_WEB_APIS) {
                Porcini.builder().webApis(WebApi.values()).build().install(context);
            } else if (this != BARE) {
                Porcini.create().install(context);
            }
            String result = context.eval("js", script).toString();
            return new Timing((System.nanoTime() - before) / 1e6, result);
        }
    }
}
