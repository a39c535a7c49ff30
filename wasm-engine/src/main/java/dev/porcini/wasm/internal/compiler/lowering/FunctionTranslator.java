package dev.porcini.wasm.internal.compiler.lowering;

import dev.porcini.wasm.internal.binary.InstructionReader;
import dev.porcini.wasm.internal.compiler.ir.Graph;
import dev.porcini.wasm.internal.compiler.simd.VectorTier;
import dev.porcini.wasm.internal.custom.CodeHints;
import dev.porcini.wasm.internal.syntax.Immediates;
import dev.porcini.wasm.internal.syntax.Opcode;
import org.jspecify.annotations.Nullable;

/** Reads a function's instructions and hands each to its family. */
public final class FunctionTranslator {
    private final Translation translation;
    private final InstructionReader reader;
    private final LocalVariables locals;
    private final GlobalAccesses globals;
    private final Parametrics parametrics;
    private final Control control;
    private final Exceptions exceptions;
    private final Calls calls;
    private final StopChecks stopChecks;
    private final Memories memories;
    private final Numerics numerics;
    private final Vectors vectors;
    private final @Nullable OnStackReplacement replacement;
    private @Nullable Heap heap;

    private FunctionTranslator(Translation translation, Calls.Callees callees) {
        CallPolicy policy = callees.policy();
        this.translation = translation;
        reader = translation.reader;
        locals = new LocalVariables(translation);
        globals = new GlobalAccesses(translation);
        parametrics = new Parametrics(translation.stack);
        stopChecks = new StopChecks(translation);
        VectorTier tier = policy.vectorTier();
        replacement = tier == null
                ? null
                : new OnStackReplacement(translation, locals, policy.version(), tier.gate(translation.function));
        if (replacement != null) {
            replacement.enterFunction();
        }
        control = new Control(translation, locals, stopChecks, replacement, policy.isPartiallyEvaluated());
        exceptions = new Exceptions(translation, control);
        calls = new Calls(translation, callees, locals, stopChecks);
        stopChecks.enterFunction();
        memories = new Memories(translation, locals);
        numerics = new Numerics(translation);
        vectors = new Vectors(translation, memories);
    }

    /** Translates a function, and ends each basic block at about {@code blockSize} bytes so that it can be split there. */
    public static Graph translate(ModuleEnvironment environment, CallPolicy policy, int blockSize, VectorForm vectors) {
        Translation translation = new Translation(environment, policy, blockSize, vectors);
        // Partial evaluation inlines by itself, and the versions of a function on vectors must have the same loops.
        boolean inlines = !policy.isPartiallyEvaluated()
                && !translation.module.body(translation.function).computesOnVectors();
        TailCallGroup group = new TailCallGroup(translation, inlines);
        Calls.Callees callees = new Calls.Callees(policy, new LeafInliner(translation, inlines), group);
        FunctionTranslator host = new FunctionTranslator(translation, callees);
        host.translateBody();
        for (var member = group.nextUntranslated(); member != null; member = group.nextUntranslated()) {
            translation.code.start(member.entry());
            new FunctionTranslator(member.translation(), callees).translateBody();
        }
        host.finish();
        return translation.code.graph;
    }

    /** Leaves the leaf's result on its own stack. */
    static void translateLeaf(Translation leaf, Calls.Callees callees) {
        new FunctionTranslator(leaf, callees).translateBody();
    }

    private void translateBody() {
        CodeHints hints = translation.environment.hints();
        while (!control.isFinished()) {
            if (translation.code.isReachable()) {
                translation.stack.releaseTemporaries();
                Opcode opcode = reader.next();
                if (hints.isSeldomRun(reader.offset())) {
                    translation.code.markUnlikely();
                }
                translate(opcode);
            } else {
                translate(skipUnreachable());
            }
        }
    }

    private void finish() {
        calls.finish();
        if (replacement != null) {
            replacement.finish();
        }
    }

    /** Reads up to the instruction that ends the present arm of the present block. */
    private Opcode skipUnreachable() {
        for (int depth = 0; ; ) {
            Opcode opcode = reader.next();
            switch (opcode) {
                case BLOCK, LOOP, IF, TRY, TRY_TABLE -> depth++;
                case END, DELEGATE -> {
                    if (depth-- == 0) {
                        return opcode;
                    }
                }
                case ELSE, CATCH, CATCH_ALL -> {
                    if (depth == 0) {
                        return opcode;
                    }
                }
                default -> {}
            }
        }
    }

    private void translate(Opcode opcode) {
        stopChecks.beforeInstruction(opcode);
        switch (opcode) {
            case NOP -> {}
            case UNREACHABLE -> control.unreachable();
            case BLOCK -> control.block();
            case LOOP -> control.loop();
            case IF -> control.startIf();
            case ELSE -> control.startElse();
            case END -> exceptions.end();
            case BR -> control.branch(reader.index());
            case BR_IF -> control.branchIf(translation.stack.popTest(), reader.index());
            case BR_TABLE -> control.branchTable();
            case RETURN -> control.exit();
            case TRY, TRY_TABLE, CATCH, CATCH_ALL, DELEGATE, THROW, THROW_REF, RETHROW -> exceptions.translate(opcode);
            case CALL, RETURN_CALL -> calls.direct(opcode == Opcode.RETURN_CALL);
            case CALL_INDIRECT, RETURN_CALL_INDIRECT -> calls.indirect(opcode == Opcode.RETURN_CALL_INDIRECT);
            case CALL_REF, RETURN_CALL_REF -> calls.byReference(opcode == Opcode.RETURN_CALL_REF);
            case DROP -> parametrics.drop();
            case SELECT, SELECT_TYPED -> parametrics.select();
            case LOCAL_GET -> locals.getLocal(reader.index());
            case LOCAL_SET -> locals.setLocal(reader.index());
            case LOCAL_TEE -> {
                locals.setLocal(reader.index());
                locals.getLocal(reader.index());
            }
            case GLOBAL_GET -> globals.get(reader.index());
            case GLOBAL_SET -> globals.set(reader.index());
            case TABLE_GET, TABLE_SET, TABLE_SIZE, TABLE_GROW, TABLE_FILL, TABLE_COPY, TABLE_INIT, ELEM_DROP ->
                Tables.translate(translation, opcode);
            case MEMORY_SIZE, MEMORY_GROW, MEMORY_FILL, MEMORY_COPY, MEMORY_INIT, DATA_DROP -> memories.manage(opcode);
            default -> translateByFeature(opcode);
        }
    }

    private void translateByFeature(Opcode opcode) {
        switch (opcode.feature()) {
            case SIMD, RELAXED_SIMD -> vectors.translate(opcode);
            case CUSTOM_DESCRIPTORS -> new DescribedStructs(translation, control).translate(opcode);
            case THREADS -> AtomicAccesses.translate(translation, opcode);
            case REFERENCE_TYPES, FUNCTION_REFERENCES, GC -> {
                if (heap == null) {
                    heap = new Heap(translation, control);
                }
                heap.translate(opcode);
            }
            default -> {
                if (opcode.immediates() == Immediates.MEMARG) {
                    memories.access(opcode);
                } else {
                    numerics.translate(opcode);
                }
            }
        }
    }
}
