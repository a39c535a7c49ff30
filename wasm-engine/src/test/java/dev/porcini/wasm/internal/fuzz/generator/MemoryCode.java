package dev.porcini.wasm.internal.fuzz.generator;

import static dev.porcini.wasm.internal.fuzz.generator.Types.I32;
import static dev.porcini.wasm.internal.fuzz.generator.Types.I64;
import static dev.porcini.wasm.internal.fuzz.generator.Types.form;

import dev.porcini.wasm.internal.fuzz.generator.Plan.Memory;
import dev.porcini.wasm.internal.syntax.Feature;
import dev.porcini.wasm.internal.syntax.Immediates;
import dev.porcini.wasm.internal.syntax.Opcode;
import dev.porcini.wasm.internal.syntax.types.NumType;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Memory instructions. Most go through a few pointers in locals, which code keeps moving to and fro near the end of the
 * memory, so that a bounds check that is wrongly taken for redundant shows as a missing trap.
 */
final class MemoryCode {
    private static final List<Opcode> ACCESSES = Stream.of(Opcode.values())
            .filter(opcode -> opcode.operands() != null && opcode.operands().takesAddress())
            .toList();

    private record Pointer(String name, String type) {}

    private final FunctionGenerator code;
    private final Plan plan;
    private final Dice dice;
    private final List<Pointer> pointers = new ArrayList<>();

    MemoryCode(FunctionGenerator code) {
        this.code = code;
        plan = code.plan;
        dice = code.dice;
    }

    /** Declares the pointers, and aims them. Memories with one address type share theirs. */
    String prologue() {
        return Types.each(
                plan.memories,
                memory -> dice.repeat(dice.between(1, 2), () -> {
                    pointers.add(new Pointer(code.local(memory.address()), memory.address()));
                    return form("local.set", pointers.getLast().name(), target(memory));
                }));
    }

    String statement() {
        Memory memory = memory();
        String address = memory.address();
        return switch (dice.below(16)) {
            case 0, 1 -> form("local.set", pointer(memory), target(memory));
            case 2 -> form("local.set", pointer(memory), step(memory));
            case 3 -> bulk(memory);
            case 4 ->
                dice.oneIn(3)
                        ? Digests.absorb(plan, address, form("memory.grow", memory.name(), code.bounded(address, 1)))
                        : plan.atomics ? "(atomic.fence)" : "(nop)";
            case 5, 6, 7, 8 -> run(memory);
            case 9 -> memory.address().equals(I32) ? lookUp(memory) : run(memory);
            default -> access(memory, null, null);
        };
    }

    /** Several accesses through one pointer and through others at small distances from it, with other code between them. */
    private String run(Memory memory) {
        boolean wraps = memory.address().equals(I32) && dice.oneIn(5);
        String type = wraps ? I64 : memory.address();
        Run run = new Run(memory, type, List.of(wraps ? code.local(type) : pointer(memory), code.local(type)));
        return (wraps ? run.aim(run.locals.getFirst()) : "")
                + form("local.set", run.locals.getLast(), run.near(run.locals.getFirst()))
                + dice.repeat(dice.between(2, 6), run::part);
    }

    /** The locals of a run have the type of an address, or are {@code i64}s whose low words are addresses. */
    private final class Run {
        private final Memory memory;
        private final String type;
        private final List<String> locals;

        Run(Memory memory, String type, List<String> locals) {
            this.memory = memory;
            this.type = type;
            this.locals = locals;
        }

        String part() {
            return switch (dice.below(15)) {
                case 0 -> form("if", code.condition(), form("then", part()), dice.oneIn(2) ? form("else", part()) : "");
                case 1 -> aim(dice.pick(locals));
                case 2, 3 -> access(memory, I64, address()) + part() + code.take(List.of(I64));
                case 4, 5 -> access(memory, I32, address()) + (dice.oneIn(4) ? "(drop)" : code.take(List.of(I32)));
                case 6 -> form("block", form("br_if 0", code.condition()), part());
                case 7, 8 -> form("local.set", dice.pick(locals), near(dice.pick(locals)));
                case 9 -> loop();
                case 10 -> memory.equals(plan.memories.getFirst()) ? leafOverLoad() : part();
                default -> access(memory, null, address());
            };
        }

        /** The load waits on the stack, and the leaf may store to its byte. */
        private String leafOverLoad() {
            String address = address();
            String leaf = SmallFunctions.callLeaf(plan, address, code.leaf(I32));
            return Digests.absorb(plan, I32, form("i32.sub", form("i32.load8_u offset=9", address), leaf));
        }

        private String loop() {
            String turns = code.local(I32);
            String next = form("local.tee", turns, form("i32.sub", form("local.get", turns), "(i32.const 1)"));
            return form("local.set", turns, "(i32.const 2)") + form("loop", part(), part(), form("br_if 0", next));
        }

        String aim(String local) {
            return form("local.set", local, isWide() ? form("i64.extend_i32_s", target(memory)) : target(memory));
        }

        String near(String local) {
            String read = form("local.get", local);
            int distance = plan.risks(3) ? dice.between(-24, 40) : dice.below(7);
            return switch (dice.below(4)) {
                case 0 -> read;
                case 1 -> form(type + ".sub", read, form(type + ".const", -distance));
                default -> form(type + ".add", read, form(type + ".const", distance));
            };
        }

        private String address() {
            String value = dice.oneIn(3) ? near(dice.pick(locals)) : form("local.get", dice.pick(locals));
            return isWide() ? form("i32.wrap_i64", value) : value;
        }

        private boolean isWide() {
            return !type.equals(memory.address());
        }
    }

    /** A load whose index has a bound. At that bound it ends with the memory's least size, or with a risk just past it. */
    private String lookUp(Memory memory) {
        String any = dice.oneIn(2) ? form("i32.or", code.expression(I32), "(i32.const -2)") : code.expression(I32);
        int most = dice.pick(List.of(15, 63, 127));
        String index = switch (dice.below(3)) {
            case 0 -> form("i32.shr_u", any, form("i32.const", Integer.numberOfLeadingZeros(most)));
            case 1 -> form("select", form("i32.const", most), code.masked(I32, 7), code.condition());
            default -> form("i32.and", any, form("i32.const", most));
        };
        String local = code.local(I32);
        String read = form("local.get", local);
        int scale = dice.pick(List.of(1, 2, 4));
        String scaled = switch (dice.below(4)) {
            case 0 -> form("i32.shl", read, form("i32.const", Integer.numberOfTrailingZeros(scale)));
            case 1 -> form("i32.mul", read, form("i32.const", scale));
            case 2 -> form("i32.add", read, form("i32.const", most * (scale - 1)));
            default -> form("i32.or", read, form("i32.const", most * scale));
        };
        String change = plan.risks(3)
                ? form("if", code.condition(), form("then", form("local.set", local, "(i32.const 300)")))
                : "";
        int offset = memory.bytes() - most * scale - Integer.BYTES + (plan.risks(5) ? 1 : -scale + 1);
        return form("local.set", local, index)
                + change
                + Digests.absorb(plan, I32, form("i32.load", memory.name(), "offset=" + offset, scaled));
    }

    String expression(String type) {
        Memory memory = memory();
        if (type.equals(memory.address()) && dice.oneIn(6)) {
            return switch (dice.below(3)) {
                case 0 -> form("memory.size", memory.name());
                case 1 -> form("local.get", pointer(memory));
                default -> form("local.tee", pointer(memory), target(memory));
            };
        }
        if (type.equals(I32) && dice.oneIn(3)) {
            return SmallFunctions.callLeaf(plan, address(plan.memories.getFirst()), code.expression(I32));
        }
        return type.equals(Types.V128) && !plan.simd ? code.leaf(type) : access(memory, type, null);
    }

    private Memory memory() {
        return dice.oneIn(2) ? plan.memories.getFirst() : dice.pick(plan.memories);
    }

    private String pointer(Memory memory) {
        return code.find(pointers, pointer -> pointer.type().equals(memory.address()))
                .name();
    }

    /** An address near the start, near the end, or with a risk just around the end or the edge of the address type. */
    private String target(Memory memory) {
        String type = memory.address();
        boolean risks = plan.risks(3);
        boolean fitsAll = plan.memories.stream().allMatch(other -> other.bytes() >= memory.bytes());
        if (!risks && (dice.oneIn(3) || !fitsAll)) {
            return code.masked(type, 0xFF);
        }
        if (risks && dice.oneIn(5)) {
            return form(type + ".const", dice.pick(List.of(0L, 1L << 31, 1L << 32)) - dice.between(1, 40));
        }
        String size = dice.oneIn(2) || (!risks && plan.memories.size() > 1)
                ? form(type + ".const", memory.bytes())
                : form(type + ".mul", form("memory.size", memory.name()), form(type + ".const", memory.pageBytes()));
        return form(type + ".sub", size, form(type + ".const", risks ? dice.below(48) : dice.between(64, 200)));
    }

    private String step(Memory memory) {
        String type = memory.address();
        return form(type + ".add", form("local.get", pointer(memory)), form(type + ".const", dice.between(0, 8)));
    }

    /** A load of a type, or a store where that is null. */
    private String access(Memory memory, @Nullable String result, @Nullable String givenAddress) {
        boolean plain = dice.oneIn(2) && !Types.V128.equals(result);
        Opcode opcode = code.find(ACCESSES, access -> fits(access, memory, result) && (!plain || access.prefix() == 0));
        boolean atomic = opcode.feature() == Feature.THREADS;
        String address = givenAddress != null ? givenAddress : address(memory);
        long offset = plan.risks() ? farOffset(memory) : dice.oneIn(3) ? 0 : dice.below(33);
        if (atomic && !plan.risks()) {
            address = form(memory.address() + ".and", address, form(memory.address() + ".const -8"));
            offset &= -8;
        }
        StringJoiner operands = new StringJoiner(" ");
        for (NumType param : opcode.operands().params()) {
            boolean timeout = opcode.text().contains("wait") && operands.length() > 0;
            operands.add(
                    timeout ? "(i64.const 0)" : Digests.canonical(param.toString(), code.expression(param.toString())));
        }
        return form(
                opcode,
                memory.name(),
                "offset=" + Long.toUnsignedString(offset),
                atomic || dice.oneIn(2) ? "" : "align=1",
                opcode.immediates() == Immediates.MEMARG_LANE ? dice.below(16 / opcode.width()) : "",
                address,
                operands);
    }

    private boolean fits(Opcode access, Memory memory, @Nullable String result) {
        NumType[] results = access.operands().results();
        return NumericCode.isAllowed(plan, access)
                && (memory.shared() || !access.text().contains("wait"))
                && (results.length == 0 ? result == null : results[0].toString().equals(result));
    }

    private long farOffset(Memory memory) {
        long edge = dice.pick(List.of((long) memory.bytes(), 1L << 31, 1L << 32));
        return (memory.address().equals(I64) && dice.oneIn(4) ? 0 : edge) - dice.between(1, 200);
    }

    private String address(Memory memory) {
        return switch (dice.below(8)) {
            case 0 -> code.bounded(memory.address(), 0xFF);
            case 1 -> target(memory);
            case 2 -> form("local.tee", pointer(memory), target(memory));
            case 3 -> step(memory);
            case 4 -> form(memory.address() + ".const", memory.bytes() - (plan.risks() ? dice.below(40) : 48));
            default -> form("local.get", pointer(memory));
        };
    }

    private String bulk(Memory memory) {
        Memory source = memory();
        return switch (dice.below(3)) {
            case 0 ->
                form(
                        "memory.fill",
                        memory.name(),
                        address(memory),
                        code.expression(I32),
                        code.bounded(memory.address(), 31));
            case 1 -> {
                String length = code.bounded(memory.address().equals(source.address()) ? memory.address() : I32, 31);
                yield form("memory.copy", memory.name(), source.name(), address(memory), address(source), length);
            }
            default ->
                plan.risks()
                        ? "(data.drop $data)"
                        : form(
                                "memory.init",
                                memory.name(),
                                "$data",
                                address(memory),
                                code.bounded(I32, 31),
                                code.bounded(I32, 31));
        };
    }
}
