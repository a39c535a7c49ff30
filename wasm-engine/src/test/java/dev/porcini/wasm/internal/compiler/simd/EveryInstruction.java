package dev.porcini.wasm.internal.compiler.simd;

import com.sun.management.ThreadMXBean;
import dev.porcini.wasm.WasmEngine;
import dev.porcini.wasm.WasmInstance;
import dev.porcini.wasm.internal.syntax.Feature;
import dev.porcini.wasm.internal.syntax.Immediates;
import dev.porcini.wasm.internal.syntax.Opcode;
import dev.porcini.wasm.internal.syntax.Operands;
import dev.porcini.wasm.internal.syntax.V128;
import dev.porcini.wasm.internal.syntax.types.NumType;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Random;

/** Runs each vector instruction in a loop over fixed operands, cold and then hot, and describes the results. */
public final class EveryInstruction {
    private static final int ROWS = 512;
    private static final int ROW_BYTES = 48;
    private static final int OUTPUT = ROWS * ROW_BYTES;
    private static final int WARMING_CALLS = 60;
    private static final long[] EDGES = {
        0,
        -1,
        0x8000_0000_8000_0000L,
        0x7FFF_FFFF_7FFF_FFFFL,
        0x8000_8000_7FFF_8000L,
        0x807F_80FF_017F_0080L,
        0x0F03_1007_001F_0208L,
        0x7F80_0000_FF80_0000L,
        0x7FC0_0000_7F80_0001L,
        0x7FF0_0000_0000_0001L,
        Long.MIN_VALUE,
        0x3F00_0000_BF00_0000L,
        0x4020_0000_C060_0000L,
        0x4B00_0001_CAFF_FFFFL,
        0x4F00_0000_BE99_999AL,
        0x0001_0000_FFFF_7FFFL
    };

    /** What a program saw of one instruction. */
    record Outcome(String cold, String hot, boolean allocates) {}

    public interface Loop {
        void run();
    }

    private EveryInstruction() {}

    public static void main(String[] arguments) {

        for (Opcode opcode : all()) {
            Outcome outcome = run(opcode, WARMING_CALLS);
            System.out.println(String.join(
                    " ", opcode.text(), outcome.cold, outcome.hot, outcome.allocates ? "allocates" : "frugal"));
        }
    }

    static List<Opcode> all() {
        return Arrays.stream(Opcode.values())
                .filter(opcode -> opcode.feature() == Feature.SIMD || opcode.feature() == Feature.RELAXED_SIMD)
                .toList();
    }

    static Outcome run(Opcode opcode, int calls) {
        return run(opcode, calls, "");
    }

    /** @param preamble code that comes first in the function */
    static Outcome run(Opcode opcode, int calls, String preamble) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        try (WasmInstance instance = WasmEngine.create()
                .compile(WasmEngine.parse(moduleFor(opcode, preamble)))
                .instantiate()) {
            Random random = new Random(opcode.number());
            for (int at = 0; at < OUTPUT; at += Long.BYTES) {
                instance.memory("memory")
                        .writeLong(at, random.nextBoolean() ? EDGES[random.nextInt(EDGES.length)] : random.nextLong());
            }
            Loop loop = instance.bind(Loop.class);
            loop.run();
            String cold = digest(opcode, instance);
            for (int i = 0; i < calls; i++) {
                loop.run();
            }
            instance.memory("memory").writeBytes(OUTPUT, new byte[ROWS * 16]);
            long before = threads.getCurrentThreadAllocatedBytes();
            loop.run();
            boolean allocates = threads.getCurrentThreadAllocatedBytes() - before > ROWS;
            return new Outcome(cold, digest(opcode, instance), allocates);
        }
    }

    /** The forms may give different NaNs, but only quiet ones. */
    private static String digest(Opcode opcode, WasmInstance instance) {
        ByteBuffer results = ByteBuffer.wrap(instance.memory("memory").readBytes(OUTPUT, ROWS * 16))
                .order(ByteOrder.LITTLE_ENDIAN);
        for (int at = 0; at < results.limit(); at += Integer.BYTES) {
            if (opcode.text().startsWith("f32x4") && (results.getInt(at) & 0x7FC0_0000) == 0x7FC0_0000) {
                results.putFloat(at, Float.NaN);
            } else if (opcode.text().startsWith("f64x2")
                    && at % Long.BYTES == 0
                    && (results.getLong(at) >>> 51 & 0xFFF) == 0xFFF) {
                results.putDouble(at, Double.NaN);
            }
        }
        return Integer.toHexString(Arrays.hashCode(results.array()));
    }

    private static String moduleFor(Opcode opcode, String preamble) {
        Operands types = Objects.requireNonNull(opcode.operands());
        boolean accesses = opcode.immediates() == Immediates.MEMARG || opcode.immediates() == Immediates.MEMARG_LANE;
        boolean stores = types.results().length == 0;
        StringBuilder code = new StringBuilder(stores ? "" : "local.get $out ");
        code.append(!accesses ? "" : stores ? "local.get $out " : "local.get $in ");
        for (int i = 0; i < types.params().length; i++) {
            code.append("local.get $in %s.load offset=%d ".formatted(nameOf(types.params()[i]), 16 * i));
        }
        code.append(opcode.text())
                .append(
                        switch (opcode.immediates()) {
                            case V128 -> " i32x4 1 -2 3 -4";
                            case SHUFFLE -> " 31 0 17 5 5 16 9 2 30 15 1 8 24 23 7 12";
                            case LANE, MEMARG_LANE -> " " + (16 / opcode.width() - 1);
                            default -> "";
                        })
                .append(stores ? "" : " " + nameOf(types.results()[0]) + ".store");
        return """
                (module (memory (export "memory") 1)
                  (func (export "run") (local $in i32) (local $out i32)
                    %4$s
                    (local.set $out (i32.const %d))
                    (loop $next
                      %s
                      (local.set $out (i32.add (local.get $out) (i32.const 16)))
                      (br_if $next (i32.ne (local.tee $in (i32.add (local.get $in) (i32.const %d))) (i32.const %1$d))))))
                """.formatted(OUTPUT, code, ROW_BYTES, preamble);
    }

    private static String nameOf(NumType type) {
        return type.name().toLowerCase(Locale.ROOT);
    }
}
