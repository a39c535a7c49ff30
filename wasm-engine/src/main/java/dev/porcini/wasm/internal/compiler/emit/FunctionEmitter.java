package dev.porcini.wasm.internal.compiler.emit;

import dev.porcini.wasm.internal.compiler.ir.Graph;
import dev.porcini.wasm.internal.compiler.split.Partitioner;
import dev.porcini.wasm.internal.validation.ValidModule;
import java.util.List;
import org.objectweb.asm.Opcodes;

/** Writes a function's graph as one method if it fits, and otherwise as pieces. */
public final class FunctionEmitter {
    /** HotSpot never compiles a larger method. */
    public static final int MAX_METHOD_SIZE = 8_000;

    /** How the names of pieces' methods start. */
    public static final String PIECE = "piece";

    /** Follows a split function's class name in that of its frame, which is the first class of its pieces. */
    public static final String FRAME_SUFFIX = "$0";

    /**
     * Where a function goes.
     *
     * @param opaque whether partial evaluation must stop at the method. It always stops at a piece.
     */
    public record Target(String className, String superName, String methodName, ValidModule.Body body, boolean opaque) {
        LineTable newLineTable(Graph graph) {
            return new LineTable(body.start(), body.end(), graph.hasInlinedCode);
        }

        ClassEmitter newClass(Graph graph) {
            return new ClassEmitter(Opcodes.ACC_FINAL, className, superName, newLineTable(graph));
        }
    }

    private FunctionEmitter() {}

    /** Returns the function's own class, to which the caller can add, and then the classes of its pieces. */
    public static List<ClassEmitter> emit(Graph graph, Target target, int splitThreshold) {
        if (graph.size() <= splitThreshold) {
            ClassEmitter main = target.newClass(graph);
            if (main.addStaticMethod(target.methodName(), graph, target.opaque()) <= MAX_METHOD_SIZE) {
                return List.of(main);
            }
        }
        Partitioner partitioner = new Partitioner(graph);
        // Estimates leave out the frame and the crossings. A margin usually covers them, and a retry always does.
        int budget = Math.max(1, splitThreshold * 4 / 5);
        int rootBudget = budget;
        while (true) {
            SplitFunction function = new SplitFunction(graph, partitioner.partition(budget, rootBudget), target);
            ClassEmitter main = target.newClass(graph);
            int rootSize = function.emitRoot(main);
            if (rootSize > MAX_METHOD_SIZE) {
                rootBudget = shrink(rootBudget, rootSize);
                continue;
            }
            int largest = function.emitPieces();
            if (largest <= MAX_METHOD_SIZE) {
                function.classes.addFirst(main);
                return function.classes;
            }
            budget = shrink(budget, largest);
        }
    }

    private static int shrink(int budget, int size) {
        if (budget == 1) {
            throw new IllegalStateException("one block takes " + size + " bytes");
        }
        return Math.max(1, (int) (0.92 * budget * MAX_METHOD_SIZE / size));
    }
}
