package dev.porcini.wasm.internal.fuzz.generator;

import static dev.porcini.wasm.internal.fuzz.generator.Types.clause;
import static dev.porcini.wasm.internal.fuzz.generator.Types.each;
import static dev.porcini.wasm.internal.fuzz.generator.Types.form;

import java.util.stream.IntStream;

/**
 * Writes a valid module for a seed, in text, whose behaviour the specification fixes completely. Its exported functions
 * take nothing and give an {@code i64} that digests what they computed. They all end, since every call and every turn
 * of a loop uses up fuel or is counted, and no NaN's bits are seen before they are made canonical.
 */
public final class ModuleGenerator {
    /** The export that digests the globals and tables. */
    public static final String STATE = "state";

    private static final int FUEL = 150;
    private static final int ROUNDS = 2;

    private static final String PRELUDE = """
            (global $fuel (mut i32) (i32.const 0))
            (global $sink (mut i64) (i64.const 0))
            (func $absorb (param i64)
              (global.set $sink (i64.add (i64.mul (i64.rotl (global.get $sink) (i64.const 7)) (i64.const 1000003))
                (local.get 0))))
            (func $canonical.f32 (param f32) (result f32)
              (select (local.get 0) (f32.const nan) (f32.eq (local.get 0) (local.get 0))))
            (func $canonical.f64 (param f64) (result f64)
              (select (local.get 0) (f64.const nan) (f64.eq (local.get 0) (local.get 0))))
            """;

    private static final String VECTOR_PRELUDE = """
            (func $canonical.f32x4 (param v128) (result v128)
              (v128.bitselect (local.get 0) (v128.const f32x4 nan nan nan nan) (f32x4.eq (local.get 0) (local.get 0))))
            (func $canonical.f64x2 (param v128) (result v128)
              (v128.bitselect (local.get 0) (v128.const f64x2 nan nan) (f64x2.eq (local.get 0) (local.get 0))))
            (func $digest.v128 (param v128) (result i64)
              (i64.add (i64x2.extract_lane 0 (local.get 0))
                (i64.mul (i64x2.extract_lane 1 (local.get 0)) (i64.const 31))))
            """;

    private final Plan plan;
    private final Dice dice;
    private final StringBuilder text = new StringBuilder("(module\n");

    private ModuleGenerator(Plan plan) {
        this.plan = plan;
        dice = plan.dice;
    }

    /** A module that, with {@code newest}, also uses the proposals that V8 lacks. */
    public static String generate(long seed, boolean newest) {
        return new ModuleGenerator(new Plan(seed, newest, true)).module();
    }

    /** A module for the hot mode. C2 takes seconds for a huge function, so only one module in fifty may have any. */
    public static String generateModest(long seed, boolean newest) {
        return new ModuleGenerator(new Plan(seed, newest, seed % 50 == 49)).module();
    }

    private String module() {
        types();
        text.append(
                        plan.newest
                                ? "(import \"host\" (item \"mix\" (func $mix (param i32 i32) (result i32))))\n"
                                : "(import \"host\" \"mix\" (func $mix (param i32 i32) (result i32)))\n")
                .append(PRELUDE)
                .append(HotShapeCode.PRELUDE)
                .append(plan.tags.isEmpty() ? "" : EdgeCode.PRELUDE)
                .append(plan.simd || plan.gc ? VECTOR_PRELUDE : "");
        if (plan.gc) {
            digestOfObjects();
        }
        text.append(plan.descriptors ? DescriptorCode.globals() : "");
        plan.memories.forEach(this::memory);
        text.append(SmallFunctions.declare(plan));
        tables();
        for (Plan.Tag tag : plan.tags) {
            add("tag", tag.name(), clause("param", tag.payload()));
        }
        for (Plan.Variable global : plan.globals) {
            add("global", global.name(), form("mut", global.type()), new Constants(plan).initializer(global.type()));
        }
        for (Plan.Func function : plan.functions) {
            text.append(new FunctionGenerator(plan, function).function()).append('\n');
        }
        entryPoints();
        return text.append(")\n").toString();
    }

    private void add(Object... field) {
        text.append(form(field)).append('\n');
    }

    private void types() {
        if (plan.gc) {
            add("rec", each(Types.AGGREGATES, Types.Aggregate::definition));
        }
        text.append(plan.descriptors ? DescriptorCode.types() : "");
        for (Plan.Signature type : plan.signatures) {
            add("type", type.name(), form("func", clause("param", type.params()), clause("result", type.results())));
        }
    }

    /** Tells references apart by the casts that succeed on them, and by a little of their contents. */
    private void digestOfObjects() {
        add(
                "func $digest.any (param anyref) (result i64)",
                """
                (if (ref.test (ref i31) (local.get 0))
                  (then (return (i64.extend_i32_s (i31.get_s (ref.cast (ref i31) (local.get 0)))))))
                (if (ref.test (ref $base) (local.get 0))
                  (then (call $absorb (i64.extend_i32_u (struct.get $base 0 (ref.cast (ref $base) (local.get 0)))))))
                (if (ref.test (ref array) (local.get 0))
                  (then (call $absorb (i64.extend_i32_u (array.len (ref.cast (ref array) (local.get 0)))))))
                (i64.const 0)
                """,
                each(
                        Types.INTERNAL,
                        heap -> "(i64.shl (i64.const 1)) (i64.or (i64.extend_i32_u "
                                + form("ref.test", Types.nonNull(heap), "(local.get 0)") + "))"));
    }

    private void memory(Plan.Memory memory) {
        add(
                "memory",
                memory.name(),
                form("export", '"' + memory.name().substring(1) + '"'),
                memory.address(),
                memory.pages(),
                memory.pages() + 2,
                memory.shared() ? "shared" : "",
                memory.pageBytes() == 1 ? "(pagesize 1)" : "");
        for (int start : new int[] {0, memory.bytes() - 256}) {
            add("data", form("memory", memory.name()), form(memory.address() + ".const", start), bytes(256));
        }
    }

    private String bytes(int count) {
        return '"' + String.join("", dice.several(count, () -> "\\%02x".formatted(dice.below(256)))) + '"';
    }

    private void tables() {
        String everyFunction = each(plan.functions, Plan.Func::name);
        add("data $data", bytes(Plan.DATA_BYTES));
        add("table $functions", plan.functions.size() + 1, "funcref");
        add("elem (table $functions) (i32.const 0) func", everyFunction);
        for (Plan.Table table : plan.tables) {
            String type = Types.nullable(table.heap());
            add("table", table.name(), table.address(), Plan.TABLE_SIZE, 2 * Plan.TABLE_SIZE, type);
            add("elem", table.name(), type, dice.repeat(8, () -> form("item", new Constants(plan).initializer(type))));
        }
    }

    /** An argument that, if it is a number, may differ from one round to the next. */
    private String argument(String type) {
        String earlier = "(global.get $sink)";
        return switch (dice.oneIn(2) ? type : "") {
            case Types.I32 -> form("i32.wrap_i64", earlier);
            case Types.I64 -> earlier;
            case Types.F32, Types.F64 -> form(type + ".convert_i64_s", form("i64.shr_s", earlier, "(i64.const 50)"));
            default -> new Constants(plan).of(type);
        };
    }

    private void entryPoints() {
        for (Plan.Func callee : plan.functions) {
            add(
                    "func $run" + callee.index() + " (result i64)",
                    form("global.set $fuel", form("i32.const", FUEL)),
                    Digests.absorb(plan, Types.I32, "(call $mix (i32.const 0) (i32.const 0))"),
                    form("call", callee.name(), each(callee.signature().params(), this::argument)),
                    each(callee.signature().results().reversed(), type -> Digests.absorb(plan, type, "")),
                    "(global.get $sink)");
        }
        for (int i = 0; i < ROUNDS * plan.functions.size(); i++) {
            add("export \"run" + i + '"', form("func $run" + i % plan.functions.size()));
        }
        add(
                "func (export \"" + STATE + "\") (result i64)",
                each(plan.globals, global -> Digests.absorb(plan, global.type(), form("global.get", global.name()))),
                each(
                        plan.tables,
                        table -> each(
                                IntStream.range(0, Plan.TABLE_SIZE).boxed().toList(),
                                slot -> Digests.absorb(
                                        plan,
                                        Types.nullable(table.heap()),
                                        form("table.get", table.name(), form(table.address() + ".const", slot))))),
                "(global.get $sink)");
    }
}
