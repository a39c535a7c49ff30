package dev.porcini.wasm.internal.binary;

import static dev.porcini.wasm.internal.binary.ByteReader.malformed;

import dev.porcini.wasm.internal.syntax.Immediates;
import dev.porcini.wasm.internal.syntax.ImplementationLimit;
import dev.porcini.wasm.internal.syntax.Limits;
import dev.porcini.wasm.internal.syntax.Opcode;
import java.util.ArrayList;
import java.util.List;

/** Walks over expressions and checks their grammar, but not their types. */
final class ExpressionScanner {
    private final InstructionReader in;

    /** For each open block, the instruction that began its current part. */
    private final List<Opcode> open = new ArrayList<>();

    private int firstDataUse = DecodedModule.ABSENT;

    ExpressionScanner(InstructionReader in) {
        this.in = in;
    }

    /** Moves past an expression and its {@code end}, and returns where it starts. */
    int expression() {
        int start = in.position();
        open.add(Opcode.BLOCK);
        while (!open.isEmpty()) {
            Opcode opcode = in.next();
            switch (opcode) {
                case BLOCK, LOOP, IF, TRY, TRY_TABLE -> open.add(opcode);
                case END -> open.removeLast();
                case ELSE, CATCH, CATCH_ALL, DELEGATE -> {
                    BlockGrammar.checkSequence(open.removeLast(), opcode, in.offset());
                    if (opcode != Opcode.DELEGATE) {
                        open.add(opcode);
                    }
                }
                default -> {}
            }
            noteDataUse(opcode.immediates());
        }
        return start;
    }

    /** Moves past a function's locals and instructions. Returns where it first names a data segment, if it does. */
    int body(Limits limits) {
        int start = in.position();
        long locals = in.skipLocals();
        if (locals >>> Integer.SIZE != 0) {
            throw malformed(start, "too many locals, and ", limits.excess(ImplementationLimit.LOCALS, locals));
        }
        firstDataUse = DecodedModule.ABSENT;
        expression();
        return firstDataUse;
    }

    private void noteDataUse(Immediates immediates) {
        if (firstDataUse == DecodedModule.ABSENT
                && (immediates == Immediates.DATA
                        || immediates == Immediates.DATA_MEMORY
                        || immediates == Immediates.TYPE_DATA)) {
            firstDataUse = in.offset();
        }
    }
}
