package dev.porcini.js;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.io.FileSystem;
import org.graalvm.polyglot.io.IOAccess;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the platform reaches of its context. jit-test's folder {@code node} tests its modules. */
class NodePlatformTest {
    private static final Porcini NODE =
            Porcini.builder().platform(Platform.NODE).build();

    @TempDir
    Path folder;

    private static Context.Builder builder() {
        return Context.newBuilder("js").engine(PorciniTest.ENGINE);
    }

    /** The value of an expression, or the message of its error. */
    private String outcome(Context.Builder builder, String expression) {
        try (Context context = builder.build()) {
            NODE.install(context);
            context.getBindings("js").putMember("folder", folder.toString());
            return context.eval(
                            "js", "const fs = require('fs'); try { `${" + expression + "}` } catch (e) { e.message }")
                    .asString();
        }
    }

    @Test
    void aContextWithoutGrantsGivesNothing() throws IOException {
        Files.writeString(folder.resolve("secret.js"), "module.exports = 'secret'");

        for (String operation :
                new String[] {"readFileSync", "statSync", "readdirSync", "rmSync", "mkdirSync", "realpathSync"}) {
            String message = outcome(builder(), "fs." + operation + "(folder + '/secret.js')");
            assertTrue(
                    message.startsWith("EACCES") && message.endsWith("(this context has no access to files)"), message);
        }
        assertEquals("false", outcome(builder(), "fs.existsSync(folder)"));
        assertTrue(outcome(builder(), "require(folder + '/secret.js')").endsWith("has no access to files"));
        assertEquals("{}", outcome(builder(), "JSON.stringify(process.env)"));
        assertEquals("/", outcome(builder(), "process.cwd()"));
        assertTrue(outcome(builder(), "new (require('wasi').WASI)({ version: 'preview1', preopens: { '/': folder } })")
                .endsWith("this context has no access to it"));
        assertTrue(outcome(builder(), "new (require('worker_threads').Worker)('', { eval: true })")
                .endsWith("Porcini.builder().workers(...)"));
    }

    @Test
    void aReadOnlyFileSystemStaysSo() throws IOException {
        Path file = Files.writeString(folder.resolve("a"), "kept");
        FileSystem readOnly = FileSystem.newReadOnlyFileSystem(FileSystem.newDefaultFileSystem());
        Context.Builder builder =
                builder().allowIO(IOAccess.newBuilder().fileSystem(readOnly).build());

        assertEquals("kept", outcome(builder, "fs.readFileSync(folder + '/a')"));
        for (String call :
                new String[] {"writeFileSync(%s, '')", "unlinkSync(%s)", "chmodSync(%s, 0)", "truncateSync(%s)"}) {
            assertTrue(outcome(builder, "fs." + call.formatted("folder + '/a'")).startsWith("EACCES"), call);
        }
        assertEquals("kept", Files.readString(file));
    }

    @Test
    void filesAndPackagesComeFromTheContextsFileSystem() throws IOException {
        try (var zip = FileSystems.newFileSystem(folder.resolve("app.zip"), Map.of("create", "true"))) {
            Path glue = Files.createDirectories(zip.getPath("/node_modules/glue"));
            Files.writeString(
                    glue.resolve("index.js"), "module.exports = require('fs').readFileSync(__dirname + '/data')");
            Files.writeString(glue.resolve("data"), "zipped");
            Context.Builder builder = builder()
                    .allowIO(IOAccess.newBuilder()
                            .fileSystem(FileSystem.newFileSystem(zip))
                            .build());

            assertEquals("zipped", outcome(builder, "require('glue')"));
            assertEquals("true", outcome(builder, "fs.statSync('/node_modules').isDirectory()"));
            assertEquals("false", outcome(builder, "fs.existsSync(folder)"));
        }
    }

    @Test
    void theStreamsAreTheContexts() {
        var out = new ByteArrayOutputStream();
        var err = new ByteArrayOutputStream();
        Context.Builder builder = Context.newBuilder("js")
                .option("engine.WarnInterpreterOnly", "false")
                .in(new ByteArrayInputStream("é".getBytes(UTF_8)))
                .out(out)
                .err(err);

        assertEquals("true,1", outcome(builder, "[process.stdout.write(fs.readFileSync(0)), fs.writeSync(2, '!')]"));
        assertEquals("é", out.toString(UTF_8));
        assertEquals("!", err.toString(UTF_8));
    }

    @Test
    void exitEndsOnlyTheContext() {
        Context context = builder().build();
        NODE.install(context);

        var exit = assertThrows(PolyglotException.class, () -> context.eval("js", "process.exit(4)"));

        assertTrue(exit.isExit());
        assertEquals(4, exit.getExitStatus());
    }

    @Test
    void theApplicationsOwnGlobalsStayAndTheWorkersScopeDoesNot() {
        try (Context context = builder().build()) {
            context.eval("js", "var Buffer = 'own', XMLHttpRequest = 'own'");
            Porcini.builder()
                    .webApis(WebApi.values())
                    .platform(Platform.NODE)
                    .build()
                    .install(context);

            assertEquals("ownown", context.eval("js", "Buffer + XMLHttpRequest").asString());
            assertFalse(context.eval("js", "'importScripts' in globalThis").asBoolean());
        }
    }
}
