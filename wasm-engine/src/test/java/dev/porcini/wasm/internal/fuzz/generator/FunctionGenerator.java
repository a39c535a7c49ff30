package dev.porcini.wasm.internal.fuzz.generator;

import static dev.porcini.wasm.internal.fuzz.generator.Types.I32;
import static dev.porcini.wasm.internal.fuzz.generator.Types.each;
import static dev.porcini.wasm.internal.fuzz.generator.Types.form;

import dev.porcini.wasm.internal.fuzz.generator.Plan.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Writes one function: its locals, and the choice among all kinds of statement and expression. */
final class FunctionGenerator {
    private static final int MOST_DEPTH = 9;

    final Plan plan;
    final Dice dice;
    final Plan.Func function;
    final Constants constants;

    /** The parameters and locals that any code may read and write. */
    private final List<Variable> variables = new ArrayList<>();

    private final StringBuilder declarations = new StringBuilder();
    private final NumericCode numeric;
    private final MemoryCode memory;
    private final ReferenceCode references;
    private final ControlCode control;
    private final EdgeCode edges;
    private final HotShapeCode hotShapes;
    private final LaneCode lanes;
    private int names;
    private int depth;

    /** How many more compound pieces of code the current top-level statement may have. */
    private int budget;

    FunctionGenerator(Plan plan, Plan.Func function) {
        this.plan = plan;
        this.function = function;
        dice = plan.dice;
        constants = new Constants(plan);
        numeric = new NumericCode(this);
        memory = new MemoryCode(this);
        references = new ReferenceCode(this);
        control = new ControlCode(this);
        edges = new EdgeCode(this);
        hotShapes = new HotShapeCode(this);
        lanes = new LaneCode(this, edges);
    }

    String function() {
        Plan.Signature signature = function.signature();
        String params = each(signature.params(), type -> {
            variables.add(new Variable(name("$p"), type));
            return form("param", variables.getLast().name(), type);
        });
        StringJoiner code = new StringJoiner("\n");
        code.add(ControlCode.USE_FUEL);
        for (String type : plan.types(plan.isHuge(25) ? dice.between(60, 400) : dice.between(2, 12))) {
            String local = local(type);
            variables.add(new Variable(local, type));
            if (!Types.isDefaultable(type) || dice.oneIn(2)) {
                code.add(form("local.set", local, constants.of(type)));
            }
        }
        code.add(memory.prologue());
        // Most of the code further on is seldom reached.
        code.add(dice.repeat(dice.below(3), hotShapes::statement));
        code.add(plan.simd && dice.oneIn(2) ? lanes.statement() : "");
        for (int i = plan.isHuge(30) ? dice.between(15, 40) : dice.between(1, 4); i > 0; i--) {
            budget = plan.isHuge(30) ? 500 : dice.between(5, plan.allowsHuge ? 50 : 25);
            code.add(control.topLevel());
        }
        // A function that always read all its locals would hide faults in the analysis of which are live.
        for (Variable variable : variables) {
            code.add(dice.oneIn(3) ? "" : Digests.absorb(plan, variable.type(), form("local.get", variable.name())));
        }
        budget = 10;
        code.add(control.finish());
        String results = Types.clause("result", signature.results());
        return form("func", function.name(), form("type", signature.name()), params, results, declarations, "\n", code);
    }

    String name(String prefix) {
        return prefix + names++;
    }

    /** Declares a local for the caller's use alone. */
    String local(String type) {
        String name = name("$v");
        declarations.append(form("local", name, type));
        return name;
    }

    String statements(int most) {
        return dice.repeat(dice.between(1, most), this::statement);
    }

    String statement() {
        if (budget-- <= 0 || depth > MOST_DEPTH) {
            return dice.oneIn(3) ? memory.statement() : assignment();
        }
        depth++;
        String code = switch (dice.below(15)) {
            case 0, 1, 2 -> assignment();
            case 8, 9 -> overOperands(plan.types(dice.between(1, 3)));
            case 3 ->
                plan.tailCalls && dice.oneIn(4)
                        ? Digests.absorb(plan, Types.I64, SmallFunctions.callRing(this))
                        : consume(plan.type());
            case 4, 5, 6 -> memory.statement();
            case 7 -> plan.simd && dice.oneIn(8) ? lanes.statement() : references.statement();
            case 10 -> dice.oneIn(3) ? hotShapes.statement() : edges.statement();
            default -> control.statement();
        };
        depth--;
        return code;
    }

    private String assignment() {
        boolean global = dice.oneIn(6);
        Variable target = dice.pick(global ? plan.globals : variables);
        return form(global ? "global.set" : "local.set", target.name(), expression(target.type()));
    }

    /** Statements that run while operands wait on the stack, which a compiler may not have evaluated yet. */
    private String overOperands(List<String> types) {
        return values(types) + statements(2) + take(types);
    }

    private String consume(String type) {
        return Digests.absorb(plan, type, expression(type));
    }

    /** Takes operands of these types off the stack. */
    String take(List<String> types) {
        return each(types.reversed(), type -> {
            if (dice.oneIn(8)) {
                return "(drop)";
            }
            Variable target = find(variables, variable -> Types.matches(type, variable.type()));
            return target != null && dice.oneIn(2) ? form("local.set", target.name()) : Digests.absorb(plan, type, "");
        });
    }

    String values(List<String> types) {
        return each(types, this::expression);
    }

    /** A condition that is true about as often as not. */
    String condition() {
        String type = dice.pick(I32, I32, Types.I64, Types.F32, Types.F64);
        String comparison = type.startsWith("i")
                ? dice.pick(".eq", ".ne", ".lt_s", ".lt_u", ".gt_s", ".gt_u", ".le_s", ".le_u", ".ge_s", ".ge_u")
                : dice.pick(".eq", ".ne", ".lt", ".gt", ".le", ".ge");
        String test = dice.oneIn(3) ? masked(I32, 1) : form(type + comparison, expression(type), expression(type));
        return dice.oneIn(4) ? form("i32.eqz", test) : test;
    }

    /** A condition that is seldom true. */
    String rarely() {
        return form("i32.eq", masked(I32, 7), "(i32.const 5)");
    }

    /** An integer within a mask, unless the plan takes a risk. */
    String bounded(String type, int mask) {
        return plan.risks() ? expression(type) : masked(type, mask);
    }

    String masked(String type, int mask) {
        return dice.oneIn(4)
                ? form(type + ".const", dice.integer() & mask)
                : form(type + ".and", expression(type), form(type + ".const", mask));
    }

    String expression(String type) {
        if (budget-- <= 0 || depth > MOST_DEPTH || dice.oneIn(4)) {
            return leaf(type);
        }
        depth++;
        String code = switch (dice.below(12)) {
            case 0, 1 -> control.expression(type);
            case 2 -> dice.oneIn(3) ? expression(type) + statement() : tee(type);
            case 3 -> select(type);
            case 4 -> references.expression(type);
            case 5, 6 -> Types.isReference(type) ? leaf(type) : memory.expression(type);
            default -> Types.isReference(type) ? references.expression(type) : numeric.expression(type);
        };
        depth--;
        return code;
    }

    private String tee(String type) {
        Variable target = find(variables, variable -> variable.type().equals(type));
        return target == null ? leaf(type) : form("local.tee", target.name(), expression(type));
    }

    private String select(String type) {
        String result = Types.isReference(type) || dice.oneIn(4) ? form("result", type) : "";
        return form("select", result, expression(type), expression(type), condition());
    }

    String leaf(String type) {
        boolean global = dice.oneIn(8);
        Variable source = find(global ? plan.globals : variables, variable -> Types.matches(variable.type(), type));
        return source == null || dice.oneIn(4)
                ? constants.of(type)
                : form(global ? "global.get" : "local.get", source.name());
    }

    <T> @Nullable T find(List<T> items, Predicate<T> wanted) {
        List<T> fitting = items.stream().filter(wanted).toList();
        return fitting.isEmpty() ? null : dice.pick(fitting);
    }
}
