package dev.porcini.wasm.internal.fuzz.generator;

import static dev.porcini.wasm.internal.fuzz.generator.Types.I32;
import static dev.porcini.wasm.internal.fuzz.generator.Types.each;
import static dev.porcini.wasm.internal.fuzz.generator.Types.form;
import static dev.porcini.wasm.internal.fuzz.generator.Types.nonNull;
import static dev.porcini.wasm.internal.fuzz.generator.Types.nullable;

import java.util.List;

/**
 * Custom descriptors and exact types. The structs with descriptors extend {@code $base}, so that they travel through all
 * the other code as that, or as {@code anyref}.
 */
final class DescriptorCode {
    /** A struct type with a descriptor type, which is named after it, and that has a number in its last field. */
    private record Described(String name, String parent, List<String> fields) {
        String descriptor() {
            return name + ".desc";
        }

        boolean extendsBase() {
            return parent.equals("$base");
        }

        String definitions() {
            String own = form("struct", each(fields, field -> form("field", form("mut", field))));
            String descriptorParent = extendsBase() ? "" : parent + ".desc";
            return form("type", name, form("sub", parent, form("descriptor", descriptor()), own))
                    + form(
                            "type",
                            descriptor(),
                            form("sub", descriptorParent, form("describes", name), "(struct (field i32))"));
        }

        /** One of the globals that hold descriptors of exactly this type. */
        String global(int which) {
            return descriptor() + which;
        }
    }

    private static final List<Described> DESCRIBED = List.of(
            new Described("$animal", "$base", List.of(I32, "i8")),
            new Described("$bird", "$animal", List.of(I32, "i8", Types.F64, nullable("any"))),
            new Described("$plant", "$base", List.of(I32, "i8", Types.I64)));

    private static final int GLOBALS_OF_EACH = 2;

    private final FunctionGenerator code;
    private final Plan plan;
    private final Dice dice;

    DescriptorCode(FunctionGenerator code) {
        this.code = code;
        plan = code.plan;
        dice = code.dice;
    }

    static String types() {
        return form("rec", each(DESCRIBED, Described::definitions));
    }

    /** The descriptors that the code shares, and a struct that a constant expression makes with each type of them. */
    static String globals() {
        StringBuilder text = new StringBuilder();
        int number = 0;
        for (Described type : DESCRIBED) {
            for (int i = 0; i < GLOBALS_OF_EACH; i++) {
                String value = form("struct.new", type.descriptor(), form("i32.const", ++number));
                text.append(form("global", type.global(i), nonNull(exact(type.descriptor())), value));
            }
            String value = form("struct.new_default_desc", type.name(), form("global.get", type.global(0)));
            text.append(form("global", type.name(), nonNull(type.name()), value));
        }
        return text.toString();
    }

    private static String exact(String heap) {
        return form("exact", heap);
    }

    /** A new {@code (ref $base)}. */
    String allocation() {
        return allocation(dice.pick(DESCRIBED));
    }

    private String allocation(Described type) {
        return dice.oneIn(3)
                ? form("struct.new_default_desc", type.name(), exactDescriptor(type))
                : form(
                        "struct.new_desc",
                        type.name(),
                        each(type.fields(), field -> code.expression(Types.unpacked(field))),
                        exactDescriptor(type));
    }

    private String exactDescriptor(Described type) {
        if (plan.risks()) {
            return form("ref.null", exact(type.descriptor()));
        }
        return switch (dice.below(8)) {
            case 0 -> form("struct.new", type.descriptor(), code.expression(I32));
            case 1 -> form("ref.get_desc", type.name(), form("struct.new_default_desc", type.name(), shared(type)));
            case 2 ->
                form(
                        "select",
                        form("result", nonNull(exact(type.descriptor()))),
                        shared(type),
                        shared(type),
                        code.condition());
            default -> shared(type);
        };
    }

    private String shared(Described type) {
        return form("global.get", type.global(dice.below(GLOBALS_OF_EACH)));
    }

    private Described subtypeOf(Described type) {
        return code.find(
                DESCRIBED, other -> other.equals(type) || other.parent().equals(type.name()));
    }

    /** An {@code anyref} that has a fair chance to be of a type. */
    private String candidate(Described type) {
        return switch (dice.below(5)) {
            case 0 -> code.expression(nullable("any"));
            case 1 -> form("global.get", subtypeOf(type).name());
            case 2 -> dice.oneIn(2) ? "(ref.null none)" : allocation();
            default -> allocation(subtypeOf(type));
        };
    }

    /** An {@code i32} that tells what a cast or a descriptor said. */
    String question() {
        Described type = dice.pick(DESCRIBED);
        boolean isExact = dice.oneIn(2);
        String heap = isExact ? exact(type.name()) : type.name();
        String target = dice.pick(nullable(heap), nonNull(heap));
        Described actual = isExact ? type : subtypeOf(type);
        return switch (dice.below(7)) {
            case 0 -> form("ref.test", target, candidate(type));
            case 1 -> exactTest();
            case 2 -> {
                String struct = plan.risks() ? form("ref.null", type.name()) : allocation(actual);
                yield form("struct.get", type.descriptor(), 0, form("ref.get_desc", type.name(), struct));
            }
            case 3 -> {
                String struct = plan.risks(4) ? candidate(type) : form("global.get", actual.name());
                yield outcome(form("ref.cast_desc_eq", target, struct, form("global.get", actual.global(0))), 1);
            }
            default -> {
                String label = code.name("$taken");
                String done = code.name("$done");
                String branch = dice.pick("br_on_cast_desc_eq", "br_on_cast_desc_eq_fail");
                String cast = form(branch, label, "anyref", target, candidate(type), exactDescriptor(actual));
                String taken = form("block", label, "(result anyref)", form("br", done, outcome(cast, 0)));
                yield form("block", done, "(result i32)", outcome(taken, 1));
            }
        };
    }

    private String exactTest() {
        if (dice.oneIn(4)) {
            return form(
                    "ref.test", nonNull(exact(dice.pick(plan.signatures).name())), code.expression(nullable("func")));
        }
        String heap = dice.pick(Types.AGGREGATES).name();
        String value = code.expression(nullable(dice.oneIn(4) ? "any" : heap));
        return form("ref.test", dice.pick(nullable(exact(heap)), nonNull(exact(heap))), value);
    }

    private String outcome(String reference, int number) {
        return form("block (result i32)", Digests.absorb(plan, nullable("any"), reference), form("i32.const", number));
    }
}
