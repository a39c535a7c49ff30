package dev.porcini.js;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.porcini.wasm.WasmEngine;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.List;
import org.graalvm.polyglot.Context;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConsoleTest {
    private static final Porcini PORCINI =
            Porcini.builder().webApis(WebApi.values()).build();

    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final ByteArrayOutputStream err = new ByteArrayOutputStream();
    private final Context context = Context.newBuilder("js")
            .engine(PorciniTest.ENGINE)
            .allowExperimentalOptions(true)
            .option("js.charset", "UTF-8")
            .out(out)
            .err(err)
            .build();

    private String printed(String code) {
        PORCINI.install(context);
        context.eval("js", code);
        return out.toString(UTF_8);
    }

    @AfterEach
    void close() {
        context.close();
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " ⇒ ", quoteCharacter = '¦', textBlock = """
            'a', 1, -0, 2n, null, undefined, Symbol('s') ⇒ a 1 -0 2n null undefined Symbol(s)
            '%s=%d %i%% %f %j%c %O %x %s', 'a', '1.5', 2.9, '3.5e', [1], 'color: red', 'o' ⇒ a=1.5 2% 3.5 [1] 'o' %x %s
            '%s', '%d', 1 ⇒ %d 1
            '%s %s %d', { a: { b: 1 } }, new (class { toString() { return 'own'; } })(), Symbol() ⇒ { a: [Object] } own NaN
            { a: { b: { c: { d: 1 } } }, 'e-f': ["it's", '\\x1b'] } ⇒ { a: { b: { c: [Object] } }, 'e-f': [ "it's", '\\x1B' ] }
            Object.assign([1, , , 2], { key: 3 }) ⇒ [ 1, <2 empty items>, 2, key: 3 ]
            new Map([[{}, new Set([1])]]), new WeakSet() ⇒ Map(1) { {} => Set(1) { 1 } } WeakSet { <items unknown> }
            Int8Array.of(-1), new ArrayBuffer(1) ⇒ Int8Array(1) [ -1 ] ArrayBuffer { [Uint8Contents]: <00>, byteLength: 1 }
            class A extends Array {}, async function f() {}, () => {} ⇒ [class A extends Array] [AsyncFunction: f] [Function (anonymous)]
            new Date(0), /a/g, Object('s'), Promise.resolve(1) ⇒ 1970-01-01T00:00:00.000Z /a/g [String: 's'] Promise { 1 }
            (() => { const o = new (class Node {})(); o.self = o; return o; })() ⇒ <ref *1> Node { self: [Circular *1] }
            { get a() { throw 1; } }, new Proxy({ b: 1 }, { ownKeys() { throw 1; } }) ⇒ { a: [Getter] } { b: 1 }
            Object.assign(new RangeError('m', { cause: 1 }), { stack: '' }) ⇒ [RangeError: m] { [cause]: 1 }
            new Headers({ a: 1 }), new Blob(['x']) ⇒ Headers { 'a' => '1' } Blob { size: 1, type: '' }
            { [Symbol.for('nodejs.util.inspect.custom')]: () => 'custom' } ⇒ custom
            """)
    void showsValues(String arguments, String expected) {
        assertEquals(expected + "\n", printed("console.log(" + arguments + ")"));
    }

    @Test
    void showsAnInstancesExports() {
        String module = Arrays.toString(WasmEngine.parse("(memory (export \"m\") 1) (func (export \"f\"))"));

        assertEquals(
                """
                [Object: null prototype] {
                  m: Memory [WebAssembly.Memory] {},
                  f: [WebAssembly.Function: 0]
                }
                """,
                printed("console.log(new WebAssembly.Instance(new WebAssembly.Module(new Int8Array(" + module
                        + "))).exports)"));
    }

    @Test
    void showsOnlyTheStartOfALongListInColumns() {
        List<String> lines = printed("console.log(new Uint8Array(1e7).fill(10, 1, 2))")
                .lines()
                .toList();

        assertEquals(List.of("Uint8Array(10000000) [", "  0, 10, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,"), lines.subList(0, 2));
        assertEquals(List.of("  0,  0, 0, 0,", "  ... 9999900 more items", "]"), lines.subList(9, 12));
    }

    @Test
    void drawsATable() {
        assertEquals("""
                ┌─────────┬──────┬───┬────────┐
                │ (index) │ a    │ b │ Values │
                ├─────────┼──────┼───┼────────┤
                │ 0       │ '漢' │   │        │
                │ 1       │      │ 2 │        │
                │ 2       │      │   │ 3      │
                └─────────┴──────┴───┴────────┘
                """, printed("console.table([{ a: '漢' }, { b: 2 }, 3])"));
    }

    @Test
    void groupsCountsAndTimes() {
        String text = printed("""
                console.group('group'); console.info('two\\nlines'); console.count(); console.count(); console.groupEnd();
                console.countReset(); console.count(); console.time('t'); console.timeLog('t', 1); console.timeEnd('t');
                console.timeEnd('t'); console.assert(true, 'hidden'); console.assert(0, '%s', 'shown'); console.dir([[1]], { depth: 0 })""");

        assertEquals(
                "group\n  two\n  lines\n  default: 1\n  default: 2\ndefault: 1\nt: N 1\nt: N\n[ [Array] ]\n",
                text.replaceAll("\\d+\\.\\d{3}ms", "N"));
        assertEquals("Timer 't' does not exist\nAssertion failed: shown\n", err.toString(UTF_8));
    }

    @Test
    void tracesFromTheCaller() {
        printed("function caller() { console.trace('at %d', 1); } caller()");

        assertTrue(err.toString(UTF_8).startsWith("Trace: at 1\n    at caller ("), err.toString(UTF_8));
    }

    @Test
    void keepsTheApplicationsOwn() {
        context.eval("js", "var heard; console = { log(text) { heard = text; } }");

        assertEquals("", printed("console.log('mine')"));
        assertEquals("mine", context.eval("js", "heard").asString());
    }
}
