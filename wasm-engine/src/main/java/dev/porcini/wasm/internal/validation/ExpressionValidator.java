package dev.porcini.wasm.internal.validation;

import static dev.porcini.wasm.internal.validation.TypeCodes.I32;

import dev.porcini.wasm.internal.binary.DecodedModule.Code;
import dev.porcini.wasm.internal.binary.InstructionReader;
import dev.porcini.wasm.internal.syntax.Feature;
import dev.porcini.wasm.internal.syntax.Immediates;
import dev.porcini.wasm.internal.syntax.ModuleException;
import dev.porcini.wasm.internal.syntax.Opcode;
import dev.porcini.wasm.internal.syntax.Operands;
import dev.porcini.wasm.internal.syntax.V128;
import dev.porcini.wasm.internal.syntax.types.AbstractHeapType;
import dev.porcini.wasm.internal.syntax.types.ValType;
import dev.porcini.wasm.internal.validation.ModuleTypes.Shape;

/** Validates function bodies and constant expressions, one after another on one thread, until its first error. */
final class ExpressionValidator {

    /** The bits that no lane index of a shuffle has, since there are 32 lanes to choose from. */
    private static final long SHUFFLE_EXCESS = 0xE0E0E0E0E0E0E0E0L;

    private final ModuleContext context;
    private final InstructionReader in;
    private final TypeStack operands;
    private final Locals locals;
    private final ControlStack blocks;
    private final ControlRules control;
    private final StorageRules storage;
    private final HeapRules heap;
    private final Shortcuts shortcuts;

    private int function;
    private boolean makesTailCalls;
    private boolean computesOnVectors;

    ExpressionValidator(ModuleContext context) {
        this.context = context;
        in = new InstructionReader(context.module.bytes(), 0, context.features);
        operands = new TypeStack(context.types, context.limits);
        locals = new Locals(context);
        blocks = new ControlStack(context.types, operands, locals);
        control = new ControlRules(context, in, operands, blocks);
        storage = new StorageRules(context, in, operands);
        heap = new HeapRules(context, in, operands);
        shortcuts = new Shortcuts(context, operands, locals, blocks);
    }

    ValidModule.Body body(int index, Code code) {
        function = index;
        makesTailCalls = false;
        computesOnVectors = false;
        ModuleContext.Func declared = context.function(index);
        Opcode opcode = null;
        try {
            in.seek(code.start());
            locals.declare(declared.shape().inputs(), in, code.end() - code.start());
            blocks.reset(blockTypeOf(declared));
            while (skipShortcuts(code.end())) {
                opcode = in.next();
                computesOnVectors |= (opcode.feature() == Feature.SIMD || opcode.feature() == Feature.RELAXED_SIMD)
                        && opcode != Opcode.V128_LOAD
                        && opcode != Opcode.V128_STORE
                        && opcode != Opcode.V128_CONST;
                instruction(opcode);
            }
        } catch (ModuleException error) {
            Object place = new FunctionName(context.module, index);
            throw opcode == null || error.offset() != Invalid.UNPLACED
                    ? error.at(error.offset(), ", in ", place)
                    : error.at(in.offset(), ", at ", opcode, " in ", place);
        }
        if (blocks.depth() > 0 || in.position() != code.end()) {
            throw new ModuleException(ModuleException.Kind.MALFORMED, code.offset(), "section size mismatch");
        }
        return new ValidModule.Body(code.start(), code.end(), makesTailCalls, computesOnVectors);
    }

    private static int blockTypeOf(ModuleContext.Func function) {
        int[] results = function.shape().outputs();
        if (results.length > 1) {
            return function.typeIndex();
        }
        return results.length == 0 ? ControlStack.EMPTY : ControlStack.resultType(results[0]);
    }

    /** Moves to the next instruction that needs the full rules, and returns whether the body has one. */
    private boolean skipShortcuts(int end) {
        if (context.takesShortcuts && blocks.depth() > 0) {
            in.seek(shortcuts.passOver(in.position(), end));
        }
        return blocks.depth() > 0 && in.position() < end;
    }

    /** Validates the constant expression at {@code offset}, which the decoder has found well formed. */
    void constant(int offset, int type) {
        in.seek(offset);
        blocks.reset(ControlStack.resultType(type));
        while (blocks.depth() > 0) {
            Opcode opcode = in.next();
            try {
                checkConstant(opcode);
                instruction(opcode);
            } catch (ModuleException error) {
                throw error.at(in.offset(), ", at ", opcode, " in a constant expression");
            }
        }
    }

    private void checkConstant(Opcode opcode) {
        String reason = "constant expression required";
        switch (opcode) {
            case END, I32_CONST, I64_CONST, F32_CONST, F64_CONST, V128_CONST, REF_NULL, REF_I31 -> {}
            case STRUCT_NEW, STRUCT_NEW_DEFAULT, ARRAY_NEW, ARRAY_NEW_DEFAULT, ARRAY_NEW_FIXED -> {}
            case STRUCT_NEW_DESC, STRUCT_NEW_DEFAULT_DESC, ANY_CONVERT_EXTERN, EXTERN_CONVERT_ANY -> {}
            case I32_ADD, I32_SUB, I32_MUL, I64_ADD, I64_SUB, I64_MUL ->
                context.require(Feature.EXTENDED_CONST, reason);
            case REF_FUNC -> context.declareFunction(in.index());
            case GLOBAL_GET -> {
                ModuleContext.Global global = context.global(in.index());
                if (!global.imported() && !context.features.has(Feature.GC)) {
                    throw Invalid.because("unknown global ", in.index(), context.features.lacking(Feature.GC));
                }
                Invalid.require(!global.mutable(), reason);
            }
            default -> throw Invalid.because(reason);
        }
    }

    private void instruction(Opcode opcode) {
        Operands signature = opcode.operands();
        if (signature != null) {
            tabulated(opcode, signature);
            return;
        }
        switch (opcode) {
            case BLOCK, LOOP, IF, TRY, TRY_TABLE -> control.open(opcode);
            case ELSE, CATCH, CATCH_ALL -> control.continueWith(opcode);
            case END -> control.end();
            case DELEGATE -> control.delegate();
            case UNREACHABLE -> operands.markUnreachable();
            case BR -> control.exit(blocks.labelTypes(in.index()));
            case BR_IF -> control.branchIf();
            case BR_TABLE -> control.branchTable();
            case RETURN -> control.exit(blocks.returnTypes());
            case CALL -> control.call(context.function(in.index()).shape());
            case CALL_INDIRECT -> control.call(control.indirectCallee());
            case DROP -> operands.popAny();
            case SELECT -> select();
            case LOCAL_GET -> operands.push(locals.get(in.index()));
            case LOCAL_SET -> operands.pop(locals.set(in.index()));
            case LOCAL_TEE -> {
                int type = locals.set(in.index());
                operands.pop(type);
                operands.push(type);
            }
            case GLOBAL_GET -> operands.push(context.global(in.index()).type());
            case GLOBAL_SET -> {
                ModuleContext.Global global = context.global(in.index());
                Invalid.require(global.mutable(), "immutable global");
                operands.pop(global.type());
            }
            default -> uncommonInstruction(opcode);
        }
    }

    private void uncommonInstruction(Opcode opcode) {
        switch (opcode) {
            case THROW -> control.exit(context.tag(in.index()).inputs());
            case THROW_REF -> {
                operands.pop(TypeCodes.nullable(AbstractHeapType.EXN));
                operands.markUnreachable();
            }
            case RETHROW -> control.rethrow();
            case CALL_REF -> control.call(control.referencedCallee());
            case RETURN_CALL -> tailCall(context.function(in.index()).shape(), in.index() == function);
            case RETURN_CALL_INDIRECT -> tailCall(control.indirectCallee(), false);
            case RETURN_CALL_REF -> tailCall(control.referencedCallee(), false);
            case BR_ON_NULL -> control.branchOnNull();
            case BR_ON_NON_NULL -> control.branchOnNonNull();
            case BR_ON_CAST, BR_ON_CAST_FAIL -> control.branchOnCast(opcode == Opcode.BR_ON_CAST, false);
            case BR_ON_CAST_DESC_EQ, BR_ON_CAST_DESC_EQ_FAIL ->
                control.branchOnCast(opcode == Opcode.BR_ON_CAST_DESC_EQ, true);
            case SELECT_TYPED -> typedSelect();
            case REF_NULL -> operands.push(TypeCodes.reference(true, context.types.heapCode(in.heapTypeImmediate())));
            case REF_FUNC -> functionReference();
            case REF_IS_NULL -> {
                operands.popReference();
                operands.push(I32);
            }
            case REF_AS_NON_NULL -> operands.push(TypeCodes.nonNull(operands.popReference()));
            case MEMORY_SIZE, MEMORY_GROW, MEMORY_FILL, MEMORY_COPY, MEMORY_INIT -> storage.memoryInstruction(opcode);
            case TABLE_GET, TABLE_SET, TABLE_SIZE, TABLE_GROW, TABLE_FILL, TABLE_COPY, TABLE_INIT ->
                storage.tableInstruction(opcode);
            case DATA_DROP -> context.checkData(in.index());
            case ELEM_DROP -> context.element(in.index());
            default -> heap.instruction(opcode);
        }
    }

    /** Validates an instruction whose row in the table is its whole rule. */
    private void tabulated(Opcode opcode, Operands signature) {
        int address = signature.takesAddress() ? storage.access(opcode) : I32;
        Immediates immediates = opcode.immediates();
        if (immediates == Immediates.LANE || immediates == Immediates.MEMARG_LANE) {
            Invalid.require(in.lane() < V128.BYTES / opcode.width(), "invalid lane index");
        } else if (immediates == Immediates.SHUFFLE) {
            Invalid.require(((in.constant() | in.constantHigh()) & SHUFFLE_EXCESS) == 0, "invalid lane index");
        }
        operands.apply(signature, address);
    }

    private void tailCall(Shape callee, boolean toItself) {
        makesTailCalls |= !toItself;
        control.tailCall(callee);
    }

    private void select() {
        int type = operands.peek(1) != TypeCodes.BOTTOM ? operands.peek(1) : operands.peek(2);
        if (TypeCodes.isReference(type)) {
            throw Invalid.because(
                    "type mismatch: instruction requires numeric or vector type but stack has ", TypeCodes.show(type));
        }
        operands.pop(type, type, I32);
        operands.push(type);
    }

    private void typedSelect() {
        ValType result = in.resultType();
        if (result == null || in.index() != 1) {
            throw Invalid.because("invalid result arity other than 1 is not (yet) allowed");
        }
        int type = context.types.code(result);
        operands.pop(type, type, I32);
        operands.push(type);
    }

    private void functionReference() {
        ModuleContext.Func named = context.function(in.index());
        if (!context.declaredFunctions.get(in.index())) {
            throw Invalid.because("undeclared function reference ", in.index());
        }
        int typeIndex = named.typeIndex();
        operands.push(
                named.isExact()
                        ? context.types.created(typeIndex)
                        : TypeCodes.reference(false, TypeCodes.heap(typeIndex)));
    }
}
