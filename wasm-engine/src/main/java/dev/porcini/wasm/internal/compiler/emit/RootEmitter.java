package dev.porcini.wasm.internal.compiler.emit;

import static org.objectweb.asm.Opcodes.*;

import dev.porcini.wasm.internal.compiler.ir.Block;
import dev.porcini.wasm.internal.compiler.ir.Member;
import dev.porcini.wasm.internal.compiler.ir.Variable;
import dev.porcini.wasm.internal.compiler.split.Piece;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;

/** Writes a split function's own method, which has blocks like any piece and also calls the others. */
final class RootEmitter extends PieceEmitter {
    private final Map<Piece, Label> calls = new LinkedHashMap<>();
    private final Label dispatch = new Label();

    /** The slot for the number of the entry to continue at. */
    private int nextSlot;

    RootEmitter(MethodVisitor code, LineTable lines, SplitFunction function) {
        super(code, lines, function, function.partition.pieces.getFirst());
    }

    @Override
    int emitPiece() {
        emitPrologue();
        emitBlocks(piece.blocks);
        for (Map.Entry<Block, Label> departure : departures.entrySet()) {
            place(departure.getValue());
            jump(departure.getKey());
        }
        if (function.partition.pieces.size() > 1) {
            Label[] arrivals = arrivals();
            emitDispatch(arrivals);
            for (Map.Entry<Piece, Label> call : calls.entrySet()) {
                place(call.getValue());
                emitCall(function.methodOf(call.getKey()), call.getKey().entries.size() > 1, arrivals);
            }
        }
        return finish();
    }

    private void emitPrologue() {
        for (Variable parameter : graph.parameters) {
            declareParameter(parameter);
        }
        frameSlot = declare(function.frame.descriptor());
        code.visitTypeInsn(NEW, function.frame.name());
        code.visitInsn(DUP);
        Instructions.use(code, Member.constructor(function.frame.name(), "()V"));
        code.visitVarInsn(ASTORE, frameSlot);
        nextSlot = declare("I");
        code.visitInsn(ICONST_0);
        code.visitVarInsn(ISTORE, nextSlot);
        for (Variable parameter : graph.parameters) {
            if (function.placement.isWantedAtStart(parameter)) {
                copyToFrame(parameter);
            }
        }
        declareLocals();
    }

    private void emitDispatch(Label[] arrivals) {
        place(dispatch);
        if (arrivals.length > 0) {
            Label elsewhere = new Label();
            emitEntries(nextSlot, arrivals, elsewhere);
            place(elsewhere);
        }
        if (function.dispatcher != null) {
            emitCall(function.dispatcher, true, arrivals);
            return;
        }
        List<Piece> pieces = function.partition.pieces;
        Label[] cases = new Label[pieces.size() - 1];
        for (int i = 0; i < cases.length; i++) {
            cases[i] = callOf(pieces.get(i + 1));
        }
        code.visitVarInsn(ILOAD, nextSlot);
        Instructions.pushInt(code, function.partition.entryBits);
        code.visitInsn(ISHR);
        code.visitTableSwitchInsn(1, cases.length, cases[0], cases);
    }

    private void emitCall(Member method, boolean passesEntry, Label[] arrivals) {
        loadLocal(graph.parameters.getFirst());
        code.visitVarInsn(ALOAD, frameSlot);
        if (passesEntry) {
            code.visitVarInsn(ILOAD, nextSlot);
        }
        Instructions.use(code, method);
        if (arrivals.length > 0) {
            // The root's busiest entry is number 0. A test of its own here folds away where the piece is inlined.
            code.visitInsn(DUP);
            code.visitVarInsn(ISTORE, nextSlot);
            code.visitJumpInsn(IFEQ, arrivals[0]);
        } else {
            code.visitVarInsn(ISTORE, nextSlot);
        }
        code.visitJumpInsn(GOTO, dispatch);
    }

    private Label callOf(Piece callee) {
        Label call = calls.get(callee);
        if (call == null) {
            call = new Label();
            calls.put(callee, call);
        }
        return call;
    }

    @Override
    Label destination(Block block) {
        Piece owner = function.partition.pieceOf(block);
        return owner != piece && owner.entries.size() == 1 ? callOf(owner) : super.destination(block);
    }

    @Override
    void jump(Block target) {
        Piece owner = function.partition.pieceOf(target);
        if (owner != piece && owner.entries.size() > 1) {
            Instructions.pushInt(code, function.partition.numberOf(target));
            code.visitVarInsn(ISTORE, nextSlot);
        }
        code.visitJumpInsn(GOTO, owner == piece ? labelOf(target) : callOf(owner));
    }
}
