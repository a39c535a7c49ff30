package dev.porcini.wasm.internal.compiler.simd;

import dev.porcini.wasm.internal.compiler.ir.Expr;
import dev.porcini.wasm.internal.compiler.simd.Payloads.Box;
import jdk.internal.vm.vector.VectorSupport.FromBitsCoercedOperation;
import jdk.internal.vm.vector.VectorSupport.VectorSpecies;
import org.jspecify.annotations.Nullable;

/**
 * Shares a function's calls between its scalar version and the one with vector registers. Until C2 has compiled it, the
 * second allocates at every instruction and is far the slower, yet C2 compiles only what runs.
 *
 * <p>So the scalar version earns credit for each call and each round of a loop, and the other runs while there is any. It
 * pays through the fallback of an intrinsic, which C2's code leaves out: it gets a small share until it is compiled, and
 * then every call. Threads may lose each other's updates, which changes only the shares.
 */
public final class Gate implements FromBitsCoercedOperation<Box, VectorSpecies<?>> {
    /** What a function earns before its second version is worth generating. */
    private static final long DELAY = 200_000;

    private static final long PRICE = 64;

    /** One long call can run up a debt after which it has been compiled anyway. */
    private static final long MAX_DEBT = 200_000;

    /** Only a call that is still in the scalar version can earn this much. */
    private static final long OVERDUE = 200_000;

    /** For tests: "calls" admits every call, and "loops" none, but hands each over in the second round of a loop. */
    private static final String FORCED = System.getProperty("porcini.vectors.force", "");

    private static final boolean FORCES_CALLS = FORCED.equals("calls");
    private static final boolean FORCES_LOOPS = FORCED.equals("loops");

    private long credit = -DELAY;

    /** A statement that pays at a gate, unless C2 has compiled it. */
    public static Expr payment(Expr gate) {
        return Intrinsics.outsideC2(gate);
    }

    /** Whether a call goes to the version with registers. */
    public boolean admits() {
        if (credit > 0) {
            return true;
        }
        return refuse();
    }

    private boolean refuse() {
        credit = FORCES_LOOPS ? OVERDUE - 1 : credit + 1;
        return FORCES_CALLS;
    }

    /** Counts a round of a scalar loop, and says whether the call should go on with registers. */
    public boolean isOverdue() {
        return ++credit > OVERDUE;
    }

    @Override
    public @Nullable Box fromBits(long unusedBits, VectorSpecies<?> unused) {
        credit = Math.max(credit - PRICE, -MAX_DEBT);
        return null;
    }
}
