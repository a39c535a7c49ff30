package dev.porcini.wasm.internal.compiler.lowering;

import java.util.List;

/**
 * A loop that starts by switching on a local. It is how compilers spell {@code goto}: they set the local to a constant and
 * branch to the loop. Such a branch can go straight to its case.
 *
 * @param targets the switch's labels, with the default last
 */
record JumpTable(int local, List<Construct> targets) {
    Construct targetFor(int value) {
        return targets.get(Integer.compareUnsigned(value, targets.size()) < 0 ? value : targets.size() - 1);
    }
}
