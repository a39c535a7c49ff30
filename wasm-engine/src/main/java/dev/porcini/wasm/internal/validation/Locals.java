package dev.porcini.wasm.internal.validation;

import dev.porcini.wasm.internal.binary.ByteReader;
import dev.porcini.wasm.internal.syntax.ImplementationLimit;
import dev.porcini.wasm.internal.syntax.ModuleException;
import java.util.Arrays;
import java.util.BitSet;

/**
 * The types of a function's locals, and which of those without a default value have been set. Four bytes can declare
 * 50,000 locals, so the work here follows the size of the body and not their number.
 */
final class Locals {
    private final ModuleContext context;

    /** The types of the first {@link #listed} locals, all of which have a default value or are parameters. */
    int[] types = new int[64];

    int listed;

    private int[] parameters = TypeCodes.NONE;
    private int count;
    private int[] runEnds = new int[8];
    private int[] runTypes = new int[8];
    private int runs;

    private final BitSet assigned = new BitSet();
    private int[] assignmentOrder = new int[8];
    private int assignments;

    Locals(ModuleContext context) {
        this.context = context;
    }

    /** Reads the declarations at the start of a body of {@code bodySize} bytes. */
    void declare(int[] params, ByteReader in, int bodySize) {
        forgetAssignmentsAfter(0);
        parameters = params;
        count = params.length;
        runs = 0;
        context.limits.check(ImplementationLimit.LOCALS, count, in.position());
        for (int left = in.length(); left > 0; left--) {
            int offset = in.position();
            long total = count + Integer.toUnsignedLong(in.u32());
            context.limits.check(ImplementationLimit.LOCALS, total, offset);
            try {
                addRun((int) total, context.types.code(in.valType()));
            } catch (ModuleException error) {
                throw Invalid.place(error, offset);
            }
        }
        list(Math.min(count, 4 * bodySize));
    }

    private void addRun(int end, int type) {
        if (end == count) {
            return;
        }
        if (runs == runEnds.length) {
            runEnds = Arrays.copyOf(runEnds, 2 * runs);
            runTypes = Arrays.copyOf(runTypes, 2 * runs);
        }
        runEnds[runs] = end;
        runTypes[runs++] = type;
        count = end;
    }

    private void list(int most) {
        if (types.length < most) {
            types = new int[2 * most];
        }
        listed = Math.min(most, parameters.length);
        System.arraycopy(parameters, 0, types, 0, listed);
        for (int run = 0; listed < most && TypeCodes.isDefaultable(runTypes[run]); run++) {
            int end = Math.min(most, runEnds[run]);
            Arrays.fill(types, listed, end, runTypes[run]);
            listed = end;
        }
    }

    private int type(int index) {
        if (Invalid.index("local", index, count) < listed) {
            return types[index];
        }
        if (index < parameters.length) {
            return parameters[index];
        }
        int found = Arrays.binarySearch(runEnds, 0, runs, index);
        return runTypes[found >= 0 ? found + 1 : -found - 1];
    }

    private boolean isUnassigned(int index, int type) {
        return !TypeCodes.isDefaultable(type) && index >= parameters.length && !assigned.get(index);
    }

    /** Returns the type of a local that is read. */
    int get(int index) {
        int type = type(index);
        if (isUnassigned(index, type)) {
            throw Invalid.because("uninitialized local ", index);
        }
        return type;
    }

    /** Returns the type of a local that is written. */
    int set(int index) {
        int type = type(index);
        if (isUnassigned(index, type)) {
            if (assignments == assignmentOrder.length) {
                assignmentOrder = Arrays.copyOf(assignmentOrder, 2 * assignments);
            }
            assignmentOrder[assignments++] = index;
            assigned.set(index);
        }
        return type;
    }

    int assignments() {
        return assignments;
    }

    /** An assignment counts only to the end of its block. */
    void forgetAssignmentsAfter(int kept) {
        while (assignments > kept) {
            assigned.clear(assignmentOrder[--assignments]);
        }
    }
}
