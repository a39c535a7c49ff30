package dev.porcini.wasm.internal.printing;

import dev.porcini.wasm.internal.binary.DecodedModule;
import dev.porcini.wasm.internal.binary.DecodedModule.Section;
import dev.porcini.wasm.internal.binary.InstructionReader;
import dev.porcini.wasm.internal.binary.NameSection.Space;
import dev.porcini.wasm.internal.binary.SectionKind;
import dev.porcini.wasm.internal.syntax.types.ExternKind;
import dev.porcini.wasm.internal.text.Escapes;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;

/** Writes what is where in a binary: sections, imports, exports, custom sections, and the code beside its bytes. */
public final class Listing {
    private static final int BYTES_PER_LINE = 8;
    private static final int PREVIEW_BYTES = 32;

    private final ModuleView view;
    private final DecodedModule module;
    private final TextOutput out;
    private final TypePrinter types;
    private final FunctionPrinter functions;
    private final int offsetDigits;

    private Listing(DecodedModule module, OutputStream stream) {
        this.view = new ModuleView(module);
        this.module = module;
        this.out = new TextOutput(stream);
        this.types = new TypePrinter(view, out);
        this.functions = new FunctionPrinter(view, types, new InstructionPrinter(view, types, out), out);
        this.offsetDigits =
                Math.max(6, Integer.toHexString(module.bytes().length).length());
    }

    /** Streams the listing of a module, and tells {@code progress} the offset of each function before it is written. */
    public static void print(DecodedModule module, OutputStream stream, IntConsumer progress) throws IOException {
        try {
            new Listing(module, stream).print(progress);
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    private void print(IntConsumer progress) {
        String name = view.nameSection.moduleName();
        out.put("Module").put(name == null ? "" : " " + Escapes.quoted(name));
        out.put(", ").index(module.bytes().length).put(" bytes");
        sections();
        imports();
        exports();
        customSections();
        heading("Code", module.code());
        for (int i = 0; i < module.code().size(); i++) {
            progress.accept(module.code().get(i).offset());
            out.put(i == 0 ? "" : "\n");
            function(view.importCount(ExternKind.FUNCTION) + i, module.code().get(i));
        }
        out.put('\n').flush();
    }

    private void heading(String title, List<?> entries) {
        out.put("\n\n").put(title).put(entries.isEmpty() ? ": none" : ":");
    }

    private TextOutput row(int offset) {
        return out.line(1).put("0x").hex(offset, offsetDigits).put("  ");
    }

    private void sections() {
        heading("Sections", module.sections());
        for (Section section : module.sections()) {
            String size = Integer.toString(section.end() - section.start());
            String keyword = section.kind().keyword();
            row(section.offset()).put(keyword).spaces(20 - keyword.length() - size.length());
            out.put(size).put(" bytes  ");
            if (section.kind() == SectionKind.CUSTOM) {
                out.put(Escapes.quoted(section.name()));
            } else {
                out.put(section.kind() == SectionKind.START ? "function " : "count ");
                out.index(view.readerAt(section.start()).u32());
            }
        }
    }

    private void imports() {
        heading("Imports", module.imports());
        int[] counts = new int[ExternKind.values().length];
        for (DecodedModule.Import imported : module.imports()) {
            row(imported.offset()).put(Escapes.quoted(imported.module())).put(' ');
            item(
                    imported.name(),
                    imported.declaration().kind(),
                    counts[imported.declaration().kind().code()]++);
        }
    }

    private void exports() {
        heading("Exports", module.exports());
        for (DecodedModule.Export export : module.exports()) {
            row(export.offset());
            item(export.name(), export.kind(), export.index());
        }
    }

    private void item(String name, ExternKind kind, int index) {
        out.put(Escapes.quoted(name)).put(' ');
        if (index >= 0 && index < view.items(kind).size()) {
            types.item(view.items(kind).get(index), index);
        } else {
            out.put('(').put(kind.keyword()).put(' ').index(index);
        }
        out.put(')');
    }

    private void customSections() {
        List<Section> customs = new ArrayList<>(module.sections());
        customs.removeIf(section -> section.kind() != SectionKind.CUSTOM);
        heading("Custom sections", customs);
        for (Section section : customs) {
            int shownEnd = Math.min(section.end(), section.contents() + PREVIEW_BYTES);
            row(section.contents()).put(Escapes.quoted(section.name())).put(", ");
            out.index(section.end() - section.contents()).put(" bytes: ");
            out.string(module.bytes(), section.contents(), shownEnd).put(shownEnd < section.end() ? "..." : "");
        }
    }

    private void function(int index, DecodedModule.Code code) {
        row(code.start());
        types.head("func", Space.FUNCTION, index);
        InstructionReader in = functions.signatureAndLocals(index, code, (offsetDigits + 8) / 2);
        out.put(')');
        functions.flat(in, this::instructionRow);
        instructionRow(in, 0);
        out.put("end");
    }

    /** Writes the bytes of the instruction just read. A long one takes several rows, and its text goes on the last. */
    private void instructionRow(InstructionReader in, int depth) {

        for (int from = in.offset(); from < in.position(); from += BYTES_PER_LINE) {
            row(from);
            int length = Math.min(BYTES_PER_LINE, in.position() - from);
            for (int i = 0; i < length; i++) {
                out.hex(module.bytes()[from + i], 2).put(' ');
            }
            out.spaces(3 * (BYTES_PER_LINE - length)).put('|');
        }
        out.put(' ').indent(depth);
    }
}
