package dev.porcini.wasm.internal.compiler.lowering;

import dev.porcini.wasm.internal.compiler.ir.Expr;
import dev.porcini.wasm.internal.compiler.ir.Member;
import dev.porcini.wasm.internal.operations.I32Ops;
import dev.porcini.wasm.internal.syntax.Opcode;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The methods in {@code operations} that give an instruction's meaning, found by its name: {@code i32.div_s} is {@code
 * I32Ops.divS}.
 *
 * @param high the method for a second result or a vector's high half, where {@code low} does not serve both
 */
public record OperationMethods(Member low, @Nullable Member high) {
    private static final String PACKAGE = I32Ops.class.getPackageName() + ".";
    private static final Map<Opcode, OperationMethods> KNOWN = new ConcurrentHashMap<>();

    public static OperationMethods of(Opcode opcode) {
        OperationMethods operation = KNOWN.get(opcode);
        if (operation == null) {
            operation = find(opcode);
            KNOWN.put(opcode, operation);
        }
        return operation;
    }

    private static OperationMethods find(Opcode opcode) {
        int dot = opcode.text().indexOf('.');
        String name = camelCase(opcode.text().substring(dot + 1));
        Map<String, Member> methods = new HashMap<>();
        try {
            for (Method method : Class.forName(
                            PACKAGE + camelCase("_" + opcode.text().substring(0, dot)) + "Ops")
                    .getDeclaredMethods()) {
                if (Modifier.isPublic(method.getModifiers()) && method.getName().startsWith(name)) {
                    methods.put(method.getName(), Member.method(method));
                }
            }
        } catch (ClassNotFoundException missing) {
            throw new IllegalStateException("no class gives the meaning of " + opcode, missing);
        }
        Member low = methods.containsKey(name) ? methods.get(name) : methods.get(name + "Low");
        if (low == null) {
            throw new IllegalStateException("no method gives the meaning of " + opcode);
        }
        return new OperationMethods(low, methods.containsKey(name) ? null : methods.get(name + "High"));
    }

    private static String camelCase(String words) {
        StringBuilder name = new StringBuilder();
        for (int i = 0; i < words.length(); i++) {
            name.append(words.charAt(i) == '_' ? Character.toUpperCase(words.charAt(++i)) : words.charAt(i));
        }
        return name.toString();
    }

    /** Pushes both results of an instruction that has a {@code high} method. */
    void pushPair(OperandStack stack, Expr[] atoms, boolean isVector) {
        Expr first = stack.hold(Expr.use(low, atoms));
        Expr second = stack.hold(Expr.use(Objects.requireNonNull(high), atoms));
        if (isVector) {
            stack.pushVector(first, second);
        } else {
            stack.push(first);
            stack.push(second);
        }
    }
}
