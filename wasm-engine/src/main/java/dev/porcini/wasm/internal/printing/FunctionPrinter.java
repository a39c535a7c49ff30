package dev.porcini.wasm.internal.printing;

import dev.porcini.wasm.internal.binary.DecodedModule;
import dev.porcini.wasm.internal.binary.InstructionReader;
import dev.porcini.wasm.internal.binary.NameSection.Space;
import dev.porcini.wasm.internal.syntax.Opcode;
import dev.porcini.wasm.internal.syntax.types.ExternKind;
import dev.porcini.wasm.internal.syntax.types.FuncType;
import dev.porcini.wasm.internal.syntax.types.ValType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes functions and constant expressions. */
final class FunctionPrinter {
    /** The depth of a body's outermost instructions, inside the module and the function. */
    static final int BODY_DEPTH = 2;

    private static final int LOCALS_PER_LINE = 16;

    /** What goes before each instruction of a flat sequence. */
    interface Layout {
        void before(InstructionReader in, int depth);
    }

    private final ModuleView view;
    private final TypePrinter types;
    private final InstructionPrinter instructions;
    private final TextOutput out;

    FunctionPrinter(ModuleView view, TypePrinter types, InstructionPrinter instructions, TextOutput out) {
        this.view = view;
        this.types = types;
        this.instructions = instructions;
        this.out = out;
    }

    /** Writes a function's type and locals, takes up its names, and gives a reader at its first instruction. */
    InstructionReader signatureAndLocals(int function, DecodedModule.Code code, int localsDepth) {
        InstructionReader in = view.readerAt(code.start());
        List<ValType> declared = new ArrayList<>();
        for (int runs = in.u32(); runs != 0; runs--) {
            int count = in.u32();
            declared.addAll(Collections.nCopies(count, in.valType()));
        }
        int type = view.items(ExternKind.FUNCTION).get(function).typeIndex();
        int params = view.signature(type).params().size();
        // Without a type, the locals have no numbers that a name could stand for.
        Identifiers locals = view.composite(type) instanceof FuncType
                ? view.take(Space.LOCAL, function, params + (long) declared.size())
                : Identifiers.NONE;
        instructions.use(locals, labels(function, in.position(), code.end()));
        types.typeUse(type, locals);
        for (int from = 0; from < declared.size(); from += LOCALS_PER_LINE) {
            out.line(localsDepth - 1).put(' ');
            int to = Math.min(from + LOCALS_PER_LINE, declared.size());
            types.declarations("local", declared.subList(from, to), locals, params + from);
        }
        return in;
    }

    private Identifiers labels(int function, int start, int end) {
        if (view.nameSection.namedIndices(Space.LABEL, function).length == 0) {
            return Identifiers.NONE;
        }
        int count = 0;
        for (InstructionReader in = view.readerAt(start); in.position() < end; ) {
            count += InstructionPrinter.opensLabel(in.next()) ? 1 : 0;
        }
        return view.take(Space.LABEL, function, count);
    }

    /** Writes instructions one after the other, and stops after reading the final {@code end}, which it leaves out. */
    void flat(InstructionReader in, Layout layout) {
        int labels = 0;
        while (true) {
            Opcode opcode = in.next();
            if (InstructionPrinter.closesLabel(opcode)) {
                if (instructions.depth() == 0) {
                    return;
                }
                instructions.popLabel();
            }
            layout.before(in, instructions.depth() - (InstructionPrinter.startsClause(opcode) ? 1 : 0));
            instructions.print(opcode, in, labels);
            if (InstructionPrinter.opensLabel(opcode)) {
                instructions.pushLabel(labels++);
            }
        }
    }

    /** Writes one instruction in parentheses, or any other number flat, in a list of their own if they need one. */
    void constantExpression(int offset, @Nullable String list) {
        instructions.use(Identifiers.NONE, Identifiers.NONE);
        InstructionReader in = view.readerAt(offset);
        Opcode first = in.next();
        if (first != Opcode.END && !InstructionPrinter.opensLabel(first) && in.peek() == Opcode.END.number()) {
            out.put(" (");
            instructions.print(first, in, 0);
            out.put(')');
            return;
        }
        in.seek(offset);
        out.put(list == null ? "" : " (" + list);
        flat(in, (_, _) -> out.put(' '));
        out.put(list == null ? "" : ")");
    }
}
