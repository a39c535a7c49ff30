package dev.porcini.wasm.internal.text;

import dev.porcini.wasm.internal.syntax.Feature;
import dev.porcini.wasm.internal.syntax.Opcode;
import dev.porcini.wasm.internal.syntax.V128;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Makes {@code docs/instructions.txt} from the instruction table: short labelled lines, which read well aloud. */
final class InstructionReference {
    private static final String INTRODUCTION = """
            Porcini: reference of instructions

            This file is generated from the engine's instruction table. The instructions are grouped by feature, and a
            blank line comes before each. To find one, search for its name at the start of a line.

            An opcode is given as its bytes, in hexadecimal. Immediates are in the order in which the text format has
            them; grammar.txt defines each kind. Operands and results are listed from the bottom of the stack to its top.

            In a signature, "address" is the address type of the memory or table, i32 or i64. The names t, t1, t2, t3 and
            t4 stand for value types, rt for a reference type, ht for a heap type, and x and y for the instruction's type
            indices. "Payload" is the parameters of a tag. With custom-descriptors, y is the descriptor type of x, or of the
            type that is cast to, and is exact where that is. That feature also makes the result of ref.func, struct.new and
            array.new in all their forms exact, except for a function whose import is not.
            """;

    private static final Pattern TYPE = Pattern.compile("\\([^)]*\\)+|[^\\s\\[\\]]+");

    private InstructionReference() {}

    static String text() {
        StringBuilder text = new StringBuilder(INTRODUCTION);
        for (Feature feature : Feature.values()) {
            List<Opcode> opcodes = Stream.of(Opcode.values())
                    .filter(opcode -> opcode.feature() == feature)
                    .toList();
            if (!opcodes.isEmpty()) {
                text.append("\n\nSection: ")
                        .append(feature)
                        .append(", ")
                        .append(opcodes.size())
                        .append(" instructions\n");
                opcodes.forEach(opcode -> text.append(entry(opcode)));
            }
        }
        return text.toString();
    }

    private static String entry(Opcode opcode) {
        ByteSink encoding = new ByteSink();
        encoding.opcode(opcode);
        String[] sides = opcode.signature().split("->", -1);
        return "\n" + opcode + "\n"
                + "Opcode: " + HexFormat.ofDelimiter(" ").withUpperCase().formatHex(encoding.toArray()) + ". "
                + "Feature: " + opcode.feature() + "."
                + (opcode.oldName() == null ? "" : " Old name: " + opcode.oldName() + ".") + "\n"
                + "Immediates: " + immediates(opcode) + ".\n"
                + "Takes: " + types(sides[0]) + ". Gives: " + types(sides[1]) + ".\n";
    }

    private static String types(String side) {
        String types =
                TYPE.matcher(side).results().map(type -> inWords(type.group())).collect(Collectors.joining(", "));
        return types.isEmpty() ? "nothing" : types;
    }

    private static String inWords(String type) {
        if (type.endsWith("*")) {
            return "the sequence " + type.replace("*", "");
        }
        return type.equals("t^n")
                ? "count times t"
                : type.replaceAll("^at(\\d?)$", "address$1").replaceAll("[()]", "");
    }

    private static String immediates(Opcode opcode) {
        return switch (opcode.immediates()) {
            case NONE -> "none";
            case ZERO_BYTE -> "none; a zero byte follows in the binary";
            case BLOCK_TYPE -> "optional label declaration, block type";
            case BLOCK_TYPE_CATCHES -> "optional label declaration, block type, any number of catch clauses";
            case LABEL -> "label index";
            case LABEL_TABLE -> "one or more label indices, of which the last is the default";
            case FUNCTION -> "function index";
            case TYPE -> "type index";
            case TYPE_TABLE -> "optional table index, type use";
            case TYPE_FIELD -> "type index, field index";
            case TYPE_COUNT -> "type index, count";
            case TYPE_DATA -> "type index, data index";
            case TYPE_ELEMENT -> "type index, element index";
            case TYPE_TYPE -> "type index of the destination, type index of the source";
            case LOCAL -> "local index";
            case GLOBAL -> "global index";
            case TAG -> "tag index";
            case TABLE -> "optional table index";
            case TABLE_TABLE -> "none, or table index of the destination and table index of the source";
            case ELEMENT -> "element index";
            case ELEMENT_TABLE -> "optional table index, element index";
            case MEMORY -> "optional memory index";
            case MEMORY_MEMORY -> "none, or memory index of the destination and memory index of the source";
            case DATA -> "data index";
            case DATA_MEMORY -> "optional memory index, data index";
            case MEMARG -> memoryArgument(opcode);
            case MEMARG_LANE -> memoryArgument(opcode) + ", " + lane(opcode);
            case LANE -> lane(opcode);
            case SHUFFLE -> "16 lane indices below 32";
            case I32, I64 -> "integer";
            case F32, F64 -> "float";
            case V128 -> "shape, and one number for each lane";
            case RESULT_TYPES -> "one result";
            case HEAP_TYPE ->
                switch (opcode) {
                    case REF_NULL -> "heap type";
                    case REF_TEST_NULL, REF_CAST_NULL, REF_CAST_DESC_EQ_NULL -> "nullable reference type";
                    default -> "reference type that is not nullable";
                };
            case CAST -> "label index, reference type rt1, reference type rt2";
        };
    }

    private static String memoryArgument(Opcode opcode) {
        return "memory argument with a natural alignment of " + opcode.width();
    }

    private static String lane(Opcode opcode) {
        return "lane index below " + 16 / opcode.width();
    }
}
