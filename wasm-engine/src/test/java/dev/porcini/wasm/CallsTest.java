package dev.porcini.wasm;

import static dev.porcini.wasm.Modules.assertFails;
import static dev.porcini.wasm.Modules.assertTraps;
import static dev.porcini.wasm.Modules.compile;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import dev.porcini.wasm.TrapException.Kind;
import java.io.IOException;
import java.lang.invoke.MethodHandle;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import java.util.function.LongUnaryOperator;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** Calls from Java to Wasm and back. */
class CallsTest {
    private static final String RELAY = """
            (module
              (import "host" "mix" (func $mix (param i32 i64 f32 f64) (result f64)))
              (import "host" "greet" (func $greet (param externref) (result externref)))
              (import "host" "swap" (func $swap (param v128 i64) (result i64 v128)))
              (func (export "mix") (param i32 i64 f32 f64) (result f64)
                (call $mix (local.get 0) (local.get 1) (local.get 2) (local.get 3)))
              (func (export "greet") (param externref) (result externref) (return_call $greet (local.get 0)))
              (func (export "swap") (param v128 i64) (result i64 v128)
                (call $swap (i8x16.neg (local.get 0)) (local.get 1))))
            """;

    private static final String CALLS_HOST = """
            (module (import "host" "f" (func $f (result externref))) (func (export "run") (drop (call $f))))""";

    private interface Relay {
        double mix(int a, long b, float c, double d);

        String greet(String name);

        Object[] swap(byte[] vector, long number);

        default String greetTwice(String name) {
            return greet(greet(name));
        }
    }

    private static final class Host implements Relay {
        @Override
        public double mix(int a, long b, float c, double d) {
            return a * 1000d + b * 100d + c * 10d + d;
        }

        @Override
        public String greet(String name) {
            return "dear " + name;
        }

        @Override
        public Object[] swap(byte[] vector, long number) {
            return new Object[] {number, vector};
        }
    }

    private static WasmInstance relay() {
        return compile(RELAY).instantiate(Imports.create().methods("host", new Host()));
    }

    @Test
    void everyTypePassesBothWays() {
        Relay relay = relay().bind(Relay.class);
        assertEquals(1234.5, relay.mix(1, 2, 3, 4.5));
        assertEquals("dear dear reader", relay.greetTwice("reader"));
        byte[] vector = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
        byte[] negated = {0, -1, -2, -3, -4, -5, -6, -7, -8, -9, -10, -11, -12, -13, -14, -15};
        assertArrayEquals(new Object[] {9L, negated}, relay.swap(vector, 9));
        assertFails(IllegalArgumentException.class, "v128, got 3 bytes", () -> relay.swap(new byte[3], 9));
    }

    @Test
    void aHandleHasTheFunctionsExactType() throws Throwable {
        MethodHandle mix = relay().function("mix");
        assertEquals(4321.0, (double) mix.invokeExact(4, 3L, 2f, 1d));
    }

    @Test
    void aFunctionCanHaveAsManyParametersAsAMethod() throws Throwable {
        WasmInstance instance = compile("(module (func (export \"last\") (param %s) (result i64) (local.get 99)))"
                        .formatted("i64 ".repeat(100)))
                .instantiate();
        Object[] arguments = new Object[100];
        Arrays.setAll(arguments, i -> (long) i);
        assertEquals(99L, instance.function("last").invokeWithArguments(arguments));
        WasmInstance wider = compile("(module (func (export \"f\") (param %s)))".formatted("i32 ".repeat(300)))
                .instantiate();
        assertFails(LinkException.class, "300 parameters", () -> wider.function("f"));
    }

    @Test
    void callsAllocateNothing() {
        LongUnaryOperator relay = compile("""
                        (module (import "host" "f" (func $f (param i64) (result i64)))
                          (func (export "applyAsLong") (param i64) (result i64) (call $f (local.get 0))))""")
                .instantiate(Imports.create().function("host", "f", LongUnaryOperator.class, x -> x + 1_000))
                .bind(LongUnaryOperator.class);
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long sum = relay.applyAsLong(0);
        long before = threads.getCurrentThreadAllocatedBytes();
        for (int i = 1; i < 1_000_000; i++) {
            sum = relay.applyAsLong(sum);
        }
        long bytes = threads.getCurrentThreadAllocatedBytes() - before;
        assertEquals(1_000_000_000, sum);
        assertTrue(bytes < 1_000_000, bytes + " bytes for a million calls");
    }

    @Test
    void oneClassImplementsAnInterfaceForAllInstances() {
        Relay first = relay().bind(Relay.class);
        assertSame(first.getClass(), relay().bind(Relay.class).getClass());
    }

    @Test
    void referencesAreCheckedOnTheirWayIn() throws Throwable {
        WasmModule module = compile("""
                (module (type $box (struct (field i32)))
                  (import "host" "box" (func $box (result (ref $box))))
                  (func (export "make") (result (ref $box)) (struct.new $box (i32.const 5)))
                  (func (export "open") (param (ref $box)) (result i32) (struct.get $box 0 (local.get 0)))
                  (func (export "getAsInt") (result i32) (struct.get $box 0 (call $box))))""");
        WasmInstance instance =
                module.instantiate(Imports.create().function("host", "box", Supplier.class, () -> "no box"));
        assertEquals(5, (int)
                instance.function("open").invoke(instance.function("make").invoke()));
        assertFails(
                IllegalArgumentException.class,
                "got a java.lang.String",
                () -> instance.function("open").invoke("no box"));
        assertFails(
                IllegalArgumentException.class,
                "got null",
                () -> instance.function("open").invoke((Object) null));
        assertFails(
                IllegalArgumentException.class, "got a java.lang.String", instance.bind(IntSupplier.class)::getAsInt);
    }

    @Test
    void whatDoesNotFitIsNamed() {
        WasmModule module = compile(CALLS_HOST);
        assertFails(
                LinkException.class,
                "unknown import \"host\" \"f\": expected (func (result externref))",
                module::instantiate);
        assertFails(
                LinkException.class,
                "IntSupplier.getAsInt()",
                () -> module.instantiate(Imports.create().function("host", "f", IntSupplier.class, () -> 1)));
        assertFails(
                IllegalArgumentException.class,
                "3 abstract methods",
                () -> Imports.create().function("host", "f", Relay.class, new Host()));
        WasmInstance instance = compile(
                        "(module (func (export \"run\") (param i32)) (global (export \"get\") i32 (i32.const 0)))")
                .instantiate();
        assertFails(LinkException.class, "(func (param i32)), which does not fit", () -> instance.bind(Runnable.class));
        assertFails(LinkException.class, "is a global, not a func", () -> instance.bind(Supplier.class));
        assertFails(LinkException.class, "unknown export \"accept\"", () -> instance.bind(Consumer.class));
        assertFails(IllegalArgumentException.class, "no interface", () -> instance.bind(String.class));
    }

    @Test
    void anObjectOffersNoMethodOfObjects() {
        WasmModule module = compile("(module (import \"host\" \"getClass\" (func (result externref))))");
        assertFails(
                LinkException.class,
                "unknown import",
                () -> module.instantiate(Imports.create().methods("host", new Host())));
    }

    @Test
    void anImportsExceptionArrivesUnchanged() {
        for (Exception thrown : List.of(new IOException("checked"), new IndexOutOfBoundsException("the host's own"))) {
            Imports imports = Imports.create().function("host", "f", Callable.class, () -> {
                throw thrown;
            });
            assertSame(
                    thrown,
                    assertThrows(
                            Exception.class,
                            compile(CALLS_HOST).instantiate(imports).bind(Runnable.class)::run));
        }
    }

    interface Reentrant {
        void call(WasmInstance importer);
    }

    @Test
    void aWasmExceptionPassesThroughAnImport() {
        WasmInstance instance = compile("""
                        (module (import "host" "f" (func $f)) (tag $e (param i32))
                          (func (export "run") (throw $e (i32.const 8)))
                          (func (export "getAsInt") (result i32)
                            (block $caught (result i32) (try_table (catch $e $caught) (call $f)) (i32.const 0))))""")
                .instantiate(Imports.create()
                        .function(
                                "host",
                                "f",
                                Reentrant.class,
                                self -> self.bind(Runnable.class).run()));
        assertEquals(8, instance.bind(IntSupplier.class).getAsInt());
        assertTraps(Kind.UNCAUGHT_EXCEPTION, instance.bind(Runnable.class)::run);
    }

    @Test
    void aTrapShowsItsWasmFrames() {
        Runnable run = compile("""
                        (module $demo (memory 1)
                          (func $inner (drop (i32.load (i32.const -1))))
                          (func (export "run") (call $inner)))""").instantiate().bind(Runnable.class);
        TrapException trap = assertTraps(Kind.INSTRUCTION, run::run);
        assertEquals("out of bounds memory access", trap.getMessage());
        StackTraceElement[] frames = trap.getStackTrace();
        assertEquals(
                "[demo.inner(wasm-function[0]:0x28), demo.$1(wasm-function[1]:0x2f)]",
                Arrays.toString(Arrays.copyOf(frames, 2)));
        assertTrue(Arrays.stream(frames).anyMatch(frame -> frame.getMethodName().equals("aTrapShowsItsWasmFrames")));
    }
}
