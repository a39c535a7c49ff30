package dev.porcini.wasm.internal.compiler.emit;

import dev.porcini.wasm.internal.compiler.ir.Block;
import dev.porcini.wasm.internal.compiler.ir.Expr;
import dev.porcini.wasm.internal.compiler.ir.Graph;
import dev.porcini.wasm.internal.compiler.ir.GraphBuilder;
import dev.porcini.wasm.internal.compiler.ir.Kind;
import dev.porcini.wasm.internal.compiler.ir.Member;
import dev.porcini.wasm.internal.compiler.split.Partition;
import dev.porcini.wasm.internal.compiler.split.Partitioner;
import dev.porcini.wasm.internal.compiler.split.Piece;
import dev.porcini.wasm.internal.compiler.split.Placement;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** One attempt at writing a function as the pieces of a partition. */
final class SplitFunction {
    /** The estimated bytes of code in one class, few enough that its constant pool cannot overflow. */
    private static final int CLASS_SIZE = 24_000;

    private static final int METHOD_OVERHEAD = 40;

    /** The bits of a piece's index that one dispatching method switches on. */
    private static final int FAN_BITS = 8;

    final Graph graph;
    final Partition partition;
    final Placement placement;
    final FrameClass frame;
    final int[] slots;
    final @Nullable Label[] labels;

    /** For each variable, the last piece that gave it a JVM local, and the last block that assigned that. */
    final @Nullable Piece[] declaredIn;

    final @Nullable Block[] assignedIn;

    /** The method that calls any piece by an entry's number, where there are too many for the root to list. */
    final @Nullable Member dispatcher;

    final List<ClassEmitter> classes = new ArrayList<>();

    private final FunctionEmitter.Target target;
    private final List<Member> methods = new ArrayList<>();
    private final List<ClassEmitter> homes = new ArrayList<>();
    private int classSize;

    SplitFunction(Graph graph, Partition partition, FunctionEmitter.Target target) {
        this.graph = graph;
        this.partition = partition;
        this.target = target;
        placement = new Placement(graph, partition);
        slots = new int[graph.variables.size()];
        labels = new Label[graph.blocks.size()];
        declaredIn = new Piece[slots.length];
        assignedIn = new Block[slots.length];
        frame = new FrameClass(newClass(), graph);
        for (Piece piece : partition.pieces.subList(1, partition.pieces.size())) {
            ClassEmitter home = classWithRoom(piece.size());
            homes.add(home);
            methods.add(Member.staticMethod(
                    home.name(), FunctionEmitter.PIECE + piece.index, descriptor(piece.entries.size() > 1)));
        }
        dispatcher = methods.size() > Partitioner.MAX_LISTED_PIECES ? emitDispatchers() : null;
    }

    Member methodOf(Piece piece) {
        return methods.get(piece.index - 1);
    }

    /** Writes the root into the function's own class, and returns its size. */
    int emitRoot(ClassEmitter main) {
        MethodVisitor code =
                main.startMethod(Opcodes.ACC_STATIC, target.methodName(), graph.descriptor(0), target.opaque());
        return new RootEmitter(code, main.lines(), this).emitPiece();
    }

    /** Writes the other pieces, and returns the size of the largest. */
    int emitPieces() {
        int largest = 0;
        for (int i = 0; i < methods.size(); i++) {
            Member method = methods.get(i);
            MethodVisitor code = homes.get(i).startMethod(Opcodes.ACC_STATIC, method.name(), method.descriptor(), true);
            largest = Math.max(
                    largest,
                    new PieceEmitter(code, homes.get(i).lines(), this, partition.pieces.get(i + 1)).emitPiece());
        }
        frame.complete();
        return largest;
    }

    /** Builds a tree of switches from the pieces up, and returns its top. */
    private Member emitDispatchers() {
        // The root is never dispatched to, so any method can stand in its place.
        List<Member> level = new ArrayList<>(methods);
        level.addFirst(methods.getFirst());
        for (int shift = partition.entryBits; level.size() > 1; shift += FAN_BITS) {
            List<Member> above = new ArrayList<>();
            for (int first = 0; first < level.size(); first += 1 << FAN_BITS) {
                List<Member> callees = level.subList(first, Math.min(level.size(), first + (1 << FAN_BITS)));
                above.add(emitDispatcher("dispatch" + shift + "_" + above.size(), callees, shift));
            }
            level = above;
        }
        return level.getFirst();
    }

    private Member emitDispatcher(String name, List<Member> callees, int shift) {
        GraphBuilder method = new GraphBuilder("I");
        Expr instance = method.parameter(graph.parameters.getFirst().descriptor);
        Expr frameObject = method.parameter(frame.descriptor());
        Expr entry = method.parameter("I");
        Block[] cases = new Block[callees.size() + 1];
        for (int i = 0; i < callees.size(); i++) {
            cases[i] = new Block();
        }
        cases[callees.size()] = cases[0];
        Expr shifted = Expr.op(Opcodes.ISHR, Kind.INT, entry, Expr.of(shift));
        method.end(Block.Exit.SWITCH, Expr.op(Opcodes.IAND, Kind.INT, shifted, Expr.of((1 << FAN_BITS) - 1)), cases);
        for (int i = 0; i < callees.size(); i++) {
            Member callee = callees.get(i);
            method.start(cases[i]);
            method.exit(
                    callee.descriptor().endsWith("I)I")
                            ? Expr.use(callee, instance, frameObject, entry)
                            : Expr.use(callee, instance, frameObject));
        }
        ClassEmitter home = classWithRoom((int) method.graph.size());
        home.addStaticMethod(name, method.graph, false);
        return Member.staticMethod(home.name(), name, descriptor(true));
    }

    private String descriptor(boolean takesEntry) {
        return "(" + graph.parameters.getFirst().descriptor + frame.descriptor() + (takesEntry ? "I)I" : ")I");
    }

    private ClassEmitter classWithRoom(int size) {
        if (classSize + size > CLASS_SIZE) {
            newClass();
        }
        classSize += size + METHOD_OVERHEAD;
        return classes.getLast();
    }

    private ClassEmitter newClass() {
        classSize = 0;
        classes.add(new ClassEmitter(
                Opcodes.ACC_FINAL,
                target.className() + "$" + classes.size(),
                ClassEmitter.OBJECT,
                target.newLineTable(graph)));
        return classes.getLast();
    }
}
