package dev.porcini.wasm.internal.script;

import dev.porcini.wasm.internal.binary.QuotedName;
import dev.porcini.wasm.internal.engine.Tiers;
import dev.porcini.wasm.internal.runtime.External;
import dev.porcini.wasm.internal.runtime.Global;
import dev.porcini.wasm.internal.runtime.Values;
import dev.porcini.wasm.internal.runtime.WasmFunction;
import dev.porcini.wasm.internal.syntax.types.NumType;
import dev.porcini.wasm.internal.syntax.types.ValType;
import dev.porcini.wasm.internal.text.Lexer;
import dev.porcini.wasm.internal.text.Token;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An {@code invoke}, or a {@code get}, which has no list of arguments. */
record Action(
        @Nullable String instance, String export, @Nullable List<@Nullable Object> arguments) {
    static boolean isAt(Lexer lexer) {
        return lexer.clause().equals("invoke") || lexer.clause().equals("get");
    }

    static Action read(Lexer lexer) {
        List<@Nullable Object> arguments = lexer.enter("invoke") ? new ArrayList<>() : null;
        if (arguments == null && !lexer.enter("get")) {
            throw lexer.unexpectedClause("(invoke ...) or (get ...)");
        }
        Action action = new Action(lexer.optionalId(), lexer.name(), arguments);
        while (arguments != null && lexer.token() != Token.CLOSE) {
            arguments.add(ValueText.readConstant(lexer));
        }
        lexer.close();
        return action;
    }

    List<@Nullable Object> perform(Environment environment, Tiers tiers) {
        External target = environment.instances.get(instance).export(export);
        if (arguments == null && target instanceof Global global) {
            return Collections.singletonList(global.get());
        }
        if (arguments == null || !(target instanceof WasmFunction function)) {
            throw new CommandFailure(
                    "no " + (arguments == null ? "global" : "function") + " is exported as " + new QuotedName(export));
        }
        List<ValType> params = function.type().asFunc().params();
        boolean fit = params.size() == arguments.size();
        for (int i = 0; fit && i < params.size(); i++) {
            Object argument = arguments.get(i);
            fit = Values.hasType(argument, params.get(i))
                    && (params.get(i) instanceof NumType || ValueText.numberType(argument) == null);
        }
        if (!fit) {
            throw new CommandFailure(
                    "wrong arguments for " + function.externType() + ": " + ValueText.constants(arguments));
        }
        return Invoker.call(function, arguments, tiers);
    }
}
