package dev.porcini.wasm.internal.compiler.lowering;

import dev.porcini.wasm.internal.binary.InstructionReader;
import dev.porcini.wasm.internal.custom.CodeHints;
import dev.porcini.wasm.internal.syntax.Features;
import dev.porcini.wasm.internal.syntax.Opcode;
import dev.porcini.wasm.internal.syntax.types.DefinedType;
import dev.porcini.wasm.internal.validation.ValidModule;
import dev.porcini.wasm.internal.validation.ValidModule.ElementSegment;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Guesses which of a module's own functions an indirect call reaches. A wrong guess costs only a comparison. */
final class LikelyCallees {
    /** HotSpot inlines a virtual call that has fewer receivers by itself. */
    private static final int FEWEST = 3;

    private static final int MOST = 6;

    private final ValidModule module;
    private final CodeHints hints;

    /** The functions that element segments name, by type. A list stops growing once it is too long to use. */
    private final Map<DefinedType, List<Integer>> inSegments = new HashMap<>();

    LikelyCallees(ValidModule module, CodeHints hints) {
        this.module = module;
        this.hints = hints;
        InstructionReader reader = new InstructionReader(module.bytes(), 0, Features.ALL);
        for (ElementSegment segment : module.elements()) {
            for (int item : segment.items()) {
                if (!segment.hasExpressions()) {
                    add(item);
                } else {
                    reader.seek(item);
                    if (reader.next() == Opcode.REF_FUNC) {
                        add(reader.index());
                    }
                }
            }
        }
    }

    private void add(int function) {
        if (function >= module.importedFunctions()) {
            DefinedType type = module.functions().get(function);
            List<Integer> functions = inSegments.get(type);
            if (functions == null) {
                functions = new ArrayList<>();
                inSegments.put(type, functions);
            }
            if (functions.size() <= MOST && !functions.contains(function)) {
                functions.add(function);
            }
        }
    }

    /** Defined functions of just this type, for the call at a module offset. */
    List<Integer> at(int offset, DefinedType type) {
        int hinted = hints.firstCallTarget(offset);
        if (hinted >= module.importedFunctions() && module.functions().get(hinted) == type) {
            return List.of(hinted);
        }
        List<Integer> functions = inSegments.getOrDefault(type, List.of());
        return functions.size() >= FEWEST && functions.size() <= MOST ? functions : List.of();
    }
}
