package dev.porcini.wasm.internal.compiler.lowering;

import dev.porcini.wasm.internal.binary.InstructionReader;
import dev.porcini.wasm.internal.compiler.abi.Boxes;
import dev.porcini.wasm.internal.compiler.abi.StructClass;
import dev.porcini.wasm.internal.compiler.bounds.CheckedRanges;
import dev.porcini.wasm.internal.compiler.ir.Expr;
import dev.porcini.wasm.internal.compiler.ir.Kind;
import dev.porcini.wasm.internal.compiler.ir.Statement;
import dev.porcini.wasm.internal.compiler.ir.Variable;
import dev.porcini.wasm.internal.compiler.simd.VectorConstants;
import dev.porcini.wasm.internal.syntax.types.NumType;
import dev.porcini.wasm.internal.syntax.types.ValType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A function's parameters and locals. A local gets its variables when it is first used. */
final class LocalVariables implements CheckedRanges.LocalIndices {
    private final Translation translation;
    private final OperandStack stack;
    private final List<ValType> types;
    private final @Nullable Variable[][] locals;
    private final Map<Variable, Integer> indices = new HashMap<>();
    private final CheckedRanges checkedRanges;
    private int lastSet = -1;
    private int lastSetEnd;
    private Expr lastValue = Expr.NULL;

    LocalVariables(Translation translation) {
        this.translation = translation;
        stack = translation.stack;
        types = new ArrayList<>(translation.signature.params());
        InstructionReader reader = translation.reader;
        for (int runs = reader.u32(); runs > 0; runs--) {
            int count = reader.u32();
            types.addAll(Collections.nCopies(count, reader.valType()));
        }
        locals = new Variable[2][types.size()];
        checkedRanges = new CheckedRanges(types.size(), this);
        bindParameters();
        clearWholeVectors();
        if (translation.role != Translation.Role.HOST) {
            declareAll();
            clearLocals();
        }
    }

    private void declareAll() {
        for (int index = 0; index < types.size(); index++) {
            for (int part = 0; part < Kind.parts(types.get(index)); part++) {
                local(index, part);
            }
        }
    }

    /** Null would do for a vector that is always set before it is read, but HotSpot drops what is not needed. */
    private void clearWholeVectors() {
        if (translation.vectorForm == VectorForm.HALVES) {
            return;
        }
        VectorConstants constants = translation.vectorConstants;
        Expr zero = null;
        for (int index = translation.signature.params().size(); index < types.size(); index++) {
            if (isWhole(index)) {
                if (zero == null) {
                    zero = constants != null
                            ? constants.of(0, 0)
                            : translation.vectorForm.join(Expr.ofLong(0), Expr.ofLong(0));
                }
                translation.code.assign(local(index, 0), zero);
                zero = local(index, 0).value;
            }
        }
    }

    private boolean isWhole(int index) {
        return translation.vectorForm != VectorForm.HALVES && types.get(index) == NumType.V128;
    }

    private void bindParameters() {
        StructClass packed = translation.signature.packedParams();
        Expr[] parts = translation.parameters;
        if (packed != null) {
            parts = packed.read(translation.code.hold(packed.descriptor(), Expr.cast(packed.name(), parts[0])));
        }
        int next = 0;
        for (int index = 0; index < translation.signature.params().size(); index++) {
            if (isWhole(index)) {
                translation.code.assign(local(index, 0), translation.vectorForm.join(parts[next], parts[next + 1]));
                next += 2;
                continue;
            }
            for (int part = 0; part < Kind.parts(types.get(index)); part++) {
                Expr value = parts[next++];
                bind(
                        index,
                        part,
                        (packed == null ? value : translation.code.hold(value.kind.descriptor(), value)).variable());
            }
        }
    }

    CheckedRanges checkedRanges() {
        return checkedRanges;
    }

    @Override
    public int localOf(Expr value) {
        return value.form == Expr.Form.VARIABLE ? indices.getOrDefault(value.variable(), -1) : -1;
    }

    void getLocal(int index) {
        if (isWhole(index)) {
            stack.pushWhole(local(index, 0).value);
        } else if (types.get(index) == NumType.V128) {
            stack.pushVector(local(index, 0).value, local(index, 1).value);
        } else {
            stack.push(local(index, 0).value);
        }
    }

    /** The constant that the instruction just before the present one gave a local, if it did. */
    @Nullable
    Expr constantJustSet(int index) {
        return index == lastSet && lastSetEnd == translation.reader.offset() && lastValue.isConstant()
                ? lastValue
                : null;
    }

    void setLocal(int index) {
        lastSet = index;
        lastSetEnd = translation.reader.position();
        lastValue = stack.peek(0);
        for (int part = Kind.parts(types.get(index)) - 1; part >= 0; part--) {
            Expr value = stack.popTest();
            if (value != Expr.NOTHING) {
                stack.emit(Statement.assign(local(index, part), value));
            }
        }
        checkedRanges.assigned(index, translation.reader.offset());
    }

    /** Gives every local that is no parameter its first value again. */
    void clearLocals() {
        for (@Nullable Variable[] parts : locals) {
            for (int index = translation.signature.params().size(); index < parts.length; index++) {
                Variable local = parts[index];
                if (local != null && !isWhole(index)) {
                    translation.code.assign(local, Expr.constant(local.kind, 0));
                }
            }
        }
        clearWholeVectors();
    }

    int localCount() {
        return types.size();
    }

    /** A new array of every local. */
    Expr boxLocals() {
        List<Expr> parts = new ArrayList<>();
        for (int index = 0; index < types.size(); index++) {
            parts.add(local(index, 0).value);
            if (types.get(index) == NumType.V128) {
                parts.add(isWhole(index) ? Expr.NOTHING : local(index, 1).value);
            }
        }
        Expr array = translation.code.hold(Boxes.ARRAY, Boxes.newArray(types.size()));
        Boxes.fill(translation.code, array, types, stack.halvesOf(parts.toArray(new Expr[0])));
        return array;
    }

    /** Sets every local from what {@link #boxLocals} made, in a function whose vectors are whole. */
    void unboxLocals(Expr array) {
        Expr[] parts = Boxes.unboxAll(types, array);
        for (int index = 0, next = 0; index < types.size(); next += Kind.parts(types.get(index++))) {
            translation.code.assign(
                    local(index, 0),
                    isWhole(index) ? translation.vectorForm.join(parts[next], parts[next + 1]) : parts[next]);
        }
    }

    private Variable local(int index, int part) {
        Variable local = locals[part][index];
        if (local == null) {
            local = translation.variables.take((isWhole(index) ? Kind.VECTOR : Kind.of(types.get(index))).descriptor());
            bind(index, part, local);
        }
        return local;
    }

    private void bind(int index, int part, Variable variable) {
        locals[part][index] = variable;
        if (types.get(index) != NumType.V128) {
            indices.put(variable, index);
        }
    }
}
