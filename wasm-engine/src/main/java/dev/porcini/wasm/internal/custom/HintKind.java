package dev.porcini.wasm.internal.custom;

import dev.porcini.wasm.internal.syntax.Opcode;
import org.jspecify.annotations.Nullable;

/** The kinds of code metadata in the branch hinting and compilation hints proposals. */
public enum HintKind {
    BRANCH("branch_hint"),
    PRIORITY("compilation_priority"),
    /** The first name of {@link #PRIORITY}, which some tools still write. */
    ORDER("compilation_order"),
    FREQUENCY("instr_freq"),
    CALL_TARGETS("call_targets");

    public static final String PREFIX = "metadata.code.";

    private final String section;

    HintKind(String suffix) {
        section = PREFIX + suffix;
    }

    static @Nullable HintKind ofSection(String name) {
        for (HintKind kind : values()) {
            if (kind.section.equals(name)) {
                return kind;
            }
        }
        return null;
    }

    String section() {
        return section;
    }

    /** Whether such a hint may be about an instruction or, given null, about a whole function. */
    boolean appliesTo(@Nullable Opcode target) {
        return switch (this) {
            case BRANCH -> target == Opcode.IF || target == Opcode.BR_IF;
            case PRIORITY, ORDER -> target == null;
            case FREQUENCY -> target != null;
            case CALL_TARGETS ->
                target == Opcode.CALL_INDIRECT
                        || target == Opcode.CALL_REF
                        || target == Opcode.RETURN_CALL_INDIRECT
                        || target == Opcode.RETURN_CALL_REF;
        };
    }
}
