package dev.porcini.wasm.internal.custom;

import static dev.porcini.wasm.internal.custom.SectionReader.fault;

import dev.porcini.wasm.internal.binary.InstructionReader;
import dev.porcini.wasm.internal.binary.NameSection.Space;
import dev.porcini.wasm.internal.syntax.Features;
import dev.porcini.wasm.internal.syntax.Immediates;
import dev.porcini.wasm.internal.syntax.types.StructType;
import dev.porcini.wasm.internal.validation.ValidModule;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Checks the {@code name} section, with the subsections of the extended name section proposal. */
final class NameChecker {
    private NameChecker() {}

    static void check(SectionReader in) {
        Set<Space> seen = EnumSet.noneOf(Space.class);
        int lastId = -1;
        while (in.position() < in.end()) {
            int offset = in.position();
            Space space = spaceOf(in.u8());
            int end = in.partEnd();
            if (space == null) {
                in.seek(end);
                continue;
            }
            if (!seen.add(space)) {
                throw fault(offset, "repeated subsection of ", space, " names");
            }
            if (space.id() < lastId) {
                throw fault(offset, "the subsection of ", space, " names is out of order");
            }
            lastId = space.id();
            checkSubsection(in, space);
            in.finish(end);
        }
    }

    private static @Nullable Space spaceOf(int id) {
        for (Space space : Space.values()) {
            if (space.id() == id) {
                return space;
            }
        }
        return null;
    }

    private static void checkSubsection(SectionReader in, Space space) {
        if (space == Space.MODULE) {
            in.skipName();
        } else if (space.isNested()) {
            Space owners = space == Space.FIELD ? Space.TYPE : Space.FUNCTION;
            int owner = -1;
            for (int left = in.length(); left > 0; left--) {
                owner = in.risingIndex(owners, owner, size(in.module(), owners, 0));
                checkMap(in, space, owner);
            }
        } else {
            checkMap(in, space, 0);
        }
    }

    private static void checkMap(SectionReader in, Space space, int owner) {
        int count = in.length();
        int bound = count == 0 ? 0 : size(in.module(), space, owner);
        int index = -1;
        for (int i = 0; i < count; i++) {
            index = in.risingIndex(space, index, bound);
            in.skipName();
        }
    }

    private static int size(ValidModule module, Space space, int owner) {
        return switch (space) {
            case MODULE -> 1;
            case FUNCTION -> module.functions().size();
            case LOCAL -> module.functions().get(owner).asFunc().params().size() + declaredLocals(module, owner);
            case LABEL -> labels(module, owner);
            case TYPE -> module.types().size();
            case TABLE -> module.tables().size();
            case MEMORY -> module.memories().size();
            case GLOBAL -> module.globals().size();
            case ELEMENT -> module.elements().size();
            case DATA -> module.data().size();
            case FIELD ->
                module.type(owner).composite() instanceof StructType struct
                        ? struct.fields().size()
                        : 0;
            case TAG -> module.tags().size();
        };
    }

    private static int declaredLocals(ValidModule module, int function) {
        return function < module.importedFunctions()
                ? 0
                : (int) new InstructionReader(
                                module.bytes(), module.body(function).start(), Features.ALL)
                        .skipLocals();
    }

    private static int labels(ValidModule module, int function) {
        if (function < module.importedFunctions()) {
            return 0;
        }
        ValidModule.Body body = module.body(function);
        InstructionReader code = new InstructionReader(module.bytes(), body.start(), Features.ALL);
        code.skipLocals();
        int labels = 0;
        while (code.position() < body.end()) {
            Immediates immediates = code.next().immediates();
            labels += immediates == Immediates.BLOCK_TYPE || immediates == Immediates.BLOCK_TYPE_CATCHES ? 1 : 0;
        }
        return labels;
    }
}
