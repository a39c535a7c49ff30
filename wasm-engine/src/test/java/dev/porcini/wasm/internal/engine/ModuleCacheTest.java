package dev.porcini.wasm.internal.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.porcini.wasm.WasmEngine;
import dev.porcini.wasm.internal.compiler.ModuleCode;
import dev.porcini.wasm.internal.runtime.Instance;
import dev.porcini.wasm.internal.text.TextModule;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** One engine gives the same bytes the same code, and keeps no more than its bound. */
class ModuleCacheTest {
    private static byte[] giving(int result) {
        return TextModule.toBinary("(func (export \"f\") (result i32) (i32.const " + result + "))");
    }

    private static Engine keeping(int modules) {
        long bytes = modules * (ModuleCache.OVERHEAD_BYTES + giving(0).length);
        return new Engine(EngineOptions.DEFAULT, new CodeReuse(bytes, List.of()));
    }

    private static ModuleCode codeOf(Engine engine, int result) {
        return engine.compileOrReuse(giving(result), List.of()).code();
    }

    @Test
    void equalBytesShareTheirCodeAcrossThreadsAndOthersDoNot() {
        Engine engine = keeping(0);

        List<ModuleCode> all = IntStream.range(0, 64)
                .parallel()
                .mapToObj(_ -> codeOf(engine, 1))
                .toList();

        assertEquals(1, all.stream().distinct().count());
        assertNotSame(all.getFirst(), codeOf(engine, 2));
        assertNotSame(all.getFirst(), codeOf(keeping(0), 1));
    }

    @Test
    void anInstanceAloneKeepsItsCodeShared() {
        Engine engine = keeping(0);
        Instance instance = engine.compileOrReuse(giving(1), List.of()).instantiate(List.of());
        System.gc();

        assertSame(instance.module(), codeOf(engine, 1).module());
    }

    @Test
    void theModulesThatWereUsedLastAreKeptUpToTheBound() {
        Engine engine = keeping(2);
        List<WeakReference<ModuleCode>> codes = new ArrayList<>();
        for (int result : new int[] {0, 1, 0, 2}) {
            codes.add(new WeakReference<>(codeOf(engine, result)));
        }

        for (int i = 0; i < 20 && !codes.get(1).refersTo(null); i++) {
            System.gc();
        }

        assertTrue(codes.get(1).refersTo(null));
        assertSame(codes.get(0).get(), codeOf(engine, 0));
        assertSame(codes.get(3).get(), codeOf(engine, 2));
    }

    @Test
    void equalChecksumsAreNotEnough() {
        ModuleCache cache = new ModuleCache(Long.MAX_VALUE);
        ModuleCode first = keeping(0).compile(giving(1)).code();
        ModuleCode second = keeping(0).compile(giving(2)).code();

        assertSame(first, cache.add(7, first));
        assertNull(cache.find(7, giving(2)));
        assertSame(second, cache.add(7, second));
        assertSame(second, cache.find(7, giving(2)));
    }

    @Test
    void eachCompilationGivesItsOwnModuleAndWarnings() {
        List<String> warnings = new ArrayList<>();
        WasmEngine engine = WasmEngine.builder().onWarning(warnings::add).build();
        byte[] bytes = TextModule.toBinary("(module (@custom \"name\" \"\\01\\7f\"))");

        assertNotSame(engine.compile(bytes), engine.compile(bytes));

        assertEquals(2, warnings.size(), warnings::toString);
        assertEquals(warnings.get(0), warnings.get(1));
        assertThrows(IllegalArgumentException.class, () -> WasmEngine.builder().keepModules(-1));
    }

    @Test
    void theWarmUpsSampleIsValidAndIsSplit() {
        assertTrue(WarmUp.compileSample() > 1);
    }
}
