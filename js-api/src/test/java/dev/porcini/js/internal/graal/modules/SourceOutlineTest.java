package dev.porcini.js.internal.graal.modules;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class SourceOutlineTest {
    /** Code after which a scanner that has lost its place would be inside a string, a comment or a bracket. */
    private static final List<String> OBSTACLES = List.of(
            "x = /'[/]\\//g;",
            "x = a / b; y = '/';",
            "x = (a) / 2; y = '/';",
            "x = a[0] / 2; y = '/';",
            "x = a++ / 2; y = '/';",
            "x = 1. / 2; y = '/';",
            "x = a.return / 2; y = '/';",
            "if (a) /'/.test(b);",
            "function f() { return /'/; } /\"/.test(b);",
            "x = `a ${ { b: `'${c}` }.b } \\` '`;",
            "x = 'a\\'' + \"'\"; /* ' */",
            "class A { #exports = 1; import() {} export() {} }");

    @Test
    void keepsItsPlace() {
        for (String obstacle : OBSTACLES) {
            SourceOutline script = SourceOutline.of(obstacle + " exports.found = 1");
            assertEquals(Set.of("found"), script.exports(), obstacle);
            assertFalse(script.hasModuleSyntax(), obstacle);
            assertTrue(SourceOutline.of(obstacle + " export {}").hasModuleSyntax(), obstacle);
        }
    }

    @Test
    void takesTextThatEndsAnywhere() {
        String text = String.join("\n", OBSTACLES) + " module.exports = { a, 'b': c, ...require('d') }";
        for (int end = 0; end <= text.length(); end++) {
            assertFalse(SourceOutline.of(text.substring(0, end)).hasModuleSyntax(), text.substring(0, end));
        }
    }

    @Test
    void tellsAnEsModuleByItsSyntax() {
        for (String module : List.of("import 'a'", "import{a}from'a'", "f(import.meta.url)", "export default 1")) {
            assertTrue(SourceOutline.of(module).hasModuleSyntax(), module);
        }
        for (String script : List.of("import('a')", "import.source('a')", "a.export = { import: 1 }", "// export {}")) {
            assertFalse(SourceOutline.of(script).hasModuleSyntax(), script);
        }
    }

    @Test
    void findsWhatCompilersPassOn() {
        SourceOutline outline = SourceOutline.of("""
                module.exports = require('replaced');
                module.exports = require('whole');
                tslib.__exportStar(require("typescript"), exports);
                var _babel = require("babel");
                Object.keys(_babel).forEach(function (key) { if (key === "default") return; exports[key] = _babel[key]; });
                var used = require("used");
                if (exports.compared == 1) other.exports.member = 1;""");

        assertEquals(Set.of("whole", "typescript", "babel"), outline.reexports());
        assertEquals(Set.of(), outline.exports());
    }

    @Test
    void aScriptNeedsRequireOnlyIfItCannotStartWithoutIt() {
        assertTrue(SourceOutline.of("const a = require('a')").needsRequire());
        assertTrue(SourceOutline.of("require('a').run()").needsRequire());
        assertFalse(SourceOutline.of("if (onNode) { a = require('a') }").needsRequire());
        assertFalse(SourceOutline.of("if (typeof require === 'function') a = require('a')")
                .needsRequire());
        assertFalse(
                SourceOutline.of("function require(name) {} a = require('a')").needsRequire());
    }
}
