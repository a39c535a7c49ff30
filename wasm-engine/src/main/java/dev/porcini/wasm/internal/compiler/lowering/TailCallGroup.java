package dev.porcini.wasm.internal.compiler.lowering;

import dev.porcini.wasm.internal.binary.InstructionReader;
import dev.porcini.wasm.internal.compiler.ir.Block;
import dev.porcini.wasm.internal.syntax.Features;
import dev.porcini.wasm.internal.syntax.Opcode;
import dev.porcini.wasm.internal.validation.ValidModule;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A function, and the small ones whose direct tail calls lead from it and back to it. They share its graph, where each tail
 * call between them is a jump.
 */
final class TailCallGroup {
    /** In bytes of Wasm, for all of them. That much usually fits one method. */
    private static final int MAX_SIZE = 1_200;

    /** Each jump to a member sets all its locals. */
    private static final int MAX_LOCALS = 32;

    /** A function of the group, and the block that gives its locals their first values. */
    record Member(Translation translation, Block entry) {}

    private final Translation host;
    private final Set<Integer> functions = new HashSet<>();
    private final Map<Integer, Member> members = new HashMap<>();
    private final ArrayDeque<Member> untranslated = new ArrayDeque<>();

    TailCallGroup(Translation host, boolean isAllowed) {
        this.host = host;
        if (isAllowed && host.tail != null && host.signature.packedParams() == null) {
            addCallers(host.function, findCallers());
        }
    }

    /** For each function within reach of the host, those that call it. */
    private Map<Integer, List<Integer>> findCallers() {
        Map<Integer, List<Integer>> callers = new HashMap<>();
        List<Integer> reached = new ArrayList<>(List.of(host.function));
        int room = MAX_SIZE - sizeOf(host.function);
        for (int i = 0; i < reached.size() && (i > 0 || room > 0); i++) {
            for (int callee : tailCalleesOf(reached.get(i))) {
                if (!reached.contains(callee) && sizeOf(callee) <= room && host.canTakeIn(callee, MAX_LOCALS)) {
                    room -= sizeOf(callee);
                    reached.add(callee);
                }
                callers.computeIfAbsent(callee, _ -> new ArrayList<>()).add(reached.get(i));
            }
        }
        return callers;
    }

    private List<Integer> tailCalleesOf(int function) {
        ValidModule module = host.module;
        ValidModule.Body body = module.body(function);
        InstructionReader reader = new InstructionReader(module.bytes(), body.start(), Features.ALL);
        reader.skipLocals();
        List<Integer> callees = new ArrayList<>();
        while (reader.position() < body.end()) {
            if (reader.next() == Opcode.RETURN_CALL
                    && reader.index() >= module.importedFunctions()
                    && module.body(reader.index()).makesTailCalls()) {
                callees.add(reader.index());
            }
        }
        return callees;
    }

    private int sizeOf(int function) {
        ValidModule.Body body = host.module.body(function);
        return body.end() - body.start();
    }

    private void addCallers(int callee, Map<Integer, List<Integer>> callers) {
        ArrayDeque<Integer> work = new ArrayDeque<>(callers.getOrDefault(callee, List.of()));
        while (!work.isEmpty()) {
            int caller = work.pop();
            if (functions.add(caller)) {
                work.addAll(callers.getOrDefault(caller, List.of()));
            }
        }
    }

    boolean contains(int function) {
        return functions.contains(function);
    }

    /** For the host, or a function that the group {@link #contains}. */
    Member memberFor(int function) {
        Member member = members.get(function);
        if (member == null) {
            member = new Member(function == host.function ? host : translationOf(function), new Block());
            members.put(function, member);
            if (function != host.function) {
                untranslated.add(member);
            }
        }
        return member;
    }

    private Translation translationOf(int function) {
        OperandStack stack = new OperandStack(host.code, VectorForm.HALVES);
        return new Translation(host, function, Translation.Role.TAIL_CALLEE, stack, new VariablePool(host.code.graph));
    }

    /** The next member that has been jumped to, and has no code yet. */
    @Nullable
    Member nextUntranslated() {
        return untranslated.poll();
    }

    /** The host's entry, if anything jumps to it. */
    @Nullable
    Block restart() {
        Member member = members.get(host.function);
        return member == null ? null : member.entry();
    }
}
