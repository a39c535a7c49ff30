package dev.porcini.wasm.internal.printing;

import dev.porcini.wasm.internal.binary.ByteReader;
import dev.porcini.wasm.internal.binary.DecodedModule.Section;
import dev.porcini.wasm.internal.binary.NameSection;
import dev.porcini.wasm.internal.binary.NameSection.Space;
import dev.porcini.wasm.internal.binary.SectionKind;
import dev.porcini.wasm.internal.syntax.ModuleException;
import dev.porcini.wasm.internal.text.Escapes;
import org.jspecify.annotations.Nullable;

/** Writes as {@code @custom} annotations the custom sections that the rest of the text does not already stand for. */
final class CustomSectionPrinter {
    private final ModuleView view;
    private final TextOutput out;

    CustomSectionPrinter(ModuleView view, TextOutput out) {
        this.view = view;
        this.out = out;
    }

    /** Comes after all the code, which decides whether all names were used and a data count section is needed. */
    void print(CodeMetadata metadata, boolean needsDataCount) {
        Section names = redundantNameSection();
        String place = " (before first)";
        for (Section section : view.module.sections()) {
            if (section.kind() != SectionKind.CUSTOM) {
                // A section that parsing would not write is no landmark.
                if (section.kind() == SectionKind.DATA_COUNT ? needsDataCount : hasEntries(section)) {
                    place = " (after " + section.kind().keyword() + ")";
                }
            } else if (names != null && section.offset() == names.offset()) {
                place = view.namesTaken() > 0 ? "" : place;
            } else if (!metadata.covers(section)) {
                out.line(1).put("(@custom ").put(Escapes.quoted(section.name())).put(place);
                ModulePrinter.bytes(view.module.bytes(), section.contents(), section.end(), out);
                out.put(')');
            }
        }
    }

    private boolean hasEntries(Section section) {
        return section.kind() == SectionKind.START
                || view.readerAt(section.start()).u32() != 0;
    }

    /** The name section, if there is just one, in its place, and the text has every name in it. */
    private @Nullable Section redundantNameSection() {
        Section names = null;
        for (Section section : view.module.sections()) {
            boolean isNames = section.name().equals(NameSection.NAME);
            if (names != null && (isNames || (section.kind() != SectionKind.CUSTOM && hasEntries(section)))) {
                return null;
            }
            names = isNames ? section : names;
        }
        return names != null && countNames(names) == view.namesTaken() ? names : null;
    }

    /** Gives a negative number for a section that is malformed or has a subsection of an unknown kind. */
    private int countNames(Section section) {
        ByteReader in = view.readerAt(section.contents());
        int count = 0;
        try {
            while (in.position() < section.end()) {
                Space space = spaceOf(in.u8());
                int size = in.length();
                int end = in.position() + size;
                if (space == null) {
                    return -1;
                }
                count += skipNames(in, space);
                if (in.position() != end) {
                    return -1;
                }
            }
        } catch (ModuleException malformed) {
            return -1;
        }
        return in.position() == section.end() ? count : -1;
    }

    private static int skipNames(ByteReader in, Space space) {
        if (space == Space.MODULE) {
            in.skipName();
            return 1;
        }
        int count = 0;
        for (int owners = space.isNested() ? in.length() : 1; owners > 0; owners--) {
            if (space.isNested()) {
                in.u32();
            }
            for (int names = in.length(); names > 0; names--, count++) {
                in.u32();
                in.skipName();
            }
        }
        return count;
    }

    private static @Nullable Space spaceOf(int id) {
        for (Space space : Space.values()) {
            if (space.id() == id) {
                return space;
            }
        }
        return null;
    }
}
