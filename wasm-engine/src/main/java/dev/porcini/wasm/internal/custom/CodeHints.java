package dev.porcini.wasm.internal.custom;

import dev.porcini.wasm.internal.syntax.ModuleException;
import dev.porcini.wasm.internal.validation.ValidModule;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** What a module's code metadata tells a compiler. A section with a fault tells nothing. Any thread can use this. */
public final class CodeHints {
    /** The answer where a module has no hint. */
    public static final int NONE = -1;

    /** A frequency is 32 plus the binary logarithm of the runs in a call, so this is one run in 16 calls. */
    private static final int SELDOM = 28;

    private final ValidModule module;
    private final Map<Integer, Integer> branches;
    private final Map<Integer, Integer> frequencies;
    private final Map<Integer, Integer> callTargets;
    private final Map<Integer, Integer> priorities;

    public CodeHints(ValidModule module) {
        this.module = module;
        branches = read(module, HintKind.BRANCH);
        frequencies = read(module, HintKind.FREQUENCY);
        callTargets = read(module, HintKind.CALL_TARGETS);
        Map<Integer, Integer> current = read(module, HintKind.PRIORITY);
        priorities = current.isEmpty() ? read(module, HintKind.ORDER) : current;
    }

    private static Map<Integer, Integer> read(ValidModule module, HintKind kind) {
        for (ValidModule.CustomSection section : module.customSections()) {
            if (section.name().equals(kind.section())) {
                try {
                    SectionReader in = new SectionReader(module, section, new ArrayList<>());
                    Map<Integer, Integer> hints = HintReader.read(kind, in);
                    in.finish(in.end());
                    return hints;
                } catch (ModuleException fault) {
                    break;
                }
            }
        }
        return Map.of();
    }

    public boolean hasBranchHints() {
        return !branches.isEmpty();
    }

    /** 1 if the condition of the {@code if} or {@code br_if} at a module offset is likely true, 0 if likely false. */
    public int branch(int offset) {
        return find(branches, offset);
    }

    /** Whether the instruction at a module offset is said to run in few of its function's calls. */
    public boolean isSeldomRun(int offset) {
        int frequency = find(frequencies, offset);
        return frequency != NONE && frequency <= SELDOM;
    }

    /** The first function that the indirect call at a module offset is said to reach. */
    public int firstCallTarget(int offset) {
        return find(callTargets, offset);
    }

    /** The functions that have a compilation priority, with the soonest needed first. */
    public List<Integer> functionsByPriority() {
        if (priorities.isEmpty()) {
            return List.of();
        }
        return IntStream.range(module.importedFunctions(), module.functions().size())
                .boxed()
                .filter(function -> priorities.containsKey(module.body(function).start()))
                .sorted(Comparator.comparing(
                        function -> priorities.get(module.body(function).start()), Integer::compareUnsigned))
                .toList();
    }

    private static int find(Map<Integer, Integer> hints, int offset) {
        return hints.isEmpty() ? NONE : hints.getOrDefault(offset, NONE);
    }
}
