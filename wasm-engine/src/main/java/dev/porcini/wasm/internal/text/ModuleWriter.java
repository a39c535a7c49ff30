package dev.porcini.wasm.internal.text;

import dev.porcini.wasm.internal.binary.NameSection;
import dev.porcini.wasm.internal.binary.SectionKind;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Collects a module's entries section by section, in any order, and joins them into a binary. */
final class ModuleWriter {
    private static final long MAGIC_AND_VERSION = 0x0000_0001_6D73_6100L;

    /** The entries of a vector. */
    private final class Vector {
        private final ByteSink bytes = newSink();
        private int count;

        ByteSink entry(int origin) {
            count++;
            bytes.mark(origin);
            return bytes;
        }

        void writeTo(ByteSink out) {
            out.appendAfter(count, bytes);
        }
    }

    private final boolean keepsMarks;
    private final Map<SectionKind, Vector> sections = new EnumMap<>(SectionKind.class);
    private final List<Annotations.Custom> customs = new ArrayList<>();

    /** For each kind of code metadata, the items of each function. */
    private final SortedMap<String, SortedMap<Integer, Vector>> metadata = new TreeMap<>();

    private boolean needsDataCount;

    ModuleWriter(boolean keepsMarks) {
        this.keepsMarks = keepsMarks;
    }

    ByteSink newSink() {
        return new ByteSink(keepsMarks);
    }

    /** Starts an entry of a section, and gives the place to write it. */
    ByteSink entry(SectionKind section, int origin) {
        return vector(sections, section).entry(origin);
    }

    private <K> Vector vector(Map<K, Vector> vectors, K key) {
        Vector vector = vectors.get(key);
        if (vector == null) {
            vector = new Vector();
            vectors.put(key, vector);
        }
        return vector;
    }

    boolean has(SectionKind section) {
        return sections.containsKey(section);
    }

    void requireDataCount() {
        needsDataCount = true;
    }

    void addCustom(Annotations.Custom custom) {
        customs.add(custom);
    }

    /** Attaches metadata to an offset in a function's body. A function's offsets must come in order. */
    void addMetadata(int function, int offset, List<Annotations.Metadata> items) {
        for (Annotations.Metadata item : items) {
            ByteSink out = vector(metadata.computeIfAbsent(item.section(), _ -> new TreeMap<>()), function)
                    .entry(item.origin());
            out.u32(offset);
            out.sized(item.payload());
        }
    }

    ByteSink finish(ByteSink names, int dataSegments, int origin) {
        if (needsDataCount) {
            entry(SectionKind.DATA_COUNT, origin).u32(dataSegments);
        }
        ByteSink out = newSink();
        out.mark(origin);
        out.fixed(MAGIC_AND_VERSION, Long.SIZE);
        for (SectionKind section : SectionKind.values()) {
            writeCustoms(section, true, out);
            if (section == SectionKind.CODE) {
                writeMetadata(out);
            }
            writeSection(section, out);
            writeCustoms(section, false, out);
        }
        if (names.size() > 0 && !hasCustom(NameSection.NAME)) {
            writeCustom(NameSection.NAME, names, origin, out);
        }
        writeCustoms(null, false, out);
        return out;
    }

    private boolean hasCustom(String name) {
        for (Annotations.Custom custom : customs) {
            if (custom.name().equals(name)) {
                return true;
            }
        }
        return false;
    }

    private void writeSection(SectionKind section, ByteSink out) {
        Vector vector = sections.get(section);
        if (vector == null) {
            return;
        }
        ByteSink contents = vector.bytes;
        if (section != SectionKind.START && section != SectionKind.DATA_COUNT) {
            contents = newSink();
            vector.writeTo(contents);
        }
        out.mark(contents.originOf(0));
        out.u8(section.id());
        out.appendAfter(contents.size(), contents);
    }

    private void writeMetadata(ByteSink out) {
        for (Map.Entry<String, SortedMap<Integer, Vector>> kind : metadata.entrySet()) {
            Vector functions = new Vector();
            for (Map.Entry<Integer, Vector> function : kind.getValue().entrySet()) {
                ByteSink entry = functions.entry(function.getValue().bytes.originOf(0));
                entry.u32(function.getKey());
                function.getValue().writeTo(entry);
            }
            ByteSink contents = newSink();
            functions.writeTo(contents);
            writeCustom(kind.getKey(), contents, contents.originOf(0), out);
        }
    }

    private void writeCustoms(@Nullable SectionKind neighbour, boolean isBefore, ByteSink out) {
        for (Annotations.Custom custom : customs) {
            if (custom.neighbour() == neighbour && custom.isBefore() == isBefore) {
                ByteSink contents = new ByteSink();
                contents.bytes(custom.contents());
                writeCustom(custom.name(), contents, custom.origin(), out);
            }
        }
    }

    private void writeCustom(String name, ByteSink contents, int origin, ByteSink out) {
        ByteSink header = new ByteSink();
        header.name(name);
        out.mark(origin);
        out.u8(SectionKind.CUSTOM.id());
        out.u32(header.size() + contents.size());
        out.append(header);
        out.append(contents);
    }
}
