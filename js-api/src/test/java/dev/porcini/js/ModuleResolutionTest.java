package dev.porcini.js;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Source;
import org.graalvm.polyglot.Value;
import org.graalvm.polyglot.io.IOAccess;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModuleResolutionTest {
    private final Context context = Context.newBuilder("js")
            .engine(PorciniTest.ENGINE)
            .allowIO(IOAccess.ALL)
            .build();
    private final Host host = Porcini.create().install(context);

    @TempDir
    Path temporary;

    private Path root;

    @BeforeEach
    void createFolder() throws IOException {
        root = Files.createDirectory(temporary.toRealPath().resolve("a folder #1 100% é"));
    }

    @AfterEach
    void close() {
        context.close();
    }

    private Path write(String name, String text) throws IOException {
        Files.createDirectories(root.resolve(name).getParent());
        return Files.writeString(root.resolve(name), text);
    }

    /** Writes modules whose default exports are their own names. */
    private void modules(String folder, String... names) throws IOException {
        for (String name : names) {
            write(folder + name, "export default '" + name + "'");
        }
    }

    private void install(String name, String manifest, String... files) throws IOException {
        write("node_modules/" + name + "/package.json", manifest.replace('\'', '"'));
        modules("node_modules/" + name + "/", files);
    }

    /** The default export, or the error, of an import from a module in a subfolder. */
    private String imported(String specifier) throws IOException {
        Path importer = write("src/main.mjs", "(s) => import(s).then(m => m.default, e => e.message)");
        Value load = context.eval(Source.newBuilder("js", importer.toFile()).build());
        return host.await(load.execute(specifier)).toString();
    }

    private void assertRefused(String specifier, String cause) throws IOException {
        String message = imported(specifier);
        assertTrue(
                message.startsWith("Cannot import '" + specifier + "' from main.mjs: ") && message.contains(cause),
                message);
    }

    @Test
    void takesExportsThenModuleThenMain() throws IOException {
        install("a", "{'exports': './e.js', 'module': 'm.js', 'main': 'c.js'}", "e.js", "m.js", "c.js");
        install("b", "{'module': 'm.js', 'main': 'c.js'}", "m.js", "c.js");
        install("@scope/c", "{'module': 'missing.js', 'main': 'lib'}", "lib/index.js", "deep/file.js");
        install("d", "{}", "index.js");

        assertEquals("e.js", imported("a"));
        assertEquals("m.js", imported("b"));
        assertEquals("lib/index.js", imported("@scope/c"));
        assertEquals("deep/file.js", imported("@scope/c/deep/file"));
        assertEquals("index.js", imported("d"));
        assertRefused("a/m.js", "exports no './m.js'");
    }

    @Test
    void followsABrowsersConditionsInThePackagesOrder() throws IOException {
        install("p", """
                {'exports': {
                  '.': {'node': './node.js', 'browser': {'require': './cjs.js'}, 'import': ['./esm.js'], 'default': './any.js'},
                  './*': './any.js', './parts/*.js': './lib/*.js', './parts/hidden/*': null,
                  './server': {'browser': null, 'default': './node.js'}, './escape': './../q/index.js'}}""", "node.js", "cjs.js", "esm.js", "any.js", "lib/x/y.js");

        assertEquals("esm.js", imported("p"));
        assertEquals("any.js", imported("p/other"));
        assertEquals("lib/x/y.js", imported("p/parts/x/y.js"));
        assertRefused("p/parts/hidden/y.js", "exports no");
        assertRefused("p/server", "exports no");
        assertRefused("p/escape", "outside the package");
    }

    @Test
    void aPackageImportsItselfAndItsPrivateNames() throws IOException {
        write("package.json", """
                {"name": "app", "exports": {"./own": "./own.js"}, "imports": {"#util/*": "./util/*.js", "#dep": "dep"}}""");
        modules("", "own.js", "util/a.js");
        install("dep", "{}", "index.js");

        assertEquals("own.js", imported("app/own"));
        assertEquals("util/a.js", imported("#util/a"));
        assertEquals("index.js", imported("#dep"));
        assertRefused("#other", "do not define");
    }

    @Test
    void aFileIsOneModuleUnderAllItsNames() throws IOException {
        write(
                "store/real/index.js",
                "export default `${globalThis.runs = (globalThis.runs ?? 0) + 1} ${import.meta.url}`");
        Files.createSymbolicLink(
                Files.createDirectory(root.resolve("node_modules")).resolve("linked"), root.resolve("store/real"));
        String url = root.resolve("store/real/index.js").toUri().toASCIIString();

        assertEquals("1 " + url, imported("linked"));
        assertEquals("1 " + url, imported("../store/./real"));
        assertEquals("1 " + url, imported(url));
        assertEquals("2 " + url + "?again", imported(url + "?again"));
    }

    @Test
    void loadsJsonAndAwaitsAtTheTopLevel() throws IOException {
        write("src/data.json", "\uFEFF{\"a\": 1}");
        write("src/user.js", """
                import data from './data.json' with { type: 'json' };
                export default await data.a + import.meta.resolve('./data.json').slice(-14);
                new Promise(() => {})""");

        assertEquals("1/src/data.json", imported("./user.js"));
        assertRefused("./data.json", "type: \"json\"");
    }

    @Test
    void saysWhyAnImportFails() throws IOException {
        install("broken", "{");

        assertRefused("./missing.js", "no such file");
        assertRefused("missing", "no node_modules folder holds a package 'missing'");
        assertRefused("broken", "package.json is not valid JSON");
        assertRefused("node:fs", "Node's built-in modules need --platform=node");
    }

    @Test
    void refusesExportsThatMixPathsAndConditions() throws IOException {
        install("mixed", "{'exports': {'.': './a.js', 'import': './a.js'}}", "a.js");

        assertRefused("mixed", "mix paths and conditions");
    }

    @Test
    void aPackagesScopeEndsAtNodeModules() throws IOException {
        write("package.json", "{\"type\": \"module\", \"imports\": {\"#own\": \"./own.js\"}}");
        modules("", "own.js");
        write("node_modules/loose/index.js", "try { require('#own') } catch (e) { module.exports = e.code }");

        assertEquals("own.js", imported("#own"));
        assertEquals("ERR_PACKAGE_IMPORT_NOT_DEFINED", imported("loose"));
    }

    @Test
    void aSyntaxErrorNamesItsLineInEitherFormat() throws IOException {
        write("src/script.js", "exports.a = 1;\nlet b = ;");
        write("src/module.js", "export const a = 1;\n\nlet b = ;");
        write("src/declared.cjs", "export const a = 1;");
        write("src/requirer.cjs", "require('./module.js')");
        write("src/bad.json", "{");
        write("src/json.cjs", "require('./bad')");

        assertTrue(imported("./script.js").contains("script.js:2:8"));
        assertTrue(imported("./module.js").contains("module.js:3:8"));
        assertTrue(imported("./requirer.cjs").contains("module.js:3:8"));
        assertTrue(imported("./declared.cjs").contains("declared.cjs:1:"));
        assertTrue(imported("./json.cjs").contains("bad.json is not valid JSON"));
    }

    @Test
    void refusesANativeAddOn() throws IOException {
        write("src/addon.node", "");
        write("src/loader.cjs", "require('./addon')");

        assertTrue(imported("./loader.cjs").endsWith("it is a native add-on, which Porcini cannot load"));
    }

    @Test
    void findsAModuleThatTheApplicationEvaluatedByName() throws IOException {
        context.eval(Source.newBuilder("js", "export default 'from memory'", "library.mjs")
                .build());

        assertEquals("from memory", imported("library.mjs"));
    }
}
