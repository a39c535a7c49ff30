package dev.porcini.wasm.internal.text;

import dev.porcini.wasm.internal.binary.NameSection.Space;
import java.util.Map;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/** Makes the contents of a name section from a module's identifiers and {@code @name} annotations. */
final class NameSectionWriter {
    private final ByteSink out = new ByteSink();

    private NameSectionWriter() {}

    /** Gives no bytes where nothing has a name. */
    static ByteSink write(@Nullable String moduleName, Scope scope) {
        NameSectionWriter writer = new NameSectionWriter();
        if (moduleName != null) {
            ByteSink name = new ByteSink();
            name.name(moduleName);
            writer.subsection(Space.MODULE, name);
        }
        writer.direct(Space.FUNCTION, scope.functions);
        writer.indirect(Space.LOCAL, scope.locals);
        writer.indirect(Space.LABEL, scope.labels);
        writer.direct(Space.TYPE, scope.types);
        writer.direct(Space.TABLE, scope.tables);
        writer.direct(Space.MEMORY, scope.memories);
        writer.direct(Space.GLOBAL, scope.globals);
        writer.direct(Space.ELEMENT, scope.elements);
        writer.direct(Space.DATA, scope.data);
        writer.indirect(Space.FIELD, scope.fields);
        writer.direct(Space.TAG, scope.tags);
        return writer.out;
    }

    private void direct(Space kind, IndexSpace space) {
        if (space.hasNames()) {
            ByteSink contents = new ByteSink();
            space.writeNames(contents);
            subsection(kind, contents);
        }
    }

    private void indirect(Space kind, SortedMap<Integer, IndexSpace> spaces) {
        ByteSink entries = new ByteSink();
        int count = 0;
        for (Map.Entry<Integer, IndexSpace> entry : spaces.entrySet()) {
            if (entry.getValue().hasNames()) {
                entries.u32(entry.getKey());
                entry.getValue().writeNames(entries);
                count++;
            }
        }
        if (count > 0) {
            ByteSink contents = new ByteSink();
            contents.appendAfter(count, entries);
            subsection(kind, contents);
        }
    }

    private void subsection(Space kind, ByteSink contents) {
        out.u8(kind.id());
        out.appendAfter(contents.size(), contents);
    }
}
