package dev.porcini.wasm.internal.fuzz.generator;

import static dev.porcini.wasm.internal.fuzz.generator.Types.I32;
import static dev.porcini.wasm.internal.fuzz.generator.Types.form;

import java.util.List;

/** The edges across which a compiler must forget what it knew: those to handlers, and those into a dispatch loop's cases. */
final class EdgeCode {
    /** Gives its argument back, or throws in about one call of four. It needs no test of the fuel around it. */
    static final String PRELUDE = """
            (tag $plain)
            (func $risky (param i32) (result i32)
              (call $absorb (i64.extend_i32_u (local.get 0)))
              (if (i64.eqz (i64.shr_u (global.get $sink) (i64.const 62))) (then (throw $plain)))
              (local.get 0))
            """;

    private final FunctionGenerator code;
    private final Plan plan;
    private final Dice dice;

    EdgeCode(FunctionGenerator code) {
        this.code = code;
        plan = code.plan;
        dice = code.dice;
    }

    String statement() {
        if (plan.tags.isEmpty() || dice.oneIn(3)) {
            return gotoLoop();
        }
        String attempts = dice.oneIn(2) ? callsAroundTry() : valuesOutOfTry();
        String body = attempts + Digests.absorb(plan, I32, "(i32.const 1)");
        return dice.oneIn(3) ? body : catching(body);
    }

    String risky() {
        return form("call $risky", code.leaf(I32));
    }

    /** Runs code, and goes on after it if it throws. */
    String catching(String body) {
        return plan.exceptions
                ? form("block", form("try_table (catch_all 0)", body))
                : form("try", form("do", body), "(catch_all)");
    }

    /** Calls just before, inside and just after a {@code try}, with no branch in between. */
    private String callsAroundTry() {
        return dice.repeat(dice.between(2, 4), () -> {
            String call = form("drop", risky());
            return dice.oneIn(2) ? catching(call) : call;
        });
    }

    /** A branch that takes several values out of a {@code try}, over an operand that the handler needs. */
    private String valuesOutOfTry() {
        String label = code.name("$out");
        String below = form("i32.mul", code.leaf(I32), "(i32.const 3)");
        String attempt = catching(form("br", label, code.leaf(I32), risky()));
        return form("block", label, "(result i32 i32)", below, attempt, code.leaf(I32)) + code.take(List.of(I32, I32));
    }

    /** A loop that switches on a local at once, which is how compilers spell {@code goto}. Each case uses fuel. */
    private String gotoLoop() {
        String state = code.local(I32);
        String loop = code.name("$goto");
        String done = code.name("$done");
        int count = dice.between(2, 6);
        List<String> cases = dice.several(count, () -> code.name("$case"));
        String text = form("br_table", String.join(" ", cases), done, form("local.get", state));
        for (String label : cases) {
            String next = form("local.set", state, form("i32.const", dice.below(count + 1)));
            String jump = switch (dice.below(5)) {
                case 0 -> "";
                case 1 -> form("local.set", state, code.masked(I32, 7)) + form("br", loop);
                case 2, 3 ->
                    plan.exceptions
                            ? form("try_table", form("catch_all", loop), form("drop", risky()), next) + form("br", loop)
                            : form("if", code.condition(), form("then", next, form("br", loop)));
                default -> next + form("br", loop);
            };
            text = form("block", label, text)
                    + ControlCode.USE_FUEL
                    + form("br_if", done, form("i32.eqz", ControlCode.HAS_FUEL))
                    + Digests.absorb(plan, I32, form("local.get", state))
                    + code.statements(1)
                    + jump;
        }
        return form("local.set", state, "(i32.const 0)") + form("block", done, form("loop", loop, text));
    }
}
