package dev.porcini.wasm.internal.operations;

import dev.porcini.wasm.internal.syntax.Immediates;
import dev.porcini.wasm.internal.syntax.Opcode;
import dev.porcini.wasm.internal.syntax.types.NumType;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Calls the methods of an instruction by the convention that the compiler follows. */
final class Implementation {
    private static final Shape HALVES = Shape.of("i64x2");

    private final Opcode opcode;
    private final String name;
    private final Map<String, Method> methods = new HashMap<>();

    Implementation(Opcode opcode) throws ClassNotFoundException {
        this.opcode = opcode;
        String text = opcode.text();
        int dot = text.indexOf('.');
        name = Pattern.compile("_(.)").matcher(text.substring(dot + 1)).replaceAll(match -> upper(match.group(1)));
        for (Method method : Class.forName(getClass().getPackageName() + "." + upper(text.substring(0, dot)) + "Ops")
                .getMethods()) {
            methods.put(method.getName(), method);
        }
    }

    private static String upper(String word) {
        return Character.toUpperCase(word.charAt(0)) + word.substring(1);
    }

    BigInteger apply(List<BigInteger> operands, int lane) {
        boolean givesVector = opcode.operands().results()[0] == NumType.V128;
        if (opcode.immediates() == Immediates.LANE) {
            int perHalf = 8 / opcode.width();
            List<Object> arguments = arguments(operands, lane / perHalf);
            arguments.add(lane % perHalf);
            BigInteger result = call(name, arguments);
            return givesVector
                    ? HALVES.build(
                            half -> half == lane / perHalf ? result : HALVES.integer(operands.getFirst(), half, false))
                    : result;
        }
        if (!methods.containsKey(name)) {
            return HALVES.build(half -> call(name + (half == 0 ? "Low" : "High"), arguments(operands, 0, 1)));
        }
        return givesVector
                ? HALVES.build(half -> call(name, arguments(operands, half)))
                : call(name, arguments(operands, 0, 1));
    }

    private List<Object> arguments(List<BigInteger> operands, int... halves) {
        List<Object> arguments = new ArrayList<>();
        for (int i = 0; i < operands.size(); i++) {
            BigInteger bits = operands.get(i);
            switch (opcode.operands().params()[i]) {
                case I32 -> arguments.add(bits.intValue());
                case I64 -> arguments.add(bits.longValue());
                case F32 -> arguments.add(Float.intBitsToFloat(bits.intValue()));
                case F64 -> arguments.add(Double.longBitsToDouble(bits.longValue()));
                case V128 -> {
                    for (int half : halves) {
                        arguments.add(bits.shiftRight(64 * half).longValue());
                    }
                }
            }
        }
        return arguments;
    }

    private BigInteger call(String method, List<Object> arguments) {
        try {
            Object result = methods.get(method).invoke(null, arguments.toArray());
            long bits = switch (result) {
                case Integer value -> Integer.toUnsignedLong(value);
                case Float value -> Integer.toUnsignedLong(Float.floatToRawIntBits(value));
                case Double value -> Double.doubleToRawLongBits(value);
                default -> (Long) result;
            };
            return BigInteger.valueOf(bits).and(HALVES.ones());
        } catch (InvocationTargetException e) {
            throw (RuntimeException) e.getCause();
        } catch (IllegalAccessException e) {
            throw new LinkageError(method, e);
        }
    }
}
