package dev.porcini.wasm.internal.printing;

import dev.porcini.wasm.internal.binary.DecodedModule;
import dev.porcini.wasm.internal.binary.DecodedModule.Section;
import dev.porcini.wasm.internal.binary.InstructionReader;
import dev.porcini.wasm.internal.custom.HintKind;
import dev.porcini.wasm.internal.syntax.ModuleException;
import dev.porcini.wasm.internal.syntax.Opcode;
import dev.porcini.wasm.internal.syntax.types.ExternKind;
import dev.porcini.wasm.internal.text.Escapes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** The {@code metadata.code.*} sections that annotations can stand for, item by item. The others stay as bytes. */
final class CodeMetadata {

    /** An item, whose target is the offset in the module of an instruction, or of a body for a whole function. */
    private record Item(String section, int target, int start, int end) {}

    private final ModuleView view;
    private final TextOutput out;
    private final Map<Integer, List<Item>> items = new HashMap<>();
    private final Set<String> absorbed = new HashSet<>();

    CodeMetadata(ModuleView view, TextOutput out) {
        this.view = view;
        this.out = out;
        // Sorted, as the parser writes them, so that printing is stable.
        SortedMap<String, List<Section>> candidates = new TreeMap<>();
        for (Section section : view.module.sections()) {
            if (section.name().startsWith(HintKind.PREFIX)) {
                candidates
                        .computeIfAbsent(section.name(), _ -> new ArrayList<>())
                        .add(section);
            }
        }
        for (List<Section> sections : candidates.values()) {
            for (Item item : sections.size() == 1 ? itemsOf(sections.getFirst()) : List.<Item>of()) {
                items.computeIfAbsent(item.target, _ -> new ArrayList<>()).add(item);
                absorbed.add(item.section);
            }
        }
    }

    /** Whether the annotations say all that the section does. */
    boolean covers(Section section) {
        return absorbed.contains(section.name());
    }

    /** Writes the annotations for an offset, each followed by a space. */
    void printBefore(int offset) {
        for (Item item : itemsAt(offset)) {
            print(item).put(' ');
        }
    }

    void printOnOwnLine(int offset, int depth) {
        for (Item item : itemsAt(offset)) {
            out.line(depth);
            print(item);
        }
    }

    private List<Item> itemsAt(int offset) {
        return items.isEmpty() ? List.of() : items.getOrDefault(offset, List.of());
    }

    private TextOutput print(Item item) {
        String name = Escapes.identifier(item.section).substring(1);
        return out.put("(@")
                .put(name)
                .put(' ')
                .string(view.module.bytes(), item.start, item.end)
                .put(')');
    }

    /** Gives no items for a section that is malformed, or that says what no annotation can. */
    private List<Item> itemsOf(Section section) {
        List<Item> found = new ArrayList<>();
        List<DecodedModule.Code> bodies = view.module.code();
        InstructionReader in = view.readerAt(section.contents());
        try {
            int previous = -1;
            for (int functions = in.length(); functions > 0; functions--) {
                int body = in.u32() - view.importCount(ExternKind.FUNCTION);
                if (body <= previous || body >= bodies.size() || !readFunction(in, section, bodies.get(body), found)) {
                    return List.of();
                }
                previous = body;
            }
        } catch (ModuleException malformed) {
            return List.of();
        }
        return in.position() == section.end() ? found : List.of();
    }

    private boolean readFunction(InstructionReader in, Section section, DecodedModule.Code body, List<Item> found) {
        InstructionReader code = view.readerAt(body.start());
        code.skipLocals();
        int previous = -1;
        for (int count = in.length(); count > 0; count--) {
            int offset = in.u32();
            int length = in.length();
            Item item = new Item(section.name(), body.start() + offset, in.position(), in.position() + length);
            in.skip(length);
            if (offset <= previous || offset >= body.end() - body.start() || item.end > section.end()) {
                return false;
            }
            while (code.position() < item.target) {
                code.next();
            }
            if ((offset != 0 && code.position() != item.target) || !isWritable(item)) {
                return false;
            }
            found.add(item);
            previous = offset;
        }
        return true;
    }

    /** The parser knows branch hints, and takes only those that make sense. */
    private boolean isWritable(Item item) {
        byte[] bytes = view.module.bytes();
        return !item.section.equals(HintKind.PREFIX + "branch_hint")
                || (item.end == item.start + 1
                        && (bytes[item.start] & ~1) == 0
                        && (bytes[item.target] == Opcode.IF.number() || bytes[item.target] == Opcode.BR_IF.number()));
    }
}
