package dev.porcini.wasm.internal.fuzz.generator;

import static dev.porcini.wasm.internal.fuzz.generator.Types.I32;
import static dev.porcini.wasm.internal.fuzz.generator.Types.clause;
import static dev.porcini.wasm.internal.fuzz.generator.Types.each;
import static dev.porcini.wasm.internal.fuzz.generator.Types.form;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Blocks, branches, calls and exceptions. */
final class ControlCode {
    static final String USE_FUEL = "(if (i32.lt_s (global.get $fuel) (i32.const -150)) (then (unreachable)))"
            + " (global.set $fuel (i32.sub (global.get $fuel) (i32.const 1)))";

    /** Code that could go on for long asks this first, so that running out of fuel seldom comes to a trap. */
    static final String HAS_FUEL = "(i32.gt_s (global.get $fuel) (i32.const 0))";

    private enum Kind {
        BLOCK,
        LOOP,
        CATCH
    }

    private record Label(String name, Kind kind, List<String> types) {}

    private final FunctionGenerator code;
    private final Plan plan;
    private final Dice dice;
    private final List<Label> labels = new ArrayList<>();

    ControlCode(FunctionGenerator code) {
        this.code = code;
        plan = code.plan;
        dice = code.dice;
    }

    /** A statement in a block of its own, so that all the code in it has a label to go to. */
    String topLevel() {
        return labelled("block", Kind.BLOCK, List.of(), () -> dice.oneIn(16) ? dispatchLoop() : code.statements(3));
    }

    String finish() {
        return plan.tailCalls && dice.oneIn(3)
                ? tailCall()
                : code.values(code.function.signature().results());
    }

    String statement() {
        List<String> results = dice.oneIn(4) ? plan.types(dice.between(1, 3)) : List.of();
        return switch (dice.below(10)) {
            case 0, 1 ->
                form("if", dice.oneIn(2) ? code.rarely() : code.condition(), form("then", code.statement(), exit()));
            case 2 -> conditionalBranch();
            case 3 -> countedLoop();
            case 4 -> cases(dice.between(2, 6), code.masked(I32, 7), "");
            case 5 -> {
                Plan.Func callee = callee(_ -> true);
                yield form(
                        "if",
                        HAS_FUEL,
                        form(
                                "then",
                                call("", callee),
                                code.take(callee.signature().results())));
            }
            default -> block(results) + code.take(results);
        };
    }

    String expression(String type) {
        Plan.Func callee = callee(function -> function.signature().results().equals(List.of(type)));
        Label label = code.find(
                labels, target -> target.kind() != Kind.LOOP && target.types().equals(List.of(type)));
        int choice = dice.below(8);
        if (choice < 2 && callee != null) {
            return form(
                    "if",
                    form("result", type),
                    HAS_FUEL,
                    form("then", call("", callee)),
                    form("else", code.leaf(type)));
        }
        if (choice == 2 && label != null) {
            return form("br_if", label.name(), code.expression(type), code.condition());
        }
        if (choice == 3 && type.equals(I32)) {
            return form("call $mix", code.expression(I32), code.expression(I32));
        }
        if (choice == 4 && dice.oneIn(6)) {
            return form(
                    "if",
                    form("result", type),
                    code.rarely(),
                    form("then", exit(), dice.oneIn(2) ? code.expression(type) : ""),
                    form("else", code.expression(type)));
        }
        return block(List.of(type));
    }

    private String labelled(String head, Kind kind, List<String> results, Supplier<String> body) {
        String name = code.name("$l");
        return form(head, name, clause("result", results), within(new Label(name, kind, results), body));
    }

    private String within(Label label, Supplier<String> body) {
        labels.add(label);
        String text = body.get();
        labels.removeLast();
        return text;
    }

    /** Any kind of block with these results, and sometimes with parameters. */
    private String block(List<String> results) {
        List<String> params = dice.oneIn(4) ? plan.types(dice.between(1, 3)) : List.of();
        String arguments = code.values(params);
        Label label = new Label(code.name("$l"), Kind.BLOCK, results);
        String head = label.name() + " " + clause("param", params) + clause("result", results);
        Supplier<String> body = () -> code.take(params) + code.statements(3) + code.values(results);
        int choice = dice.below(8);
        if (choice < 2 && plan.legacyExceptions) {
            return arguments + legacyTry(head, label, body);
        }
        if (choice < 4 && plan.exceptions) {
            return catching(
                    results,
                    catches -> arguments
                            + form("try_table", head, catches, within(label, () -> body.get() + maybeThrow())));
        }
        return switch (dice.below(4)) {
            case 0 -> arguments + form("block", head, within(label, body));
            case 1 ->
                arguments + form("loop", head, USE_FUEL, within(new Label(label.name(), Kind.LOOP, params), body));
            default -> {
                boolean needsElse = !params.equals(results) || dice.oneIn(2);
                String condition = code.condition();
                String then = form("then", within(label, body));
                yield form("if", head, arguments, condition, then, needsElse ? form("else", within(label, body)) : "");
            }
        };
    }

    private String countedLoop() {
        String counter = code.local(I32);
        String name = code.name("$again");
        String turn = form("local.tee", counter, form("i32.add", form("local.get", counter), "(i32.const 1)"));
        String more = form("i32.and", HAS_FUEL, form("i32.lt_s", turn, form("i32.const", dice.between(2, 9))));
        return form("local.set", counter, "(i32.const 0)")
                + form("loop", name, USE_FUEL, code.statements(4), form("br_if", name, more));
    }

    /** A loop around a {@code br_table}, as interpreters and some compilers' whole functions are. */
    private String dispatchLoop() {
        String state = code.local(I32);
        String name = code.name("$dispatch");
        String next = form("local.tee", state, form("i32.add", form("local.get", state), "(i32.const 1)"));
        int count = dice.between(3, plan.allowsHuge ? 40 : 12);
        String again = form(
                "br_if",
                name,
                form("i32.and", HAS_FUEL, form("i32.lt_u", form("local.get", state), form("i32.const", count))));
        return form("loop", name, USE_FUEL, cases(count, next, again));
    }

    /** A switch whose cases may end with {@code ending}, and otherwise fall through. */
    private String cases(int count, String selector, String ending) {
        List<Label> own = dice.several(count, () -> new Label(code.name("$case"), Kind.BLOCK, List.of()));
        labels.addAll(own);
        String text =
                form("br_table", dice.repeat(count + 1, () -> dice.pick(own).name()), selector);
        for (Label label : own.reversed()) {
            labels.removeLast();
            text = form("block", label.name(), text) + "\n" + code.statements(2) + (dice.oneIn(5) ? "" : ending);
        }
        return text;
    }

    private String conditionalBranch() {
        if (labels.isEmpty()) {
            return "";
        }
        Label label = dice.pick(labels);
        String values = code.values(label.types());
        String condition = label.kind() == Kind.LOOP ? form("i32.and", HAS_FUEL, code.condition()) : code.condition();
        return form("br_if", label.name(), values, condition) + code.take(label.types());
    }

    /** An instruction after which the rest of the block is not reached, sometimes with operands left under it. */
    private String exit() {
        String leftover = dice.oneIn(5) ? code.expression(plan.type()) : "";
        Label label = code.find(labels, target -> target.kind() != Kind.LOOP);
        int choice = dice.below(14);
        if (plan.risks()) {
            return leftover + "(unreachable)";
        }
        if (choice < 2 && !plan.tags.isEmpty()) {
            return leftover + raise();
        }
        if (choice == 2 && plan.tailCalls) {
            return leftover + tailCall();
        }
        if (choice == 3 || label == null) {
            return leftover
                    + form("return", code.values(code.function.signature().results()));
        }
        if (choice < 7) {
            String targets = dice.repeat(
                    dice.between(1, 6),
                    () -> code.find(
                                    labels,
                                    other -> other.kind() != Kind.LOOP
                                            && other.types().equals(label.types()))
                            .name());
            return leftover + form("br_table", targets, code.values(label.types()), code.masked(I32, 3));
        }
        return leftover + form("br", label.name(), code.values(label.types()));
    }

    private Plan.@Nullable Func callee(Predicate<Plan.Func> wanted) {
        return code.find(plan.functions, wanted);
    }

    private String tailCall() {
        List<String> results = code.function.signature().results();
        Plan.Func callee = callee(function -> function.signature().results().equals(results));
        return form("if", HAS_FUEL, form("then", call("return_", callee))) + form("return", code.values(results));
    }

    private String call(String prefix, Plan.Func callee) {
        String type = callee.signature().name();
        String arguments = code.values(callee.signature().params());
        boolean mayBeDirect = plan.recursion || callee.index() > code.function.index();
        return switch (dice.below(mayBeDirect ? 6 : 2)) {
            case 0 -> {
                String slot = plan.risks() ? code.masked(I32, 7) : form("i32.const", callee.index());
                yield form(prefix + "call_indirect $functions", form("type", type), arguments, slot);
            }
            case 1 -> {
                String reference = plan.risks() ? form("ref.null", type) : form("ref.func", callee.name());
                yield form(prefix + "call_ref", type, arguments, reference);
            }
            default -> form(prefix + "call", callee.name(), arguments);
        };
    }

    private String raise() {
        Label handler = code.find(labels, label -> label.kind() == Kind.CATCH);
        if (handler != null && dice.oneIn(2)) {
            return form("rethrow", handler.name());
        }
        if (plan.exceptions && dice.oneIn(4)) {
            String absent = code.name("$null");
            String exception = code.expression(Types.nullable("exn"));
            String thrown = plan.risks() ? exception : form("br_on_null", absent, exception);
            return form("block", absent, form("throw_ref", thrown)) + fresh();
        }
        return fresh();
    }

    private String fresh() {
        Plan.Tag tag = dice.pick(plan.tags);
        return form("throw", tag.name(), code.values(tag.payload()));
    }

    private String maybeThrow() {
        return form("if", code.condition(), form("then", raise()));
    }

    /** Wraps a {@code try_table}, which is made from its clauses, in a block for each handler. */
    private String catching(List<String> results, Function<String, String> attempt) {
        String done = code.name("$done");
        List<Label> handlers = new ArrayList<>();
        StringBuilder clauses = new StringBuilder();
        for (int i = dice.between(1, 3); i > 0; i--) {
            Plan.Tag tag = i == 1 && dice.oneIn(2) ? null : dice.pick(plan.tags);
            List<String> caught = new ArrayList<>(tag == null ? List.of() : tag.payload());
            String suffix = dice.pick("", "_ref");
            if (!suffix.isEmpty()) {
                caught.add(Types.nullable("exn"));
            }
            handlers.add(new Label(code.name("$handler"), Kind.BLOCK, caught));
            clauses.append(form(
                    tag == null ? "catch_all" + suffix : "catch" + suffix + " " + tag.name(),
                    handlers.getLast().name()));
        }
        String text = attempt.apply(clauses.toString());
        for (Label handler : handlers) {
            text = form("block", handler.name(), clause("result", handler.types()), text, form("br", done))
                    + code.take(handler.types())
                    + code.statements(2)
                    + code.values(results);
        }
        return form("block", done, clause("result", results), text);
    }

    private String legacyTry(String head, Label label, Supplier<String> body) {
        String attempt = within(label, () -> body.get() + maybeThrow());
        if (dice.oneIn(4) && !labels.isEmpty()) {
            return form(
                    "try",
                    head,
                    form("do", attempt),
                    form("delegate", dice.pick(labels).name()));
        }
        Label inHandler = new Label(label.name(), Kind.CATCH, label.types());
        Supplier<String> recovery = () -> within(
                inHandler, () -> code.statements(2) + (dice.oneIn(3) ? maybeThrow() : "") + code.values(label.types()));
        String catches = each(
                dice.several(dice.below(3), () -> dice.pick(plan.tags)),
                tag -> form("catch", tag.name(), code.take(tag.payload()), recovery.get()));
        return form("try", head, form("do", attempt), catches, dice.oneIn(3) ? "" : form("catch_all", recovery.get()));
    }
}
