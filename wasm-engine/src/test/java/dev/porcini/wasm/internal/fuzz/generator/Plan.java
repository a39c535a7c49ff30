package dev.porcini.wasm.internal.fuzz.generator;

import static dev.porcini.wasm.internal.fuzz.generator.Types.F32;
import static dev.porcini.wasm.internal.fuzz.generator.Types.F64;
import static dev.porcini.wasm.internal.fuzz.generator.Types.I32;
import static dev.porcini.wasm.internal.fuzz.generator.Types.I64;
import static dev.porcini.wasm.internal.fuzz.generator.Types.V128;

import java.util.ArrayList;
import java.util.List;

/** What one generated module declares, and which features its code dwells on. */
final class Plan {
    static final int DATA_BYTES = 64;
    static final int TABLE_SIZE = 12;

    /** A function type, named {@code $type} and its number. */
    record Signature(String name, List<String> params, List<String> results) {}

    record Func(String name, int index, Signature signature) {}

    record Memory(String name, String address, boolean shared, int pageBytes, int pages) {
        int bytes() {
            return pages * pageBytes;
        }
    }

    record Table(String name, String address, String heap) {}

    record Variable(String name, String type) {}

    record Tag(String name, List<String> payload) {}

    final Dice dice;
    final boolean simd;
    final boolean gc;
    final boolean descriptors;
    final boolean exceptions;
    final boolean legacyExceptions;
    final boolean tailCalls;
    final boolean atomics;

    /** Whether direct calls may form cycles, which keep functions out of the optimizing tier. */
    final boolean recursion;

    /** Whether to use what V8 lacks: wide arithmetic, custom page sizes, compact imports, and mixed exceptions. */
    final boolean newest;

    /** Whether a function may now and then be very long, or have hundreds of locals or parameters. */
    final boolean allowsHuge;

    final List<Signature> signatures = new ArrayList<>();
    final List<Func> functions = new ArrayList<>();
    final List<Memory> memories = new ArrayList<>();
    final List<Table> tables = new ArrayList<>();
    final List<Variable> globals = new ArrayList<>();
    final List<Tag> tags = new ArrayList<>();

    private final int caution;

    Plan(long seed, boolean newest, boolean allowsHuge) {
        this.allowsHuge = allowsHuge;
        dice = new Dice(seed);
        this.newest = newest;
        simd = dice.oneIn(2);
        gc = dice.oneIn(2);
        descriptors = gc && seed % 3 == 0;
        exceptions = dice.oneIn(3);
        // V8 refuses a module with both kinds of exceptions.
        legacyExceptions = dice.oneIn(3) && (newest || !exceptions);
        tailCalls = dice.oneIn(3);
        atomics = dice.oneIn(4);
        recursion = dice.oneIn(3);
        caution = dice.pick(List.of(40, 250, 2_000, 100_000));
        for (int i = dice.between(1, 4); i > 0; i--) {
            int params = isHuge(50) ? dice.between(20, 300) : dice.below(5);
            int results = dice.oneIn(4) ? dice.below(dice.oneIn(8) ? 40 : 4) : 1;
            signatures.add(new Signature("$type" + i, types(params), types(results)));
        }
        for (int i = 0, count = dice.between(1, 4); i < count; i++) {
            functions.add(new Func("$f" + i, i, dice.pick(signatures)));
        }
        for (int i = 0, count = dice.oneIn(3) ? dice.between(2, 3) : 1; i < count; i++) {
            boolean small = newest && dice.oneIn(3);
            int pages = small ? dice.between(1_000, 5_000) : dice.between(1, 2);
            memories.add(new Memory("$m" + i, addressType(), atomics && dice.oneIn(2), small ? 1 : 65_536, pages));
        }
        tables.add(new Table("$spare", addressType(), "func"));
        tables.add(new Table("$things", addressType(), gc ? "any" : "extern"));
        for (int i = dice.between(1, 8); i > 0; i--) {
            globals.add(new Variable("$g" + i, defaultableType()));
        }
        for (int i = exceptions || legacyExceptions ? dice.between(1, 3) : 0; i > 0; i--) {
            tags.add(new Tag("$e" + i, types(dice.below(4))));
        }
    }

    boolean isHuge(int oneIn) {
        return dice.oneIn(oneIn) && allowsHuge;
    }

    /** Whether the next instruction that can trap is left to do so. */
    boolean risks() {
        return risks(1);
    }

    boolean risks(int timesAsOften) {
        return dice.below(caution) < timesAsOften;
    }

    String addressType() {
        return dice.oneIn(4) ? I64 : I32;
    }

    List<String> types(int count) {
        return dice.several(count, this::type);
    }

    String type() {
        int choice = dice.below(16);
        if (choice < 3 && gc) {
            String heap = dice.pick(Types.INTERNAL);
            return dice.oneIn(3) ? Types.nonNull(heap) : Types.nullable(heap);
        }
        if (choice == 3 && dice.oneIn(2)) {
            return Types.nullable(dice.pick("func", "extern", exceptions ? "exn" : "func"));
        }
        return choice < 6 && simd ? V128 : dice.pick(I32, I32, I32, I64, I64, F32, F64);
    }

    private String defaultableType() {
        String type = type();
        return Types.isDefaultable(type) ? type : Types.nullable(Types.heapOf(type));
    }
}
