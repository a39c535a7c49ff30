package dev.porcini.wasm.internal.fuzz.generator;

import static dev.porcini.wasm.internal.fuzz.generator.Types.I32;
import static dev.porcini.wasm.internal.fuzz.generator.Types.form;
import static dev.porcini.wasm.internal.fuzz.generator.Types.nonNull;
import static dev.porcini.wasm.internal.fuzz.generator.Types.nullable;

import dev.porcini.wasm.internal.fuzz.generator.Types.Aggregate;
import java.util.function.Predicate;

/** Tables, structs, arrays and casts. */
final class ReferenceCode {
    private final FunctionGenerator code;
    private final Plan plan;
    private final Dice dice;
    private final DescriptorCode descriptors;

    ReferenceCode(FunctionGenerator code) {
        this.code = code;
        plan = code.plan;
        dice = code.dice;
        descriptors = new DescriptorCode(code);
    }

    String statement() {
        if (plan.descriptors && dice.oneIn(2)) {
            return Digests.absorb(plan, I32, descriptors.question());
        }
        if (!plan.gc || dice.oneIn(4)) {
            return tableStatement(dice.pick(plan.tables));
        }
        Aggregate aggregate = dice.pick(Types.AGGREGATES);
        if (aggregate.isArray()) {
            return arrayStatement(aggregate);
        }
        int field = dice.below(aggregate.fields().size());
        String value = code.expression(Types.unpacked(aggregate.fields().get(field)));
        return form("struct.set", aggregate.name(), field, object(aggregate.name()), value);
    }

    private String tableStatement(Plan.Table table) {
        String name = table.name();
        String address = table.address();
        String slot = code.bounded(address, 7);
        String value = code.expression(nullable(table.heap()));
        return switch (dice.below(6)) {
            case 0 -> form("table.fill", name, slot, value, code.bounded(address, 3));
            case 1 -> form("table.copy", name, name, slot, code.bounded(address, 7), code.bounded(address, 3));
            case 2 -> form("table.init", name, name, slot, code.bounded(I32, 3), code.bounded(I32, 3));
            case 3 -> Digests.absorb(plan, address, form("table.grow", name, value, code.bounded(address, 3)));
            case 4 -> plan.risks(8) ? form("elem.drop", name) : Digests.absorb(plan, address, form("table.size", name));
            default -> form("table.set", name, slot, value);
        };
    }

    private String arrayStatement(Aggregate array) {
        String name = array.name();
        String element = Types.unpacked(array.fields().getFirst());
        String target = object(name) + code.bounded(I32, 1);
        return switch (dice.below(5)) {
            case 0 -> form("array.fill", name, target, code.expression(element), code.bounded(I32, 3));
            case 1 -> form("array.copy", name, name, target, object(name), code.bounded(I32, 1), code.bounded(I32, 3));
            case 2 -> form("array.init_" + segmentOf(array), target, code.bounded(I32, 3), code.bounded(I32, 3));
            default -> form("array.set", name, target, code.expression(element));
        };
    }

    private static String segmentOf(Aggregate array) {
        return Types.isReference(array.fields().getFirst())
                ? "elem " + array.name() + " $things"
                : "data " + array.name() + " $data";
    }

    /** A reference that is not null, unless the plan takes a risk. */
    private String object(String heap) {
        if (plan.risks()) {
            return code.expression(nullable(heap));
        }
        String label = code.name("$present");
        return dice.oneIn(2)
                ? code.expression(nonNull(heap))
                : form(
                        "block",
                        label,
                        form("result", nonNull(heap)),
                        form("br_on_non_null", label, code.expression(nullable(heap))),
                        code.constants.of(nonNull(heap)));
    }

    String expression(String type) {
        Plan.Table table = code.find(plan.tables, candidate -> Types.matches(nullable(candidate.heap()), type));
        if (table != null && dice.oneIn(3)) {
            return form("table.get", table.name(), code.bounded(table.address(), 7));
        }
        if (!plan.gc) {
            return type.equals(I32) ? form("ref.is_null", code.expression(nullable("func"))) : code.leaf(type);
        }
        if (plan.descriptors && type.equals(I32) && dice.oneIn(2)) {
            return descriptors.question();
        }
        if (plan.descriptors && Types.matches(nonNull("$base"), type) && dice.oneIn(3)) {
            return descriptors.allocation();
        }
        if (type.equals(I32) && dice.oneIn(2)) {
            return question();
        }
        if (Types.isReference(type) && Types.INTERNAL.contains(Types.heapOf(type)) && !dice.oneIn(4)) {
            return reference(type, Types.heapOf(type));
        }
        return type.equals(nullable("extern"))
                ? form("extern.convert_any", code.expression(nullable("any")))
                : read(type);
    }

    private String question() {
        return switch (dice.below(5)) {
            case 0 -> form("ref.eq", code.expression(nullable("eq")), code.expression(nullable("eq")));
            case 1 -> form("array.len", object("array"));
            case 2 -> form(dice.pick("i31.get_s", "i31.get_u"), object("i31"));
            case 3 -> form("ref.test", nullable(dice.pick(plan.signatures).name()), code.expression(nullable("func")));
            default -> {
                String heap = dice.oneIn(10) ? "none" : dice.pick(Types.INTERNAL);
                yield form("ref.test", dice.pick(nullable(heap), nonNull(heap)), code.expression(nullable("any")));
            }
        };
    }

    private String read(String type) {
        Predicate<String> fits = field -> Types.matches(Types.unpacked(field), type);
        Aggregate aggregate = code.find(
                Types.AGGREGATES, candidate -> candidate.fields().stream().anyMatch(fits));
        if (aggregate == null) {
            return code.leaf(type);
        }
        String field = code.find(aggregate.fields(), fits);
        String get = Types.isPacked(field) ? dice.pick(".get_s", ".get_u") : ".get";
        return aggregate.isArray()
                ? form("array" + get, aggregate.name(), object(aggregate.name()), code.bounded(I32, 3))
                : form("struct" + get, aggregate.name(), aggregate.fields().indexOf(field), object(aggregate.name()));
    }

    private String reference(String type, String heap) {
        Aggregate aggregate = Types.aggregate(heap);
        String label = code.name("$cast");
        String result = form("result", type);
        return switch (dice.below(8)) {
            case 0 -> form("ref.cast", type, code.expression(plan.risks() ? nullable("any") : type));
            case 1 -> form("ref.as_non_null", object(heap));
            case 2 -> {
                String cast = form("br_on_cast", label, "anyref", type, code.expression(nullable("any")));
                yield form("block", label, result, Digests.absorb(plan, nullable("any"), cast), code.expression(type));
            }
            case 3 -> {
                String failed = code.name("$other");
                String cast = form("br_on_cast_fail", failed, "anyref", type, code.expression(nullable("any")));
                String attempt = form("block", failed, "(result anyref)", form("br", label, cast));
                yield form("block", label, result, form("drop", attempt), code.expression(type));
            }
            case 4 -> {
                String absent = code.name("$null");
                String present = form("br", label, form("br_on_null", absent, code.expression(nullable(heap))));
                yield form("block", label, result, form("block", absent, present), code.expression(type));
            }
            case 5 ->
                aggregate != null && aggregate.isArray()
                        ? form("array.new_" + segmentOf(aggregate), code.bounded(I32, 0), "(i32.const 4)")
                        : form(
                                "ref.cast",
                                type,
                                form("any.convert_extern", form("extern.convert_any", code.expression(type))));
            default -> code.constants.allocation(heap, code::expression);
        };
    }
}
