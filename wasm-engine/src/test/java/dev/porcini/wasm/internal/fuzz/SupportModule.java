package dev.porcini.wasm.internal.fuzz;

import dev.porcini.wasm.internal.syntax.types.FuncExternType;
import dev.porcini.wasm.internal.syntax.types.FuncType;
import dev.porcini.wasm.internal.syntax.types.GlobalType;
import dev.porcini.wasm.internal.syntax.types.NumType;
import dev.porcini.wasm.internal.syntax.types.RefType;
import dev.porcini.wasm.internal.syntax.types.TagType;
import dev.porcini.wasm.internal.syntax.types.ValType;
import dev.porcini.wasm.internal.validation.ValidModule;

/**
 * Writes a module that supplies another's imports, each as the export named by its position. Being Wasm, it behaves alike
 * on every engine, and takes vectors, which JavaScript cannot. Its export {@code log} digests every argument so far.
 */
final class SupportModule {
    /** The module of the one import that stays a function of the host. */
    static final String HOST = "host";

    static final String LOG = "log";

    private static final String PRELUDE = """
            (type $plain (func))
            (tag $thrown (param i32))
            (global $log (export "log") (mut i64) (i64.const 0))
            (func $note (param i64)
              (global.set $log (i64.add (i64.mul (global.get $log) (i64.const 1000003)) (local.get 0))))
            """;

    private static final String CALL_REFERENCE =
            "(if (ref.test (ref $plain) (local.get 0)) (then (call_ref $plain (ref.cast (ref $plain) (local.get 0)))))";

    private SupportModule() {}

    static String textFor(ValidModule module) {
        StringBuilder text = new StringBuilder("(module\n").append(PRELUDE);
        for (int i = 0; i < module.imports().size(); i++) {
            ValidModule.Import item = module.imports().get(i);
            String export = "(export \"" + i + "\")";
            if (item.type() instanceof FuncExternType function) {
                text.append(function(export, item.name(), function.type().asFunc()));
            } else if (item.type() instanceof GlobalType global) {
                String type = global.mutable()
                        ? "(mut " + global.value() + ")"
                        : global.value().toString();
                text.append("(global %s %s %s)".formatted(export, type, constant(global.value())));
            } else if (item.type() instanceof TagType tag && tag.toString().equals("(tag (param i32))")) {
                text.append("(export \"%d\" (tag $thrown))".formatted(i));
            } else {
                text.append(item.type().toString().replaceFirst("^\\(\\w+", "$0 " + export));
            }
            text.append('\n');
        }
        return text.append(')').toString();
    }

    /** The names are those of Binaryen's generator. Its other imports only log, and return zero. */
    private static String function(String export, String name, FuncType type) {
        StringBuilder body = new StringBuilder();
        for (int i = 0; i < type.params().size(); i++) {
            body.append("(call $note %s)".formatted(bitsOf(type.params().get(i), "(local.get " + i + ")")));
        }
        body.append(
                switch (name) {
                    case "throw" -> "(throw $thrown (local.get 0))";
                    case "call-ref" -> CALL_REFERENCE;
                    case "call-ref-catch" ->
                        "(block $caught (try_table (catch_all $caught) %s) (return (i32.const 0)))"
                                .formatted(CALL_REFERENCE);
                    default -> "";
                });
        type.results().forEach(result -> body.append(constant(result)));
        String signature =
                type.toString().substring("(func".length(), type.toString().length() - 1);
        return "(func %s %s %s)".formatted(export, signature, body);
    }

    private static String bitsOf(ValType type, String value) {
        String form = switch (type) {
            case NumType.I32 -> "(i64.extend_i32_u VALUE)";
            case NumType.I64 -> "VALUE";
            case NumType.F32 -> "(i64.extend_i32_u (i32.reinterpret_f32 VALUE))";
            case NumType.F64 -> "(i64.reinterpret_f64 VALUE)";
            case NumType.V128 ->
                "(i64.add (i64x2.extract_lane 0 VALUE) (i64.rotl (i64x2.extract_lane 1 VALUE) (i64.const 9)))";
            default -> "(i64.extend_i32_u (ref.is_null VALUE))";
        };
        return form.replace("VALUE", value);
    }

    private static String constant(ValType type) {
        if (type instanceof RefType reference) {
            return reference.nullable()
                    ? "(ref.null " + reference.heapType() + ")"
                    : "(extern.convert_any (ref.i31 (i32.const 1)))";
        }
        return type == NumType.V128 ? "(v128.const i64x2 1 1)" : "(" + type + ".const 1)";
    }
}
