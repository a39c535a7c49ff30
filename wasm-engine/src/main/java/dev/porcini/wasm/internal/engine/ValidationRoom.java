package dev.porcini.wasm.internal.engine;

import dev.porcini.wasm.internal.runtime.StackRoom;
import dev.porcini.wasm.internal.syntax.Features;
import dev.porcini.wasm.internal.syntax.Limits;
import dev.porcini.wasm.internal.text.TextModule;
import dev.porcini.wasm.internal.validation.Validator;

/**
 * Makes sure of the stack that validation needs. Room to initialize classes takes three times as long to find as a tiny module
 * takes to validate. So once somebody validates many, one module goes through every class that has an initializer, and from then
 * on a little room is enough.
 */
final class ValidationRoom {
    /** By now the calls have cost about as much as the rehearsal will. */
    private static final int CALLS_BEFORE_REHEARSAL = 5_000;

    /** A larger module takes long enough anyway, and may start threads. */
    private static final int MAX_TINY_BYTES = 4_096;

    private static final String REHEARSED = """
            (module $rehearsal
              (type $bytes (array (mut i8)))
              (memory 1 1)
              (table 1 funcref)
              (global externref (ref.null extern))
              (elem (i32.const 0) $run)
              (data "")
              (func $run (export "run") (result i32)
                (drop (array.new_default $bytes (table.size)))
                (drop (i8x16.splat (i32.load (i32.const 0))))
                (memory.size)))
            """;

    /** Shared by all threads with no lock, since a lost update only delays the rehearsal. */
    private static int calls;

    private static volatile boolean isRehearsed;

    private ValidationRoom() {}

    static void require(byte[] module) {
        if (isRehearsed && module.length <= MAX_TINY_BYTES) {
            StackRoom.requireLittle();
            return;
        }
        StackRoom.require();
        if (!isRehearsed && ++calls >= CALLS_BEFORE_REHEARSAL) {
            var _ = Validator.validate(TextModule.toBinary(REHEARSED), Features.ALL, Limits.DEFAULT);
            var _ = Validator.isValid(new byte[0], Features.ALL, Limits.DEFAULT);
            isRehearsed = true;
        }
    }
}
