package dev.porcini.shell;

import java.util.Objects;

/** What {@code --help} and {@code --version} print. */
final class Help {
    private Help() {}

    static String text() {
        return """
                Usage: porcini [OPTIONS] FILE.js|FILE.mjs [ARGS]   run a script or a module; - is standard input
                       porcini [OPTIONS] -e CODE [FILE] [ARGS]     run code, and then the file if there is one
                       porcini [OPTIONS]                           start a REPL
                       porcini [OPTIONS] MODULE [ARGS]             run a .wasm, .wat, .waw or .wae file
                       porcini COMMAND ...                         see porcini COMMAND --help

                Commands:
                  wast          run the specification's test scripts
                  validate      check modules, binary or text
                  parse         turn text into a binary
                  print         turn a binary into text
                  objdump       list a binary's sections and code
                  compile       turn a module into a jar that runs by itself
                  jit-test      run a folder of JavaScript tests in each tier
                  cache         show or remove the launcher's caches
                  doctor        say what is active in this JVM, and which flags the rest lacks
                  jvm-options   write the JVM's flags for an application of your own

                Options, which come before the file:
                  --wasm-compiler=TIERS   baseline, optimizing or baseline+optimizing (the default)
                  --features LIST         a set (1.0, 2.0, 3.0 or all), then features to add, or to remove with -NAME
                  --platform=NAME         what packages take the host for: worker (the default) or node
                  --env NAME[=VALUE]      with --platform=node, add a variable to process.env, which starts empty
                  --trace-tiers           write a line to standard error when a function moves to another tier
                  --no-jit                use a stock JVM without Graal, as an embedder who sets no flags has it
                  -h, --help              show this text
                  --version               show the version

                Options for a module, which runs its export _start under WASI, or else main:
                  --invoke NAME           call this export with ARGS instead, and print the results
                  --dir HOST[::GUEST]     let WASI use a folder
                  --read-only-dir ...     the same, but it can change nothing there
                  --env NAME[=VALUE]      give WASI an environment variable
                  -f                      first write the module's .wae form and its text to standard error

                Examples:
                  porcini examples/hello.js
                  porcini -e 'print(WebAssembly.validate(wasmTextToBinary("(module)")))'
                  porcini --features 2.0,-simd app.mjs input.txt
                  porcini --invoke add math.wat 2 3

                The exit status is 3 after an uncaught error, and 2 for a mistake on the command line.
                """;
    }

    static String version() {
        return "Porcini "
                + Objects.requireNonNullElse(Help.class.getPackage().getImplementationVersion(), "(unpackaged)")
                + ", Java " + Runtime.version();
    }
}
