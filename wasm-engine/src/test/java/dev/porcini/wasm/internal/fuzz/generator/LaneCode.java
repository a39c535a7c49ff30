package dev.porcini.wasm.internal.fuzz.generator;

import static dev.porcini.wasm.internal.fuzz.generator.Types.I32;
import static dev.porcini.wasm.internal.fuzz.generator.Types.V128;
import static dev.porcini.wasm.internal.fuzz.generator.Types.each;
import static dev.porcini.wasm.internal.fuzz.generator.Types.form;

import dev.porcini.wasm.internal.syntax.Feature;
import dev.porcini.wasm.internal.syntax.Immediates;
import dev.porcini.wasm.internal.syntax.Opcode;
import dev.porcini.wasm.internal.syntax.types.NumType;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Long runs of vector instructions on a few locals, which a compiler can keep apart as lanes. They have what it simplifies:
 * regular shuffles, masks of whole bytes, narrow values, chains of floats, and loads that a store then overlaps.
 */
final class LaneCode {
    private static final int MOST_DEPTH = 3;
    private static final List<Opcode> INTEGER_INSTRUCTIONS = Stream.of(Opcode.values())
            .filter(opcode -> opcode.feature() == Feature.SIMD
                    && opcode.immediates() == Immediates.NONE
                    && opcode.operands().results()[0] == NumType.V128
                    && !opcode.text().startsWith("f"))
            .toList();

    private final FunctionGenerator code;
    private final Plan plan;
    private final Dice dice;
    private final EdgeCode edges;
    private final List<String> vectors = new ArrayList<>();

    /** The shape that most of the present run's instructions have, as in real code. */
    private String usualShape = "i16x8";

    LaneCode(FunctionGenerator code, EdgeCode edges) {
        this.code = code;
        this.edges = edges;
        plan = code.plan;
        dice = code.dice;
    }

    String statement() {
        while (vectors.size() < 4) {
            vectors.add(code.local(V128));
        }
        usualShape = dice.pick("i16x8", "i16x8", "i32x4", "i8x16");
        String start = each(vectors, local -> dice.oneIn(5) ? "" : form("local.set", local, seed()));
        return start + steps(1) + each(vectors, local -> dice.oneIn(3) ? "" : absorb(V128, form("local.get", local)));
    }

    /** Bits that the compiler cannot know, and that are seldom alike. */
    private String seed() {
        String bits =
                form("i64x2.mul", "(i64x2.splat (global.get $sink))", "(v128.const i64x2 0x9E3779B97F4A7C15 -77)");
        return dice.oneIn(4) ? code.leaf(V128) : form("v128.xor", bits, code.constants.of(V128));
    }

    private String steps(int nesting) {
        return dice.repeat(dice.between(2, 5), () -> nesting > 0 && dice.oneIn(3) ? control(nesting - 1) : step());
    }

    private String control(int nesting) {
        return switch (dice.below(plan.tags.isEmpty() ? 2 : 3)) {
            case 0 -> form("if", code.condition(), form("then", steps(nesting)), form("else", step()));
            case 1 -> {
                String rounds = code.local(I32);
                String again = form("local.tee", rounds, form("i32.sub", form("local.get", rounds), "(i32.const 1)"));
                yield form("local.set", rounds, "(i32.const 3)") + form("loop", steps(nesting), form("br_if 0", again));
            }
            default -> edges.catching(dice.repeat(2, () -> step() + form("drop", edges.risky())) + step());
        };
    }

    private String step() {
        String target = dice.pick(vectors);
        return switch (dice.below(10)) {
            case 0 -> access("v128.store", vector(0));
            case 1 -> scalar();
            case 2 ->
                local() + vector(MOST_DEPTH - 1) + form("local.set", target) + form("local.set", dice.pick(vectors));
            case 3 -> access("v128.load", "") + access("v128.store", vector(1)) + form("local.set", target);
            default -> form("local.set", target, vector(0));
        };
    }

    private String scalar() {
        String value = vector(1);
        return absorb(
                I32,
                switch (dice.below(4)) {
                    case 0 -> form(dice.pick("v128.any_true", usualShape + ".all_true"), value);
                    case 1 -> form(usualShape + ".bitmask", value);
                    case 2 -> form("i32x4.extract_lane", dice.below(4), value);
                    default ->
                        form(
                                dice.pick("i8x16", "i16x8") + dice.pick(".extract_lane_s", ".extract_lane_u"),
                                dice.below(8),
                                value);
                });
    }

    private String vector(int depth) {
        if (depth >= MOST_DEPTH || (depth > 0 && dice.oneIn(5))) {
            return leaf();
        }
        return switch (dice.below(14)) {
            case 0, 1 -> form("i8x16.shuffle", picks(32), vector(depth + 1), vector(depth + 1));
            case 2 ->
                form("i8x16.swizzle", vector(depth + 1), form("v128.const i8x16", picks(dice.oneIn(2) ? 16 : 24)));
            case 3 ->
                form(dice.pick("v128.and", "v128.or", "v128.xor", "v128.andnot"), vector(depth + 1), mask(depth + 1));
            case 4 -> form("v128.bitselect", vector(depth + 1), vector(depth + 1), mask(depth + 1));
            case 5 -> {
                String shape = dice.pick("f32x4", "f64x2");
                yield Digests.canonical(shape, floats(shape, depth));
            }
            case 6 -> dice.oneIn(2) ? productInTwo() : form("select", vector(depth + 1), leaf(), code.leaf(I32));
            case 7 -> form("local.tee", dice.pick(vectors), vector(depth + 1));
            default -> integers(depth);
        };
    }

    private String integers(int depth) {
        String shape = dice.oneIn(3) ? "" : usualShape;
        Opcode opcode = code.find(INTEGER_INSTRUCTIONS, one -> one.text().contains(shape));
        return form(opcode, each(List.of(opcode.operands().params()), type -> switch (type) {
            case V128 -> vector(depth + 1);
            case I32 ->
                dice.oneIn(4) ? code.leaf(I32) : form("i32.const", dice.pick(List.of(1, 3, 8, 15, 16, 24, 31, 40)));
            default -> code.leaf(type.toString());
        }));
    }

    /** Nothing here looks into a NaN, so only the end of the chain has to be made canonical. */
    private String floats(String shape, int depth) {
        if (depth >= MOST_DEPTH) {
            String conversion = shape.equals("f32x4") ? "f32x4.convert_i32x4_s" : "f64x2.convert_low_i32x4_u";
            return dice.oneIn(2) ? form(conversion, leaf()) : leaf();
        }
        String first = floats(shape, depth + 1);
        return switch (dice.below(6)) {
            case 0 -> form(shape + dice.pick(".neg", ".abs", ".sqrt", ".floor", ".nearest"), first);
            case 1 -> form("v128.bitselect", first, floats(shape, depth + 1), comparison(shape, depth));
            case 2 -> form(dice.pick("v128.and", "v128.andnot"), first, comparison(shape, depth));
            default ->
                form(
                        shape + dice.pick(".add", ".sub", ".mul", ".div", ".min", ".max", ".pmin", ".pmax"),
                        first,
                        floats(shape, depth + 1));
        };
    }

    private String comparison(String shape, int depth) {
        String order = dice.pick(".eq", ".ne", ".lt", ".gt", ".le", ".ge");
        return form(shape + order, floats(shape, depth + 1), floats(shape, MOST_DEPTH));
    }

    private String mask(int depth) {
        return switch (dice.below(3)) {
            case 0 -> comparison(dice.pick("f32x4", "f64x2"), depth);
            case 1 -> form(usualShape + dice.pick(".eq", ".lt_s", ".gt_u"), vector(depth + 1), leaf());
            default -> form("v128.const i8x16", dice.repeat(16, () -> dice.pick("0", "-1")));
        };
    }

    /** Moves lanes of one width, or bytes from any place, as a shift across the lanes does. */
    private String picks(int bound) {
        int width = 1 << dice.below(4);
        int alignment = dice.oneIn(4) ? 1 : width;
        return dice.repeat(16 / width, () -> {
            int[] next = {dice.below(bound / alignment) * alignment};
            return dice.repeat(width, () -> Integer.toString(next[0]++ % bound));
        });
    }

    /** The low and the high halves of 32-bit products, interleaved. The factors are not always the same. */
    private String productInTwo() {
        String factors = local() + local();
        String low = form("i16x8.mul", dice.oneIn(3) ? local() + local() : factors);
        String whole = form("i32x4.extmul_low_i16x8" + dice.pick("_s", "_u"), factors);
        return form("i8x16.shuffle 0 1 18 19 2 3 22 23 4 5 26 27 6 7 30 31", low, whole);
    }

    private String leaf() {
        return switch (dice.below(10)) {
            case 0 -> code.constants.of(V128);
            case 1 -> form("v128.const i16x8", (" " + dice.pick(List.of(0, 1, -1, 0xFF, 0x7FFF, 0x8000))).repeat(8));
            case 2, 3 -> access("v128." + dice.pick("load", "load", "load64_zero", "load8x8_u", "load16x4_s"), "");
            default -> local();
        };
    }

    private String local() {
        return form("local.get", dice.pick(vectors));
    }

    /** All accesses lie close together, so that they overlap. */
    private String access(String instruction, String value) {
        Plan.Memory memory = plan.memories.getFirst();
        int address = plan.risks() ? memory.bytes() - dice.below(32) : 0;
        return form(
                instruction,
                memory.name(),
                "offset=" + dice.below(24),
                form(memory.address() + ".const", address),
                value);
    }

    private String absorb(String type, String value) {
        return Digests.absorb(plan, type, value);
    }
}
