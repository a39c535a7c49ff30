package dev.porcini.wasm.internal.custom;

import dev.porcini.wasm.internal.syntax.ModuleException;
import dev.porcini.wasm.internal.validation.ValidModule;
import java.util.ArrayList;
import java.util.Map;

/** What a module's code metadata tells a compiler. A section with a fault tells nothing. Any thread can use this. */
public final class CodeHints {
    /** The answer where a module has no hint. */
    public static final int NONE = -1;

    private final ValidModule module;
    private final Map<Integer, Integer> branches;
    private final Map<Integer, Integer> frequencies;
    private final Map<Integer, Integer> priorities;

    public CodeHints(ValidModule module) {
        this.module = module;
        branches = read(module, HintKind.BRANCH);
        frequencies = read(module, HintKind.FREQUENCY);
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

    /** 1 if the condition of the {@code if} or {@code br_if} at a module offset is likely true, 0 if likely false. */
    public int branch(int offset) {
        return find(branches, offset);
    }

    /**
     * 32 plus the binary logarithm of how often the instruction at a module offset runs in a call of its function. 0
     * asks never to optimize it, and 127 always.
     */
    public int frequency(int offset) {
        return find(frequencies, offset);
    }

    /** How soon a function that is not imported will be needed, with 0 for the soonest. */
    public int compilationPriority(int function) {
        return find(priorities, module.body(function).start());
    }

    private static int find(Map<Integer, Integer> hints, int offset) {
        return hints.isEmpty() ? NONE : hints.getOrDefault(offset, NONE);
    }
}
