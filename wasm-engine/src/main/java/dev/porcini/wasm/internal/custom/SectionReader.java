package dev.porcini.wasm.internal.custom;

import dev.porcini.wasm.internal.binary.ByteReader;
import dev.porcini.wasm.internal.binary.QuotedName;
import dev.porcini.wasm.internal.syntax.Features;
import dev.porcini.wasm.internal.syntax.ModuleException;
import dev.porcini.wasm.internal.validation.ValidModule;
import dev.porcini.wasm.internal.validation.ValidModule.CustomSection;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/** A cursor at the start of one custom section's contents, and the place for its warnings. */
public final class SectionReader extends ByteReader {
    private final ValidModule module;
    private final CustomSection section;
    private final List<Warning> warnings;

    SectionReader(ValidModule module, CustomSection section, List<Warning> warnings) {
        super(module.bytes(), section.start(), Features.ALL);
        this.module = module;
        this.section = section;
        this.warnings = warnings;
    }

    public ValidModule module() {
        return module;
    }

    /** Where the section ends in the module. */
    public int end() {
        return section.end();
    }

    /** A copy of the section's contents. */
    public byte[] contents() {
        return Arrays.copyOfRange(module.bytes(), section.start(), section.end());
    }

    /** Warns about the place where the cursor stands. */
    public void warn(String cause) {
        warn(position(), cause);
    }

    void warn(int offset, String cause) {
        if (warnings.size() <= CustomSections.MOST_WARNINGS) {
            warnings.add(new Warning(section.name(), offset, cause));
        }
    }

    /** The exception that ends a check with a warning. */
    static ModuleException fault(int offset, Object... cause) {
        return new ModuleException(ModuleException.Kind.MALFORMED, offset, cause);
    }

    /** Reads the size of a part that must fit in the section, and returns where the part ends. */
    int partEnd() {
        int offset = position();
        long partEnd = Integer.toUnsignedLong(u32()) + position();
        if (partEnd > end()) {
            throw overrun(offset, partEnd - end());
        }
        return (int) partEnd;
    }

    /** Checks that a part has been read exactly to its end. */
    void finish(int partEnd) {
        int left = partEnd - position();
        if (left > 0) {
            throw fault(position(), left, left == 1 ? " unconsumed byte" : " unconsumed bytes");
        }
        if (left < 0) {
            throw overrun(partEnd, -left);
        }
    }

    private static ModuleException overrun(int offset, long bytes) {
        return fault(offset, bytes, bytes == 1 ? " byte" : " bytes", " consumed past the end");
    }

    /** Reads the next of a rising sequence of indices that are under {@code bound}. The first follows -1. */
    int risingIndex(Object subject, int previous, int bound) {
        int offset = position();
        int index = u32();
        if (index < 0 || index >= bound) {
            throw fault(offset, "invalid ", subject, " index ", index);
        }
        if (index <= previous) {
            throw fault(offset, subject, " index ", index, index == previous ? " is repeated" : " is out of order");
        }
        return index;
    }

    /** Reads a name that must differ from those in {@code seen}. */
    void uniqueName(String subject, Set<String> seen) {
        int offset = position();
        String name = name();
        if (!seen.add(name)) {
            throw fault(offset, "repeated ", subject, " ", new QuotedName(name));
        }
    }
}
