package dev.porcini.wasm.internal.custom;

import static dev.porcini.wasm.internal.custom.SectionReader.fault;

import dev.porcini.wasm.internal.binary.InstructionReader;
import dev.porcini.wasm.internal.syntax.Features;
import dev.porcini.wasm.internal.syntax.ModuleException;
import dev.porcini.wasm.internal.validation.ValidModule;
import java.util.HashMap;
import java.util.Map;

/** Reads and checks a section of code metadata. The words of its faults are the reference interpreter's. */
final class HintReader {
    private static final int GREATEST_FREQUENCY = 64;
    private static final int ALWAYS_OPTIMIZE = 127;

    private final HintKind kind;
    private final SectionReader in;
    private final InstructionReader code;
    private final Map<Integer, Integer> values = new HashMap<>();
    private int function = -1;

    private HintReader(HintKind kind, SectionReader in) {
        this.kind = kind;
        this.in = in;
        code = new InstructionReader(in.module().bytes(), 0, Features.ALL);
    }

    /** Returns the first number of each hint, by the offset in the module of the instruction or body that it is about. */
    static Map<Integer, Integer> read(HintKind kind, SectionReader in) {
        HintReader reader = new HintReader(kind, in);
        for (int left = in.length(); left > 0; left--) {
            reader.readFunction();
        }
        return reader.values;
    }

    private void readFunction() {
        int offset = in.position();
        function = in.risingIndex("function", function, in.module().functions().size());
        if (function < in.module().importedFunctions()) {
            throw fault(offset, "function ", function, " is imported, and has no code");
        }
        ValidModule.Body body = in.module().body(function);
        code.seek(body.start());
        code.skipLocals();
        long previous = -1;
        for (int left = in.length(); left > 0; left--) {
            offset = in.position();
            long place = Integer.toUnsignedLong(in.u32());
            if (place <= previous) {
                throw invalid(offset, place == previous ? "duplicate annotation" : "invalid order", place);
            }
            previous = place;
            if (!isTarget(body, body.start() + place)) {
                throw invalid(offset, "invalid target", place);
            }
            int end = in.partEnd();
            values.put(body.start() + (int) place, readValue(end, place));
            in.finish(end);
        }
    }

    /** Places rise within a function, so one walk over its code serves all its hints. */
    private boolean isTarget(ValidModule.Body body, long target) {
        if (target == body.start()) {
            return kind.appliesTo(null);
        }
        while (code.position() < Math.min(target, body.end())) {
            code.next();
        }
        return code.position() == target && target < body.end() && kind.appliesTo(code.next());
    }

    private int readValue(int end, long place) {
        int offset = in.position();
        if (offset == end) {
            throw invalid(offset, "missing hint value", place);
        }
        int value = kind == HintKind.BRANCH || kind == HintKind.FREQUENCY ? in.u8() : in.u32();
        boolean valid = switch (kind) {
            case BRANCH -> value <= 1;
            case FREQUENCY -> value <= GREATEST_FREQUENCY || value == ALWAYS_OPTIMIZE;
            case PRIORITY, ORDER -> true;
            case CALL_TARGETS -> areCallTargets(value, end);
        };
        if (!valid) {
            throw invalid(offset, "invalid hint value", place);
        }
        if (in.position() < end && (kind == HintKind.PRIORITY || kind == HintKind.ORDER)) {
            in.u32();
        }
        // The compilation hints leave the bytes after their values to later versions.
        if (in.position() < end && kind != HintKind.BRANCH) {
            in.seek(end);
        }
        return value;
    }

    /** Reads the rest of a list of functions, each with its share of the calls in percent. */
    private boolean areCallTargets(int first, int end) {
        long percent = 0;
        for (int callee = first; callee >= 0 && callee < in.module().functions().size(); callee = in.u32()) {
            percent += Integer.toUnsignedLong(in.u32());
            if (in.position() >= end) {
                return percent <= 100;
            }
        }
        return false;
    }

    private ModuleException invalid(int offset, String cause, long place) {
        return fault(
                offset, "@", kind.section(), " annotation: ", cause, " at offset ", place, " of function ", function);
    }
}
