package dev.porcini.js;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.porcini.wasm.WasmEngine;
import java.io.Closeable;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.Source;
import org.graalvm.polyglot.Value;
import org.graalvm.polyglot.io.IOAccess;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Packages from the class path or a folder, in contexts that have no access to files. */
class ModuleRootsTest {
    private static final String SECRET = "not for scripts";

    enum Place {
        JAR,
        CLASSES_FOLDER,
        FOLDER,
        ZIP_FILE_SYSTEM
    }

    private final Map<String, byte[]> files = new HashMap<>();
    private final List<Closeable> opened = new ArrayList<>();

    @TempDir
    Path folder;

    ModuleRootsTest() {
        add("secret.js", "export default '" + SECRET + "'");
        add("secret.json", '"' + SECRET + '"');
        add("node_modules-private/secret.json", '"' + SECRET + '"');
        add("node_modules/@kit/adder/package.json", "{ \"type\": \"module\", \"exports\": \"./lib/index.js\" }");
        add("node_modules/@kit/adder/lib/index.js", """
                import { two } from './two.js';
                import legacy from 'legacy';
                const { instance } = await WebAssembly.instantiateStreaming(fetch(new URL('add.wasm', import.meta.url)));
                export const sum = instance.exports.add(two, legacy.forty);
                export const fromWorker = await new Promise((resolve) => {
                  new Worker(new URL('worker.js', import.meta.url), { type: 'module' }).onmessage = (event) => resolve(event.data);
                });""");
        add("node_modules/@kit/adder/lib/two.js", "export const two = 2");
        add("node_modules/@kit/adder/lib/worker.js", "import legacy from 'legacy'; postMessage(legacy.forty + 1)");
        files.put(
                "node_modules/@kit/adder/lib/add.wasm",
                WasmEngine.parse(
                        "(func (export \"add\") (param i32 i32) (result i32) (i32.add (local.get 0) (local.get 1)))"));
        add("node_modules/legacy/index.js", "exports.forty = require('./numbers').forty; exports.require = require;");
        add("node_modules/legacy/numbers/index.json", "{ \"forty\": 40 }");
    }

    @AfterEach
    void closeAll() throws IOException {
        for (Closeable resource : opened) {
            resource.close();
        }
    }

    private void add(String name, String text) {
        files.put(name, text.getBytes(UTF_8));
    }

    private static Context newContext() {
        return Context.newBuilder("js")
                .option("engine.WarnInterpreterOnly", "false")
                .build();
    }

    /** It has no entries for folders, as some tools' jars have none. */
    private Path jar() throws IOException {
        Path jar = folder.resolve("my app.jar");
        try (var zip = new ZipOutputStream(Files.newOutputStream(jar))) {
            for (Map.Entry<String, byte[]> file : files.entrySet()) {
                zip.putNextEntry(new ZipEntry(file.getKey()));
                zip.write(file.getValue());
            }
        }
        return jar;
    }

    private Path unpacked() throws IOException {
        Path top = folder.resolve("my classes");
        for (Map.Entry<String, byte[]> file : files.entrySet()) {
            Files.createDirectories(top.resolve(file.getKey()).getParent());
            Files.write(top.resolve(file.getKey()), file.getValue());
        }
        Files.createSymbolicLink(top.resolve("node_modules/legacy/link.json"), Path.of("../../secret.json"));
        Files.createSymbolicLink(top.resolve("node_modules/up"), top);
        Files.createSymbolicLink(top.resolve("node_modules/alias"), Path.of("legacy"));
        return top;
    }

    private URLClassLoader loaderOf(Path path) throws IOException {
        var loader = new URLClassLoader(new URL[] {path.toUri().toURL()}, null);
        opened.add(loader);
        return loader;
    }

    private Porcini.Builder from(Place place) throws IOException {
        Porcini.Builder builder = Porcini.builder().webApis(WebApi.values()).workers(ModuleRootsTest::newContext);
        return switch (place) {
            case JAR -> builder.modules(loaderOf(jar()), "node_modules");
            case CLASSES_FOLDER -> builder.modules(loaderOf(unpacked()), "/node_modules/");
            case FOLDER -> builder.modules(unpacked().resolve("node_modules"));
            case ZIP_FILE_SYSTEM -> {
                FileSystem zip = FileSystems.newFileSystem(jar());
                opened.add(zip);
                yield builder.modules(zip.getPath("node_modules"));
            }
        };
    }

    @ParameterizedTest
    @EnumSource
    void importsRequiresFetchesAndWorkersAllWork(Place place) throws IOException {
        Porcini porcini = from(place)
                .fetch(_ -> CompletableFuture.failedFuture(new IOException("the handler was asked")))
                .build();
        try (Context context = newContext();
                Host host = porcini.install(context)) {
            Value adder = host.importModule("@kit/adder");
            assertEquals(42, adder.getMember("sum").asInt());
            assertEquals(41, adder.getMember("fromWorker").asInt());
            assertEquals(
                    2,
                    host.importModule("./@kit/adder/lib/two.js")
                            .getMember("two")
                            .asInt());
            PolyglotException missing = assertThrows(PolyglotException.class, () -> host.importModule("absent"));
            assertTrue(
                    missing.getMessage().contains("no node_modules folder holds a package 'absent'"),
                    missing.getMessage());
        }
    }

    @ParameterizedTest
    @EnumSource
    void theNodePlatformCanReadThemAndChangeNothing(Place place) throws IOException {
        add("node_modules/reader/data.txt", "contents");
        add("node_modules/reader/index.js", """
                const fs = require('fs'), file = __dirname + '/data.txt';
                const codeOf = (action) => { try { action() } catch (error) { return error.code } };
                exports.report = [fs.readFileSync(file, 'utf8'), fs.statSync(file).size, fs.readdirSync(__dirname).sort(),
                  fs.existsSync(file + 'x'), codeOf(() => fs.writeFileSync(file, '')), codeOf(() => fs.unlinkSync(file))].join(' ');""");
        try (Context context = newContext();
                Host host = from(place).platform(Platform.NODE).build().install(context)) {
            assertEquals(
                    "contents 8 data.txt,index.js false EROFS EROFS",
                    host.importModule("reader").getMember("report").asString());
        }
    }

    @ParameterizedTest
    @EnumSource
    void nothingEscapesTheRoot(Place place) throws IOException {
        add(
                "node_modules/sly/package.json",
                "{ \"main\": \"../../secret.js\", \"browser\": { \"./a.js\": \"../../secret.js\" } }");
        add("node_modules/slier/package.json", "{ \"exports\": { \"./*\": \"./*\", \".\": \"./../../secret.js\" } }");
        List<String> ways = new ArrayList<>(List.of(
                "sly",
                "sly/a.js",
                "slier",
                "slier/../../secret.json",
                "legacy/../../secret.json",
                "legacy/link.json",
                "./legacy/link.json",
                "up/secret.json",
                "./up/secret.json",
                "../secret.json",
                "../secret.js",
                "../../../../secret.json",
                "/secret.json",
                "./%2e%2e/secret.json",
                "./..%2fsecret.json",
                "./legacy%2f..%2f..%2fsecret.json",
                "./..%5csecret.json",
                "..\\secret.json",
                "./%252e%252e/secret.json",
                "./legacy/%00/../../../secret.json",
                "../node_modules-private/secret.json",
                ".//../secret.json"));
        Porcini.Builder builder = from(place);
        Path outside = Files.writeString(folder.resolve("outside.json"), '"' + SECRET + '"');
        ways.addAll(List.of(
                outside.toString(),
                outside.toUri().toString(),
                "./" + outside,
                "jar:" + folder.toUri() + "my%20app.jar!/secret.json"));
        for (Platform platform : Platform.values()) {
            try (Context context = newContext();
                    Host host = builder.platform(platform).build().install(context)) {
                Value attempt = context.eval("js", """
                        async (require, way) => {
                          const url = () => new URL(way, 'file:///_porcini/node_modules/');
                          const outcomes = await Promise.allSettled([
                            () => import(way), () => import(way, { with: { type: 'json' } }), () => require(way), () => require('../' + way),
                            () => fetch(url()).then((response) => response.text()),
                            () => require('fs').readFileSync('/_porcini/node_modules/' + way, 'utf8'),
                          ].map(async (attempt) => attempt()));
                          return outcomes.map(({ value, reason }) => JSON.stringify(value) ?? String(reason)).join();
                        }""");
                Value require = host.importModule("legacy").getMember("require");
                String allowed = host.await(attempt.execute(require, "./legacy/numbers/index.json"))
                        .asString();
                assertTrue(allowed.contains("40"), allowed);
                for (String way : ways) {
                    String outcome = host.await(attempt.execute(require, way)).asString();
                    assertFalse(outcome.contains(SECRET), way + ": " + outcome);
                }
            }
        }
    }

    @Test
    void aLinkInsideTheRootIsTheSameModule() throws IOException {
        try (Context context = newContext();
                Host host = from(Place.FOLDER).build().install(context)) {
            assertEquals(
                    host.importModule("legacy").getMember("default"),
                    host.importModule("alias").getMember("default"));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "plain org.webjars.npm/plain webjars/plain",
                "@scope/name org.webjars.npm/scope__name webjars/scope__name",
                "plain org.mvnpm/plain _static/plain",
                "@scope/name org.mvnpm.at.scope/name _static/at/scope/name"
            })
    void webJarsAndMvnpmJarsAreFound(String layout) throws IOException {
        String[] parts = layout.split(" ", 3);
        add("META-INF/maven/" + parts[1] + "/pom.properties", "version=1.2.3");
        add("META-INF/resources/" + parts[2] + "/1.2.3/package.json", "{ \"main\": \"dist/main.mjs\" }");
        add("META-INF/resources/" + parts[2] + "/1.2.3/dist/main.mjs", "export { forty } from 'legacy'");
        try (Context context = newContext();
                Host host = from(Place.JAR).build().install(context)) {
            assertEquals(40, host.importModule(parts[0]).getMember("forty").asInt());
        }
    }

    @Test
    void aModuleInAJarImportsItsNeighbourAsInPlainGraalJs() throws IOException {
        add("app/main.mjs", "import { seven } from './seven.mjs'; globalThis.result = seven");
        add("app/seven.mjs", "export const seven = 7");
        try (Context context = Context.newBuilder("js")
                        .option("engine.WarnInterpreterOnly", "false")
                        .allowIO(IOAccess.ALL)
                        .build();
                Host _ = Porcini.create().install(context)) {
            context.eval(Source.newBuilder("js", loaderOf(jar()).getResource("app/main.mjs"))
                    .build());
            assertEquals(7, context.eval("js", "result").asInt());
        }
    }

    @Test
    void aRootMustBeAFolder() {
        for (String root : List.of("", "/", "a/../b", ".")) {
            assertThrows(
                    IllegalArgumentException.class,
                    () -> Porcini.builder().modules(getClass().getClassLoader(), root));
        }
        assertThrows(IllegalArgumentException.class, () -> Porcini.builder().modules(folder.resolve("absent")));
    }

    @Test
    void bytesGoInAndComeOutOfEveryBufferAndView() {
        try (Context context = newContext();
                Host host = Porcini.create().install(context)) {
            byte[] original = {1, -1, 127, -128};
            Value array = host.bytes(original);
            original[0] = 9;
            assertEquals(
                    "true 1,255,127,128",
                    context.eval("js", "a => `${a instanceof Uint8Array} ${a}`")
                            .execute(array)
                            .asString());
            for (String view : List.of(
                    "a => a.buffer.slice(2)",
                    "a => a.subarray(2)",
                    "a => new Int16Array(a.buffer, 2)",
                    "a => new DataView(a.buffer, 2)",
                    "a => { const shared = new SharedArrayBuffer(2); new Uint8Array(shared).set(a.subarray(2)); return shared }",
                    "a => { const all = new Uint8Array(new WebAssembly.Memory({ initial: 1 }).buffer); all.set(a); return all.subarray(2, 4) }")) {
                assertArrayEquals(
                        new byte[] {127, -128},
                        host.toBytes(context.eval("js", view).execute(array)),
                        view);
            }
            assertEquals(
                    "expected a buffer or a view of one from this context, got a value of type Array",
                    assertThrows(IllegalArgumentException.class, () -> host.toBytes(context.eval("js", "[1]")))
                            .getMessage());
        }
    }
}
