package dev.porcini.wasm.internal.printing;

import dev.porcini.wasm.internal.binary.DecodedModule;
import dev.porcini.wasm.internal.binary.DecodedModule.Declaration;
import dev.porcini.wasm.internal.binary.InstructionReader;
import dev.porcini.wasm.internal.binary.NameSection;
import dev.porcini.wasm.internal.binary.NameSection.Space;
import dev.porcini.wasm.internal.syntax.Features;
import dev.porcini.wasm.internal.syntax.types.CompositeType;
import dev.porcini.wasm.internal.syntax.types.ExternKind;
import dev.porcini.wasm.internal.syntax.types.FuncType;
import dev.porcini.wasm.internal.syntax.types.StructType;
import dev.porcini.wasm.internal.syntax.types.SubType;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A decoded module, valid or not, with its index spaces laid out and its identifiers chosen. */
final class ModuleView {
    private static final FuncType NO_SIGNATURE = new FuncType(List.of(), List.of());

    final DecodedModule module;
    final NameSection nameSection;

    private final List<SubType> types = new ArrayList<>();
    private final Map<ExternKind, List<Declaration>> items = new EnumMap<>(ExternKind.class);
    private final Map<Space, Identifiers> identifiers = new EnumMap<>(Space.class);
    private final Map<Integer, Identifiers> fields = new HashMap<>();
    private int namesTaken;

    ModuleView(DecodedModule module) {
        this.module = module;
        this.nameSection = NameSection.of(module);
        for (DecodedModule.TypeGroup group : module.typeGroups()) {
            types.addAll(group.types());
        }
        for (ExternKind kind : ExternKind.values()) {
            List<Declaration> space = new ArrayList<>();
            for (DecodedModule.Import imported : module.imports()) {
                if (imported.declaration().kind() == kind) {
                    space.add(imported.declaration());
                }
            }
            space.addAll(defined(kind));
            items.put(kind, space);
            identifiers.put(space(kind), take(space(kind), 0, space.size()));
        }
        identifiers.put(Space.TYPE, take(Space.TYPE, 0, types.size()));
        identifiers.put(Space.ELEMENT, take(Space.ELEMENT, 0, module.elements().size()));
        identifiers.put(Space.DATA, take(Space.DATA, 0, module.data().size()));
        for (int i = 0; i < types.size(); i++) {
            if (types.get(i).composite() instanceof StructType struct) {
                fields.put(i, take(Space.FIELD, i, struct.fields().size()));
            }
        }
        namesTaken += nameSection.moduleName() == null ? 0 : 1;
    }

    static Space space(ExternKind kind) {
        return switch (kind) {
            case FUNCTION -> Space.FUNCTION;
            case TABLE -> Space.TABLE;
            case MEMORY -> Space.MEMORY;
            case GLOBAL -> Space.GLOBAL;
            case TAG -> Space.TAG;
        };
    }

    /** Makes identifiers that the text will declare. Call it once for each space and owner. */
    Identifiers take(Space space, int owner, long count) {
        Identifiers taken = new Identifiers(nameSection, space, owner, count);
        namesTaken += taken.size();
        return taken;
    }

    /** How many of the name section's names the text has. */
    int namesTaken() {
        return namesTaken;
    }

    Identifiers identifiers(Space space) {
        return identifiers.getOrDefault(space, Identifiers.NONE);
    }

    Identifiers fields(int type) {
        return fields.getOrDefault(type, Identifiers.NONE);
    }

    List<Declaration> defined(ExternKind kind) {
        return switch (kind) {
            case FUNCTION -> module.functions();
            case TABLE -> module.tables();
            case MEMORY -> module.memories();
            case GLOBAL -> module.globals();
            case TAG -> module.tags();
        };
    }

    /** A whole index space, imports first. */
    List<Declaration> items(ExternKind kind) {
        return Objects.requireNonNull(items.get(kind));
    }

    int importCount(ExternKind kind) {
        return items(kind).size() - defined(kind).size();
    }

    @Nullable
    CompositeType composite(int type) {
        return type >= 0 && type < types.size() ? types.get(type).composite() : null;
    }

    /** The function type at an index. Where an invalid module has none, this takes and gives nothing. */
    FuncType signature(int type) {
        return composite(type) instanceof FuncType signature ? signature : NO_SIGNATURE;
    }

    /** The type of a function or a tag, likewise. */
    FuncType signatureOf(ExternKind kind, int index) {
        List<Declaration> space = items(kind);
        return index >= 0 && index < space.size() ? signature(space.get(index).typeIndex()) : NO_SIGNATURE;
    }

    InstructionReader readerAt(int offset) {
        return new InstructionReader(module.bytes(), offset, Features.ALL);
    }
}
