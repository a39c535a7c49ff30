package dev.porcini.wasm.internal.compiler.bounds;

import dev.porcini.wasm.internal.compiler.ir.Expr;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/**
 * Remembers how far past each local the first memory has been checked, on every path to the present instruction. Memories
 * never shrink, so an access within that range needs no check of its own.
 *
 * <p>Time is the offset of an instruction. A fact ends when its local is assigned, and at the label of a branch that came
 * before it. Inside a loop only the facts from within the loop count, since a later assignment may come round.
 */
public final class CheckedRanges {
    /** Tells which local an expression is. */
    public interface LocalIndices {
        /** The index of the scalar local that an expression reads and nothing more, or -1. */
        int localOf(Expr value);
    }

    private record Fact(
            int local, long end, int time, @Nullable Fact hidden) {}

    private final @Nullable Fact[] newest;
    private final int[] assignedAt;
    private final List<Fact> log = new ArrayList<>();
    private int loopStart;

    private final LocalIndices indices;

    public CheckedRanges(int locals, LocalIndices indices) {
        this.indices = indices;
        newest = new Fact[locals];
        assignedAt = new int[locals];
    }

    /** Says whether the bytes up to {@code address + end} still need a check, which the caller then makes. */
    boolean needsCheck(Expr address, long end, int now) {
        int local = indices.localOf(address.is(Opcodes.L2I) ? address.operands[0] : address);
        if (local < 0) {
            return true;
        }
        Fact known = newest[local];
        if (known != null && known.end >= end && known.time > assignedAt[local] && known.time > loopStart) {
            return false;
        }
        Fact fact = new Fact(local, end, now, known);
        newest[local] = fact;
        log.add(fact);
        return true;
    }

    public void assigned(int local, int now) {
        assignedAt[local] = now;
    }

    /** Control can come here straight from the instruction at {@code time}. */
    public void forgetAfter(int time) {
        while (!log.isEmpty() && log.getLast().time > time) {
            Fact fact = log.removeLast();
            newest[fact.local] = fact.hidden;
        }
    }

    /** Sets where the innermost loop starts, and returns what was set before. */
    public int setLoopStart(int time) {
        int outer = loopStart;
        loopStart = time;
        return outer;
    }
}
