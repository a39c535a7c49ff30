package dev.porcini.wasm.internal.compiler.lanes;

import dev.porcini.wasm.internal.compiler.abi.RawAccess.Unit;
import dev.porcini.wasm.internal.compiler.ir.Expr;
import dev.porcini.wasm.internal.compiler.ir.Kind;
import dev.porcini.wasm.internal.compiler.ir.Member;
import dev.porcini.wasm.internal.compiler.ir.Variable;
import dev.porcini.wasm.internal.compiler.lanes.Scalar.Form;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A region's scalars in the order in which they were made. A value that it already has is not made again. */
final class ScalarList {
    private static final long MIXER = 0x9E37_79B9_7F4A_7C15L;

    final List<Scalar> all = new ArrayList<>();
    private final Map<Long, Scalar> known = new HashMap<>();

    /** The loads that see memory as it is now. */
    private List<Scalar> loads = new ArrayList<>();

    /** The fewest bytes that are worth an access of their own. */
    final int narrowestAccess;

    /**
     * An access for each byte or short is quicker than shifting them in and out of words, once C2 has compiled it. But it is far
     * slower until then, and a processor stalls on a word that it has just stored in parts. So only a tight loop has them.
     */
    ScalarList(boolean isTightLoop) {
        narrowestAccess = isTightLoop ? 1 : Integer.BYTES;
    }

    Scalar constant(Kind kind, long bits) {
        Scalar constant = value(Form.CONSTANT, kind, null, kind.slots() == 1 ? (int) bits : bits);
        if (kind == Kind.INT) {
            constant.min = constant.constant;
            constant.max = constant.constant;
        }
        return constant;
    }

    Scalar held(Variable variable) {
        Scalar held = value(Form.HELD, variable.kind, variable, 0);
        held.variable = variable;
        return held;
    }

    Scalar value(Form form, Kind kind, @Nullable Object subject, long constant, Scalar... operands) {
        Scalar value = new Scalar(form, kind, subject, constant, operands);
        long hash = (constant * MIXER + hashOf(kind)) * MIXER + hashOf(subject);
        for (Scalar operand : operands) {
            hash = hash * MIXER + operand.index;
        }
        // Two values with one hash only lose their chance to be shared.
        Scalar earlier = known.putIfAbsent(hash, value);
        if (earlier != null && earlier.repeats(value)) {
            return earlier;
        }
        return add(value);
    }

    /** The same on every run, so that the code is. */
    private static int hashOf(@Nullable Object subject) {
        if (subject instanceof Enum<?> constant) {
            return constant.name().hashCode();
        }
        return subject instanceof Member method
                ? method.name().hashCode()
                : subject instanceof Variable held ? held.id : 0;
    }

    private Scalar add(Scalar scalar) {
        scalar.index = all.size();
        all.add(scalar);
        return scalar;
    }

    /** Adds something that happens at this point, and that ends what loads can see if it has such effects. */
    Scalar step(Scalar step, int effects) {
        add(step);
        if ((effects & ~Expr.READS) != 0) {
            step.loads = loads;
            loads = new ArrayList<>();
        }
        return step;
    }

    Scalar memory(Scalar address) {
        Scalar memory = new Scalar(Form.MEMORY, Kind.VOID, null, 0, address);
        memory.loads = loads;
        return memory;
    }

    /** Whether nothing can have changed a memory since its vector was loaded. */
    @SuppressWarnings("ReferenceEquality") // Each stretch between two writes has a list of its own.
    boolean isFresh(Scalar memory) {
        return memory.loads == loads;
    }

    Scalar load(Scalar memory, int offset, int width, Kind kind) {
        Unit unit = unitOf(kind, width);
        Scalar load = value(Form.LOAD, kind, unit, offset, memory.operands[0]);
        Objects.requireNonNull(memory.loads).add(load);
        if (unit == Unit.BYTE || unit == Unit.SHORT) {
            load.max = unit == Unit.BYTE ? Byte.MAX_VALUE : Short.MAX_VALUE;
            load.min = -load.max - 1;
        }
        return load;
    }

    static Unit unitOf(Kind kind, int width) {
        return width == 1 ? Unit.BYTE : width == Short.BYTES ? Unit.SHORT : Unit.valueOf(kind.name());
    }
}
