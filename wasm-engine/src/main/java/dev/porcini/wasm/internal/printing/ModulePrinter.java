package dev.porcini.wasm.internal.printing;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.porcini.wasm.internal.binary.DecodedModule;
import dev.porcini.wasm.internal.binary.DecodedModule.Declaration;
import dev.porcini.wasm.internal.binary.InstructionReader;
import dev.porcini.wasm.internal.binary.ModuleDecoder;
import dev.porcini.wasm.internal.binary.NameSection.Space;
import dev.porcini.wasm.internal.syntax.Features;
import dev.porcini.wasm.internal.syntax.Limits;
import dev.porcini.wasm.internal.syntax.types.ExternKind;
import dev.porcini.wasm.internal.syntax.types.SubType;
import dev.porcini.wasm.internal.text.Escapes;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.IntConsumer;

/** Writes a module as text, as it goes. The module need not be valid. */
public final class ModulePrinter {
    private static final int BYTES_PER_LINE = 64;
    private static final int ELEMENTS_PER_LINE = 8;

    private final ModuleView view;
    private final DecodedModule module;
    private final TextOutput out;
    private final TypePrinter types;
    private final InstructionPrinter instructions;
    private final FunctionPrinter functions;
    private final CodeMetadata metadata;

    private ModulePrinter(DecodedModule module, OutputStream stream) {
        this.view = new ModuleView(module);
        this.module = module;
        this.out = new TextOutput(stream);
        this.types = new TypePrinter(view, out);
        this.instructions = new InstructionPrinter(view, types, out);
        this.functions = new FunctionPrinter(view, types, instructions, out);
        this.metadata = new CodeMetadata(view, out);
    }

    /**
     * Gives the text of a binary, flat or folded.
     *
     * @throws ModuleException if the binary is malformed
     */
    public static String toText(byte[] binary, boolean folded) {
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        new ModulePrinter(ModuleDecoder.decode(binary, Features.ALL, Limits.CORE), text).print(folded, _ -> {});
        return text.toString(UTF_8);
    }

    /**
     * Streams the text of a module that {@link ModuleDecoder#decode} gave, in UTF-8.
     *
     * @param progress is told the offset of each function before it is written
     */
    public static void print(DecodedModule module, boolean folded, OutputStream stream, IntConsumer progress)
            throws IOException {
        try {
            new ModulePrinter(module, stream).print(folded, progress);
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    private void print(boolean folded, IntConsumer progress) {
        out.put("(module");
        String name = view.nameSection.moduleName();
        if (name != null) {
            out.put(' ').put(name.isEmpty() ? Identifiers.nameAnnotation(name) : Escapes.identifier(name));
        }
        typeGroups();
        imports();
        for (ExternKind kind : List.of(ExternKind.TABLE, ExternKind.MEMORY, ExternKind.TAG, ExternKind.GLOBAL)) {
            definitions(kind);
        }
        exportsAndStart();
        for (int i = 0; i < module.elements().size(); i++) {
            elements(i, module.elements().get(i));
        }
        for (int i = 0; i < module.code().size(); i++) {
            progress.accept(module.code().get(i).offset());
            function(view.importCount(ExternKind.FUNCTION) + i, module.code().get(i), folded);
        }
        for (int i = 0; i < module.data().size(); i++) {
            data(i, module.data().get(i));
        }
        new CustomSectionPrinter(view, out).print(metadata, instructions.usedDataIndex());
        out.put(")\n").flush();
    }

    private void typeGroups() {
        int index = 0;
        for (DecodedModule.TypeGroup group : module.typeGroups()) {
            if (group.explicit()) {
                out.line(1).put("(rec");
            }
            for (SubType type : group.types()) {
                out.line(group.explicit() ? 2 : 1);
                types.head("type", Space.TYPE, index);
                types.subType(index++, type);
                out.put(')');
            }
            out.put(group.explicit() ? ")" : "");
        }
    }

    private void imports() {
        int[] counts = new int[ExternKind.values().length];
        for (DecodedModule.Import imported : module.imports()) {
            out.line(1).put("(import ").put(Escapes.quoted(imported.module()));
            out.put(' ').put(Escapes.quoted(imported.name())).put(' ');
            types.item(
                    imported.declaration(), counts[imported.declaration().kind().code()]++);
            out.put("))");
        }
    }

    private void definitions(ExternKind kind) {
        int index = view.importCount(kind);
        for (Declaration item : view.defined(kind)) {
            out.line(1);
            types.item(item, index++);
            if (item.initializer() != DecodedModule.ABSENT) {
                functions.constantExpression(item.initializer(), null);
            }
            out.put(')');
        }
    }

    private void exportsAndStart() {
        for (DecodedModule.Export export : module.exports()) {
            out.line(1).put("(export ").put(Escapes.quoted(export.name()));
            reference(export.kind(), export.index());
            out.put(')');
        }
        DecodedModule.Start start = module.start();
        if (start != null) {
            out.line(1).put("(start");
            view.identifiers(Space.FUNCTION).refer(start.function(), out);
            out.put(')');
        }
    }

    private void reference(ExternKind kind, int index) {
        out.put(" (").put(kind.keyword());
        view.identifiers(ModuleView.space(kind)).refer(index, out);
        out.put(')');
    }

    private void placement(ExternKind target, int index, int offsetExpression) {
        if (index != 0) {
            reference(target, index);
        }
        functions.constantExpression(offsetExpression, "offset");
    }

    private void elements(int index, DecodedModule.Element segment) {
        out.line(1);
        types.head("elem", Space.ELEMENT, index);
        if (segment.isActive()) {
            placement(ExternKind.TABLE, segment.table(), segment.offsetExpression());
        }
        out.put(segment.isDeclarative() ? " declare" : "");
        if (segment.hasExpressions()) {
            types.storageType(segment.type());
        } else {
            out.put(" func");
        }
        int[] items = segment.items();
        for (int i = 0; i < items.length; i++) {
            if (items.length > ELEMENTS_PER_LINE && i % ELEMENTS_PER_LINE == 0) {
                out.line(1).put(' ');
            }
            if (segment.hasExpressions()) {
                functions.constantExpression(items[i], "item");
            } else {
                view.identifiers(Space.FUNCTION).refer(items[i], out);
            }
        }
        out.put(')');
    }

    private void function(int index, DecodedModule.Code code, boolean folded) {
        out.line(1);
        types.head("func", Space.FUNCTION, index);
        metadata.printOnOwnLine(code.start(), FunctionPrinter.BODY_DEPTH);
        InstructionReader in = functions.signatureAndLocals(index, code, FunctionPrinter.BODY_DEPTH);
        if (folded) {
            int results = view.signatureOf(ExternKind.FUNCTION, index).results().size();
            new FoldedBody(view, in, results).print(instructions, metadata, out);
        } else {
            functions.flat(in, this::startLine);
            metadata.printOnOwnLine(in.offset(), FunctionPrinter.BODY_DEPTH);
        }
        out.put(')');
    }

    private void startLine(InstructionReader in, int depth) {
        out.line(FunctionPrinter.BODY_DEPTH + depth);
        metadata.printBefore(in.offset());
    }

    private void data(int index, DecodedModule.Data segment) {
        out.line(1);
        types.head("data", Space.DATA, index);
        if (segment.isActive()) {
            placement(ExternKind.MEMORY, segment.memory(), segment.offsetExpression());
        }
        bytes(module.bytes(), segment.start(), segment.start() + segment.length(), out);
        out.put(')');
    }

    /** Writes a field's bytes as one string, or if they are many, as a string on each of the lines below. */
    static void bytes(byte[] bytes, int start, int end, TextOutput out) {
        if (end - start <= BYTES_PER_LINE) {
            out.put(' ').string(bytes, start, end);
            return;
        }
        for (int from = start; from < end; from += BYTES_PER_LINE) {
            out.line(2).string(bytes, from, Math.min(end, from + BYTES_PER_LINE));
        }
    }
}
