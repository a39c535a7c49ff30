package dev.porcini.wasm.internal.compiler.emit;

import static org.objectweb.asm.Opcodes.*;

import dev.porcini.wasm.internal.compiler.ir.Block;
import dev.porcini.wasm.internal.compiler.ir.Expr;
import dev.porcini.wasm.internal.compiler.ir.Statement;
import dev.porcini.wasm.internal.compiler.ir.Variable;
import dev.porcini.wasm.internal.compiler.ir.VariableAccesses;
import dev.porcini.wasm.internal.compiler.split.Piece;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;

/** Writes one piece of a split function: {@code int piece(instance, frame[, entry])}, which returns where to continue. */
class PieceEmitter extends MethodEmitter {
    final SplitFunction function;
    final Piece piece;

    /** The stubs that leave for other pieces, written after the blocks. */
    final Map<Block, Label> departures = new LinkedHashMap<>();

    int frameSlot;

    private Block current;

    PieceEmitter(MethodVisitor code, LineTable lines, SplitFunction function, Piece piece) {
        super(code, function.graph, lines, function.slots, function.labels);
        this.function = function;
        this.piece = piece;
        this.current = piece.blocks.getFirst();
    }

    /** Returns the method's size. */
    int emitPiece() {
        declareParameter(graph.parameters.getFirst());
        frameSlot = declare(function.frame.descriptor());
        int entrySlot = piece.entries.size() > 1 ? declare("I") : -1;
        declareLocals();
        if (entrySlot < 0) {
            Block entry = piece.entries.getFirst();
            preload(entry);
            if (entry != piece.blocks.getFirst()) {
                jump(entry);
            }
        } else {
            emitEntries(entrySlot, arrivals(), null);
        }
        emitBlocks(piece.blocks);
        for (Map.Entry<Block, Label> departure : departures.entrySet()) {
            place(departure.getValue());
            jump(departure.getKey());
        }
        return finish();
    }

    final void declareParameter(Variable parameter) {
        function.declaredIn[parameter.id] = piece;
        declare(parameter, false);
    }

    final void declareLocals() {
        for (Block block : piece.blocks) {
            VariableAccesses accesses = block.accesses();
            for (int i = 0; i < accesses.count(); i++) {
                Variable variable = graph.variables.get(accesses.variable(i));
                if (function.declaredIn[variable.id] != piece && function.placement.hasLocal(piece, variable)) {
                    function.declaredIn[variable.id] = piece;
                    declare(variable, true);
                }
            }
        }
    }

    /** For each entry, where control from another piece goes. */
    final Label[] arrivals() {
        Label[] arrivals = new Label[piece.entries.size()];
        for (int i = 0; i < arrivals.length; i++) {
            Block entry = piece.entries.get(i);
            arrivals[i] = function.placement.preloads(entry).isEmpty() ? labelOf(entry) : new Label();
        }
        return arrivals;
    }

    /** Goes to the entry whose number is in a slot, or to {@code otherwise} if the number may be another piece's. */
    final void emitEntries(int slot, Label[] arrivals, @Nullable Label otherwise) {
        int first = function.partition.numberOf(piece.entries.getFirst());
        code.visitVarInsn(ILOAD, slot);
        code.visitTableSwitchInsn(
                first, first + arrivals.length - 1, otherwise != null ? otherwise : arrivals[0], arrivals);
        for (int i = 0; i < arrivals.length; i++) {
            Block entry = piece.entries.get(i);
            if (!function.placement.preloads(entry).isEmpty()) {
                place(arrivals[i]);
                preload(entry);
                jump(entry);
            }
        }
    }

    private void preload(Block entry) {
        for (Variable variable : function.placement.preloads(entry)) {
            if (function.placement.hasLocal(piece, variable)) {
                loadFromFrame(variable);
                storeLocal(variable);
            }
        }
    }

    @Override
    final void enter(Block block) {
        current = block;
    }

    @Override
    final void load(Variable variable) {
        if (function.placement.isLocalAt(current, variable) || function.assignedIn[variable.id] == current) {
            loadLocal(variable);
        } else {
            loadFromFrame(variable);
        }
    }

    private void loadFromFrame(Variable variable) {
        code.visitVarInsn(ALOAD, frameSlot);
        function.frame.load(code, variable);
    }

    @Override
    final void assign(Statement statement, Variable target, Expr value) {
        if (function.placement.hasLocal(piece, target)) {
            super.assign(statement, target, value);
            if (statement.writesFrame) {
                copyToFrame(target);
            }
        } else if (statement.writesFrame) {
            code.visitVarInsn(ALOAD, frameSlot);
            function.frame.address(code, target);
            emit(value);
            function.frame.store(code, target);
        } else {
            emit(value);
            Instructions.drop(code, value.kind);
        }
    }

    @Override
    final void assigned(Variable target) {
        if (function.placement.hasLocal(piece, target)) {
            function.assignedIn[target.id] = current;
        }
    }

    final void copyToFrame(Variable variable) {
        code.visitVarInsn(ALOAD, frameSlot);
        function.frame.address(code, variable);
        loadLocal(variable);
        function.frame.store(code, variable);
    }

    @Override
    final void storeCaught() {
        code.visitVarInsn(ALOAD, frameSlot);
        if (function.frame.address(code, graph.caught())) {
            code.visitInsn(DUP2_X1);
            code.visitInsn(POP2);
        } else {
            code.visitInsn(SWAP);
        }
        function.frame.store(code, graph.caught());
    }

    final boolean isOwn(Block block) {
        return function.partition.pieceOf(block) == piece;
    }

    @Override
    Label destination(Block block) {
        if (isOwn(block)) {
            return labelOf(block);
        }
        Label departure = departures.get(block);
        if (departure == null) {
            departure = new Label();
            departures.put(block, departure);
        }
        return departure;
    }

    @Override
    void jump(Block target) {
        if (isOwn(target)) {
            super.jump(target);
        } else {
            Instructions.pushInt(code, function.partition.numberOf(target));
            code.visitInsn(IRETURN);
        }
    }
}
