package dev.porcini.wasm.internal.compiler;

import dev.porcini.wasm.internal.binary.InstructionReader;
import dev.porcini.wasm.internal.compiler.simd.VectorRegisters;
import dev.porcini.wasm.internal.runtime.offheap.RawMemory;
import dev.porcini.wasm.internal.syntax.Features;
import dev.porcini.wasm.internal.syntax.Opcode;
import dev.porcini.wasm.internal.validation.ValidModule;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Chooses the functions that partial evaluation enters. It inlines every static call that is no boundary, so a function
 * qualifies only if it stays small with all its qualifying callees inside it. A call that closes a cycle stays a call.
 */
final class Inlining {
    /** In bytes of Wasm. Graal has no profile of this code, so beyond this HotSpot's version is as good or better. */
    private static final int MAX_SIZE = 2_000;

    private static final int MAX_DEPTH = 16;
    private static final int NOT_INLINABLE = -1;

    private final ValidModule module;
    private final Map<Integer, Integer> sizes = new HashMap<>();

    Inlining(ValidModule module) {
        this.module = module;
    }

    synchronized boolean isInlinable(int function) {
        return sizeOf(function, new ArrayList<>()) != NOT_INLINABLE;
    }

    /** Whether an inlinable function has no loop, and calls only such functions. Nothing ever needs to stop it. */
    synchronized boolean endsByItself(int function) {
        if (!isInlinable(function)) {
            return false;
        }
        ValidModule.Body body = module.body(function);
        InstructionReader reader = new InstructionReader(module.bytes(), body.start(), Features.ALL);
        reader.skipLocals();
        while (reader.position() < body.end()) {
            boolean mayRunLong = switch (reader.next()) {
                case LOOP, CALL_INDIRECT, CALL_REF, MEMORY_ATOMIC_WAIT32, MEMORY_ATOMIC_WAIT64 -> true;
                case CALL -> !endsByItself(reader.index());
                default -> false;
            };
            if (mayRunLong) {
                return false;
            }
        }
        return true;
    }

    private int sizeOf(int function, List<Integer> callers) {
        Integer known = sizes.get(function);
        if (known != null) {
            return known;
        }
        if (function < module.importedFunctions()) {
            return NOT_INLINABLE;
        }
        int size =
                callers.contains(function) || callers.size() == MAX_DEPTH ? NOT_INLINABLE : measure(function, callers);
        // A function that met itself among its callees has been refused meanwhile, and that stands.
        Integer refused = sizes.putIfAbsent(function, size);
        return refused != null ? refused : size;
    }

    private int measure(int function, List<Integer> callers) {
        ValidModule.Body body = module.body(function);
        int size = body.end() - body.start();
        // Graal has no vector instructions to offer, and must not go through the foreign memory API.
        if (size > MAX_SIZE || body.makesTailCalls() || VectorRegisters.serve(body) || !RawMemory.hasUnsafe()) {
            return NOT_INLINABLE;
        }
        InstructionReader reader = new InstructionReader(module.bytes(), body.start(), Features.ALL);
        reader.skipLocals();
        callers.add(function);
        while (reader.position() < body.end() && size <= MAX_SIZE) {
            if (reader.next() == Opcode.CALL) {
                size += Math.max(0, sizeOf(reader.index(), callers));
            }
        }
        callers.removeLast();
        return size <= MAX_SIZE ? size : NOT_INLINABLE;
    }
}
