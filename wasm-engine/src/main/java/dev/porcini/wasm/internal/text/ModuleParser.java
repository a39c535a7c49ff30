package dev.porcini.wasm.internal.text;

import dev.porcini.wasm.internal.binary.ModuleDecoder;
import dev.porcini.wasm.internal.binary.SectionKind;
import dev.porcini.wasm.internal.syntax.types.ExternKind;
import dev.porcini.wasm.internal.syntax.types.FuncExternType;
import dev.porcini.wasm.internal.syntax.types.ValType;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Reads a module's fields in three passes: identifiers, then type definitions, then all the rest in order. */
final class ModuleParser {

    private final Scope scope;
    private final Lexer lexer;
    private final ModuleWriter module;
    private final TypeParser types;
    private final SegmentParser segments;
    private final ByteSink body;

    /** How many items of each kind have been read, by the kind's code. */
    private final int[] counts = new int[ExternKind.values().length];

    ModuleParser(Lexer lexer, TextOptions options, boolean keepsMarks) {
        this.scope = new Scope(lexer, options);
        this.lexer = lexer;
        this.module = new ModuleWriter(keepsMarks);
        this.types = new TypeParser(scope, module);
        this.segments = new SegmentParser(scope, types, module);
        this.body = module.newSink();
    }

    /** Reads all the lexer's text, which is a {@code (module ...)} or just its fields, and gives the binary. */
    ByteSink parse() {
        int start = lexer.start();
        boolean isWrapped = lexer.enter("module");
        String name = Annotations.optionalName(lexer, isWrapped ? lexer.optionalId() : null, "module");
        if (isWrapped && scope.isLenient() && lexer.take("binary")) {
            return givenBinary();
        }
        List<Declarations.Field> fields = new Declarations(scope).read();
        if (isWrapped && lexer.token() == Token.END) {
            scope.defer(start, "unexpected token: the text ends, and this (module lacks its ')'");
        } else if (isWrapped) {
            lexer.advance();
        }
        int rest = lexer.start();
        for (Declarations.Field field : fields) {
            if (definesTypes(field)) {
                field(field);
            }
        }
        for (Declarations.Field field : fields) {
            if (!definesTypes(field)) {
                field(field);
            }
        }
        lexer.seek(rest);
        expectEnd();
        scope.throwDeferred();
        return module.finish(NameSectionWriter.write(name, scope), scope.data.size(), start);
    }

    private ByteSink givenBinary() {
        ByteSink binary = module.newSink();
        binary.mark(lexer.start());
        binary.bytes(lexer.strings());
        lexer.close();
        expectEnd();
        return binary;
    }

    private void expectEnd() {
        if (lexer.token() != Token.END) {
            throw lexer.unexpectedClause("the end of the text");
        }
    }

    private static boolean definesTypes(Declarations.Field field) {
        return field.keyword().equals("type") || field.keyword().equals("rec");
    }

    private void field(Declarations.Field field) {
        int origin = field.start();
        lexer.seek(origin);
        if (lexer.token() == Token.ANNOTATION) {
            module.addCustom(Annotations.custom(lexer));
            return;
        }
        lexer.expectClause(field.keyword());
        switch (field.keyword()) {
            case "type" -> types.singleType(origin);
            case "rec" -> types.recursionGroup(origin);
            case "import" -> imports(origin);
            case "export" -> export(origin);
            case "start" -> start(origin);
            case "elem" -> segments.elements(origin);
            case "data" -> segments.data(origin);
            default -> definition(Objects.requireNonNull(Scope.kindOf(field.keyword())), origin);
        }
    }

    private void imports(int origin) {
        ByteSink out = module.entry(SectionKind.IMPORT, origin);
        out.name(lexer.name());
        if (lexer.token() == Token.STRING) {
            out.name(lexer.name());
            counts[externType(out, true).code()]++;
        } else {
            out.name("");
            importGroup(out);
        }
        lexer.close();
    }

    /** Reads items that each have a type, or items with one type for all, before or after them. */
    private void importGroup(ByteSink out) {
        ByteSink sharedType = new ByteSink();
        ExternKind sharedKind = Scope.kindOf(lexer.clause()) != null ? externType(sharedType, false) : null;
        ByteSink items = module.newSink();
        int count = 0;
        boolean haveTypes = false;
        for (items.mark(lexer.start()); lexer.enter("item"); items.mark(lexer.start())) {
            items.name(lexer.name());
            haveTypes = count++ == 0 ? sharedKind == null && lexer.token() == Token.OPEN : haveTypes;
            if (haveTypes) {
                counts[externType(items, true).code()]++;
            }
            lexer.close();
        }
        if (sharedKind == null && !haveTypes && count > 0) {
            sharedKind = externType(sharedType, false);
        }
        if (sharedKind != null) {
            counts[sharedKind.code()] += count;
        }
        out.u8(sharedKind == null ? ModuleDecoder.ITEMS_WITH_TYPES : ModuleDecoder.ITEMS_OF_ONE_TYPE);
        out.append(sharedType);
        out.appendAfter(count, items);
    }

    private ExternKind externType(ByteSink out, boolean mayHaveId) {
        ExternKind kind = scope.enterKind();
        if (!mayHaveId && IndexSpace.isAtDeclaration(lexer)) {
            throw lexer.error("identifier not allowed on a type that a group of imports shares;"
                    + " a single import needs two names");
        }
        IndexSpace.skipDeclaration(lexer);
        importedType(kind, out);
        return kind;
    }

    private void importedType(ExternKind kind, ByteSink out) {
        boolean isExact = kind == ExternKind.FUNCTION && lexer.enter("exact");
        out.u8(isExact ? FuncExternType.EXACT_CODE : kind.code());
        switch (kind) {
            case FUNCTION -> out.u32(types.typeUse(TypeParser.Parameters.IGNORED));
            case TABLE -> out.tableType(types.tableType(types.addressType()));
            case MEMORY -> out.memoryType(types.memoryType(types.addressType()));
            case GLOBAL -> types.globalType(out);
            case TAG -> tagType(out);
        }
        if (isExact) {
            lexer.close();
        }
        lexer.close();
    }

    private void tagType(ByteSink out) {
        out.u8(0);
        out.u32(types.typeUse(TypeParser.Parameters.IGNORED));
    }

    private void export(int origin) {
        String name = lexer.name();
        ExternKind kind = scope.enterKind();
        writeExport(origin, name, kind, scope.index(scope.space(kind)));
        lexer.close();
        lexer.close();
    }

    private void writeExport(int origin, String name, ExternKind kind, int index) {
        ByteSink out = module.entry(SectionKind.EXPORT, origin);
        out.name(name);
        out.u8(kind.code());
        out.u32(index);
    }

    private void start(int origin) {
        if (module.has(SectionKind.START)) {
            throw lexer.error(origin, "multiple start sections");
        }
        module.entry(SectionKind.START, origin).u32(scope.index(scope.functions));
        lexer.close();
    }

    private void definition(ExternKind kind, int origin) {
        int index = counts[kind.code()]++;
        IndexSpace.skipDeclaration(lexer);
        for (int start = lexer.start(); lexer.enter("export"); start = lexer.start()) {
            writeExport(start, lexer.name(), kind, index);
            lexer.close();
        }
        if (lexer.enter("import")) {
            ByteSink out = module.entry(SectionKind.IMPORT, origin);
            out.name(lexer.name());
            out.name(lexer.name());
            lexer.close();
            importedType(kind, out);
            return;
        }
        switch (kind) {
            case FUNCTION -> function(index, origin);
            case TABLE -> segments.table(index, origin);
            case MEMORY -> segments.memory(index, origin);
            case GLOBAL -> {
                ByteSink out = module.entry(SectionKind.GLOBAL, origin);
                types.globalType(out);
                segments.expression(out).readToClose();
            }
            case TAG -> {
                tagType(module.entry(SectionKind.TAG, origin));
                lexer.close();
            }
        }
    }

    private void function(int index, int origin) {
        functionMetadata(index);
        IndexSpace locals = new IndexSpace("local");
        int typeOrigin = lexer.start();
        int type = types.functionTypeUse(locals);
        module.entry(SectionKind.FUNCTION, origin).u32(type);
        List<ValType> declared = new ArrayList<>();
        while (lexer.enter("local")) {
            types.declarations(locals, declared);
        }
        if (locals.hasNames()) {
            types.requireSignature(type, typeOrigin);
            scope.locals.put(index, locals);
        }
        body.clear();
        body.mark(origin);
        writeLocals(declared);
        InstructionParser instructions = new InstructionParser(scope, types, module, index, locals, body);
        instructions.readToClose();
        if (instructions.labelNames().hasNames()) {
            scope.labels.put(index, instructions.labelNames());
        }
        module.entry(SectionKind.CODE, origin).appendAfter(body.size(), body);
    }

    /** Reads the metadata before a function's type or locals, which is about the function as a whole. */
    private void functionMetadata(int index) {
        if (Annotations.isAtMetadata(lexer)) {
            int start = lexer.start();
            List<Annotations.Metadata> metadata = Annotations.metadata(lexer);
            if (List.of("type", "param", "result", "local").contains(lexer.clause())
                    || metadata.stream().allMatch(Annotations.Metadata::isNeverAboutAnInstruction)) {
                module.addMetadata(index, 0, metadata);
            } else {
                lexer.seek(start);
            }
        }
    }

    private void writeLocals(List<ValType> declared) {
        ByteSink runs = new ByteSink();
        int count = 0;
        for (int from = 0; from < declared.size(); count++) {
            int to = from + 1;
            while (to < declared.size() && declared.get(to).equals(declared.get(from))) {
                to++;
            }
            runs.u32(to - from);
            runs.valType(declared.get(from));
            from = to;
        }
        body.appendAfter(count, runs);
    }
}
