package dev.porcini.wasm.internal.fuzz;

import dev.porcini.wasm.internal.syntax.Features;
import dev.porcini.wasm.internal.syntax.Limits;
import dev.porcini.wasm.internal.syntax.types.AbstractHeapType;
import dev.porcini.wasm.internal.syntax.types.ExternKind;
import dev.porcini.wasm.internal.syntax.types.FuncType;
import dev.porcini.wasm.internal.syntax.types.NumType;
import dev.porcini.wasm.internal.syntax.types.RefType;
import dev.porcini.wasm.internal.syntax.types.ValType;
import dev.porcini.wasm.internal.text.TextModule;
import dev.porcini.wasm.internal.validation.ValidModule;
import dev.porcini.wasm.internal.validation.Validator;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A module, and what every engine does with it: it calls each export that JavaScript can call, once in each phase. The
 * inputs differ from phase to phase, so code that was compiled on the first one's profile also meets what it did not expect.
 *
 * @param support the module that supplies the imports
 */
@SuppressWarnings("ArrayRecordComponent") // Trials are never compared.
record Trial(byte[] module, byte[] support, List<Call> calls) {
    static final int PHASES = 3;

    private static final int[] ARGUMENTS = {0, 1, -1, 7, Integer.MIN_VALUE, 255, Integer.MAX_VALUE};

    /** @param export the position among the module's exports */
    record Call(int phase, int export, FuncType type) {
        List<@Nullable Object> arguments() {
            List<@Nullable Object> arguments = new ArrayList<>();
            for (ValType param : type.params()) {
                int number = ARGUMENTS[phase * (export + arguments.size() + 1) % ARGUMENTS.length];
                arguments.add(
                        switch (param) {
                            case NumType.I32 -> (Object) number;
                            case NumType.I64 -> (Object) (long) number;
                            case NumType.F32 -> (Object) (float) number;
                            case NumType.F64 -> (Object) (double) number;
                            default -> null;
                        });
            }
            return arguments;
        }

        /** A 64-bit integer is a string, and a result's type is its first letter or {@code r} for a reference. */
        String toJson() {
            Stream<String> arguments =
                    arguments().stream().map(value -> value instanceof Long ? "\"" + value + "\"" : "" + value);
            Stream<String> results =
                    type.results().stream().map(result -> result instanceof NumType ? "" + result : "r");
            return "{\"phase\":%d,\"index\":%d,\"args\":%s,\"results\":\"%s\"}"
                    .formatted(
                            phase,
                            export,
                            arguments.toList(),
                            results.map(name -> name.substring(0, 1)).collect(Collectors.joining()));
        }
    }

    static Trial of(byte[] bytes) {
        ValidModule module = Validator.validate(bytes, Features.ALL, Limits.DEFAULT);
        List<Call> calls = new ArrayList<>();
        for (int phase = 0; phase < PHASES; phase++) {
            for (int i = 0; i < module.exports().size(); i++) {
                ValidModule.Export export = module.exports().get(i);
                FuncType type = export.kind() == ExternKind.FUNCTION
                        ? module.functions().get(export.index()).asFunc()
                        : null;
                if (type != null && isCallable(type)) {
                    calls.add(new Call(phase, i, type));
                }
            }
        }
        return new Trial(bytes, TextModule.toBinary(SupportModule.textFor(module)), calls);
    }

    private static boolean isCallable(FuncType type) {
        return Stream.concat(type.params().stream(), type.results().stream()).allMatch(Trial::reachesJavaScript)
                && type.params().stream().noneMatch(param -> param instanceof RefType ref && !ref.nullable());
    }

    private static boolean reachesJavaScript(ValType type) {
        return type instanceof RefType reference
                ? !(reference.heapType() instanceof AbstractHeapType heap && heap.top() == AbstractHeapType.EXN)
                : type != NumType.V128;
    }

    String callsAsJson() {
        return calls.stream().map(Call::toJson).toList().toString();
    }
}
