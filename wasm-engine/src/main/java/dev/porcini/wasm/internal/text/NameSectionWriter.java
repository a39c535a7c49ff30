package dev.porcini.wasm.internal.text;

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
            writer.subsection(0, name);
        }
        writer.direct(1, scope.functions);
        writer.indirect(2, scope.locals);
        writer.indirect(3, scope.labels);
        writer.direct(4, scope.types);
        writer.direct(5, scope.tables);
        writer.direct(6, scope.memories);
        writer.direct(7, scope.globals);
        writer.direct(8, scope.elements);
        writer.direct(9, scope.data);
        writer.indirect(10, scope.fields);
        writer.direct(11, scope.tags);
        return writer.out;
    }

    private void direct(int id, IndexSpace space) {
        if (space.hasNames()) {
            ByteSink contents = new ByteSink();
            space.writeNames(contents);
            subsection(id, contents);
        }
    }

    private void indirect(int id, SortedMap<Integer, IndexSpace> spaces) {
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
            subsection(id, contents);
        }
    }

    private void subsection(int id, ByteSink contents) {
        out.u8(id);
        out.appendAfter(contents.size(), contents);
    }
}
