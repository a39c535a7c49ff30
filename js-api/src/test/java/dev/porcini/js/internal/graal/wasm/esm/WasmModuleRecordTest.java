package dev.porcini.js.internal.graal.wasm.esm;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.porcini.js.Host;
import dev.porcini.js.Porcini;
import dev.porcini.wasm.internal.text.TextModule;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.io.IOAccess;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Wasm files among ES modules. */
class WasmModuleRecordTest {
    @TempDir
    Path folder;

    @Test
    void resolvesImportsAsModulePathsAndAllowsACycleWithItsGlue() throws IOException {
        write("node_modules/@scope/pkg/package.json", "{ \"exports\": \"./main.js\" }");
        write("node_modules/@scope/pkg/main.js", "export const base = 40;");
        write("lib/glue.js", """
                import { twice } from "./m.wasm";
                const callback = (n) => twice(n);
                export { callback as "é x" };
                """);
        write("lib/m.wasm", """
                (import "./glue.js" "é x" (func $callback (param i32) (result i32)))
                (import "@scope/pkg" "base" (global $base i32))
                (func (export "twice") (param i32) (result i32) (i32.shl (local.get 0) (i32.const 1)))
                (func (export "any name") (result i32) (i32.add (global.get $base) (call $callback (i32.const 1))))
                """);

        assertEquals("42", run("import { 'any name' as f } from './lib/m.wasm'; export default f();"));
    }

    @Test
    void showsGlobalsAsLiveValuesAndSharesThemBetweenWasmModules() throws IOException {
        write("a.wasm", """
                (global (export "count") (mut i64) (i64.const 1)) (global (export "vector") v128 (v128.const i64x2 0 0))
                """);
        write("watch.js", "import { count } from './a.wasm'; export const seen = [], watch = () => seen.push(count);");
        write("b.wasm", """
                (import "./a.wasm" "count" (global (mut i64))) (import "./watch.js" "watch" (func $watch))
                (func (export "bump") (global.set 0 (i64.const 2)) call $watch (global.set 0 (i64.const 3)))
                """);

        assertEquals("1,2,3,4,ReferenceError,TypeError", run("""
                import * as a from "./a.wasm";
                import { bump } from "./b.wasm";
                import { seen, watch } from "./watch.js";
                watch();
                bump();
                watch();
                WebAssembly.namespaceInstance(a).exports.count.value = 4n;
                watch();
                try { a.vector; } catch (error) { seen.push(error.name); }
                try { WebAssembly.namespaceInstance({}); } catch (error) { seen.push(error.name); }
                export default seen;
                """));
    }

    @Test
    void givesTheSourceWithoutLoadingItsImports() throws IOException {
        write("m.wasm", """
                (import "env" "f" (func $f (param i32) (result i32)))
                (import "wasm:js-string" "length" (func $length (param externref) (result i32)))
                (import "wasm:js/string-constants" "four" (global externref))
                (func (export "g") (result i32) (call $f (call $length (global.get 0))))
                """);

        write("again.js", "import source module from './m.wasm'; export { module };");

        assertEquals("true,env,5", run("""
                import { module } from "./again.js";
                export default [
                  module === await import.source("./m.wasm"),
                  WebAssembly.Module.imports(module).map((wanted) => wanted.module),
                  new WebAssembly.Instance(module, { env: { f: (n) => n + 1 } }).exports.g(),
                ];
                """));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            (import "wasm-js:x" "f" (func))     | LinkError: the import module "wasm-js:x" starts with the reserved
            (import "./glue.js" "wasm:f" (func)) | LinkError: the import name "wasm:f" starts with the reserved
            (func (export "wasm-js:f"))         | LinkError: the export name "wasm-js:f" starts with the reserved
            (import "./glue.js" "g" (func))     | imports "./glue.js" "g", but that module has no such export
            (import "./glue.js" "f" (memory 0)) | LinkError: incompatible import type for "./glue.js" "f"
            (import "./m.wasm" "f" (func)) (export "f" (func 0)) | LinkError: import "./m.wasm" "f" comes from
            (func (result i32))                 | CompileError: type mismatch
            (func unreachable) (start 0)        | m.wasm:wasm-function[0]:0x
            """)
    void rejectsTheImportOfAFaultyModule(String fields, String expected) throws IOException {
        write("glue.js", "export function f() {}");
        write("m.wasm", fields);

        String stack = run("export default await import('./m.wasm').catch((error) => error.stack);");

        assertTrue(stack.contains(expected), stack);
    }

    private void write(String name, String text) throws IOException {
        Path file = folder.resolve(name);
        Files.createDirectories(file.getParent());
        if (name.endsWith(".wasm")) {
            Files.write(file, TextModule.toBinary("(module " + text + ")"));
        } else {
            Files.writeString(file, text);
        }
    }

    /** Imports a module, and gives its default export as a string. */
    private String run(String module) throws IOException {
        write("main.mjs", module);
        try (Context context = Context.newBuilder("js")
                        .allowIO(IOAccess.ALL)
                        .allowExperimentalOptions(true)
                        .option("js.source-phase-imports", "true")
                        .option("engine.WarnInterpreterOnly", "false")
                        .build();
                Host host = Porcini.create().install(context)) {
            String script = "import('" + folder.resolve("main.mjs").toUri() + "').then((m) => String(m.default))";
            return host.await(context.eval("js", script)).asString();
        }
    }
}
