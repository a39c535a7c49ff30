package dev.porcini.wasm.internal.validation;

import static dev.porcini.wasm.internal.validation.TypeCodes.I32;

import dev.porcini.wasm.internal.binary.InstructionReader;
import dev.porcini.wasm.internal.syntax.Feature;
import dev.porcini.wasm.internal.syntax.Opcode;

/** The typing rules of memories and tables. */
final class StorageRules {
    private final ModuleContext context;
    private final InstructionReader in;
    private final TypeStack operands;

    StorageRules(ModuleContext context, InstructionReader in, TypeStack operands) {
        this.context = context;
        this.in = in;
        this.operands = operands;
    }

    /** Checks the immediates of a load or a store, and returns its address type. */
    int access(Opcode opcode) {
        int address = context.memory(in.index());
        int natural = Integer.numberOfTrailingZeros(opcode.width());
        Invalid.require(
                opcode.feature() != Feature.THREADS || in.alignmentLog2() == natural,
                "atomic alignment must be natural");
        Invalid.require(in.alignmentLog2() <= natural, "alignment must not be larger than natural");
        Invalid.require(address != I32 || in.memoryOffset() >>> Integer.SIZE == 0, "offset out of range");
        return address;
    }

    void memoryInstruction(Opcode opcode) {
        int address = context.memory(opcode == Opcode.MEMORY_INIT ? in.secondIndex() : in.index());
        switch (opcode) {
            case MEMORY_SIZE -> operands.push(address);
            case MEMORY_GROW -> {
                operands.pop(address);
                operands.push(address);
            }
            case MEMORY_FILL -> operands.pop(address, I32, address);
            case MEMORY_COPY -> copy(address, context.memory(in.secondIndex()));
            case MEMORY_INIT -> {
                context.checkData(in.index());
                operands.pop(address, I32, I32);
            }
            default -> throw new IllegalArgumentException(opcode.text());
        }
    }

    void tableInstruction(Opcode opcode) {
        ModuleContext.Table table = context.table(opcode == Opcode.TABLE_INIT ? in.secondIndex() : in.index());
        switch (opcode) {
            case TABLE_GET -> {
                operands.pop(table.address());
                operands.push(table.element());
            }
            case TABLE_SET -> operands.pop(table.address(), table.element());
            case TABLE_SIZE -> operands.push(table.address());
            case TABLE_GROW -> {
                operands.pop(table.element(), table.address());
                operands.push(table.address());
            }
            case TABLE_FILL -> operands.pop(table.address(), table.element(), table.address());
            case TABLE_COPY -> {
                ModuleContext.Table source = context.table(in.secondIndex());
                context.checkElements(source.element(), table.element());
                copy(table.address(), source.address());
            }
            case TABLE_INIT -> {
                context.checkElements(context.element(in.index()), table.element());
                operands.pop(table.address(), I32, I32);
            }
            default -> throw new IllegalArgumentException(opcode.text());
        }
    }

    private void copy(int destination, int source) {
        operands.pop(destination, source, destination == source ? destination : I32);
    }
}
