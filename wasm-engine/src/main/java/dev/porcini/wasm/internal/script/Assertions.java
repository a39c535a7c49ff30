package dev.porcini.wasm.internal.script;

import dev.porcini.wasm.internal.custom.Warning;
import dev.porcini.wasm.internal.engine.CompiledModule;
import dev.porcini.wasm.internal.engine.Engine;
import dev.porcini.wasm.internal.text.Escapes;
import dev.porcini.wasm.internal.text.Lexer;
import dev.porcini.wasm.internal.text.Source;
import dev.porcini.wasm.internal.text.Token;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads and checks the {@code assert_} commands. */
final class Assertions {
    private final ScriptContext context;
    private final Engine engine;
    private final Environment environment;
    private final Source source;
    private final Lexer lexer;

    Assertions(ScriptContext context, Environment environment, Source source, Lexer lexer) {
        this.context = context;
        this.engine = context.engine();
        this.environment = environment;
        this.source = source;
        this.lexer = lexer;
    }

    /** Checks the assertion that comes next, and throws if it does not hold or is none. */
    void check() {
        if (lexer.enter("assert_return")) {
            checkResults();
        } else if (lexer.enter("assert_trap")) {
            expect(Outcome.Kind.TRAP, Action.isAt(lexer) ? action() : instantiation(), message());
        } else if (lexer.enter("assert_exhaustion")) {
            expect(Outcome.Kind.EXHAUSTION, action(), message());
        } else if (lexer.enter("assert_exception")) {
            Supplier<String> action = action();
            lexer.close();
            expect(Outcome.Kind.EXCEPTION, action, "");
        } else if (lexer.enter("assert_unlinkable")) {
            expect(Outcome.Kind.UNLINKABLE, instantiation(), message());
        } else if (lexer.enter("assert_malformed") || lexer.enter("assert_malformed_custom")) {
            expect(Outcome.Kind.MALFORMED, compilation(), message());
        } else if (lexer.enter("assert_invalid")) {
            expect(Outcome.Kind.INVALID, compilation(), message());
        } else if (lexer.enter("assert_invalid_custom")) {
            checkWarning(ScriptModule.read(lexer, source), message());
        } else {
            throw lexer.unexpectedClause("a command");
        }
    }

    private void checkResults() {
        Action action = Action.read(lexer);
        List<Expectation> expected = new ArrayList<>();
        while (lexer.token() != Token.CLOSE) {
            expected.add(Expectation.read(lexer));
        }
        List<@Nullable Object> actual =
                action.perform(environment, engine.options().tiers());
        boolean met = actual.size() == expected.size();
        for (int i = 0; met && i < actual.size(); i++) {
            met = expected.get(i).isMetBy(actual.get(i));
        }
        if (!met) {
            StringJoiner text = new StringJoiner(" ").setEmptyValue("nothing");
            expected.forEach(expectation -> text.add(expectation.toString()));
            throw new CommandFailure("expected " + text + ", got " + ValueText.constants(actual));
        }
    }

    private void checkWarning(ScriptModule module, String message) {
        StringJoiner causes = new StringJoiner("; ").setEmptyValue("none");
        for (Warning warning : engine.warnings(module.compileOrExplain(engine).module())) {
            if (matches(warning.cause(), message)) {
                return;
            }
            causes.add(warning.cause());
        }
        throw new CommandFailure("expected a warning (" + Escapes.briefName(message) + "), got " + causes);
    }

    /** Runs an attempt, which describes its result if it has one, and requires it to go wrong in a given way. */
    private void expect(Outcome.Kind kind, Supplier<String> attempt, String message) {
        String actual;
        try {
            actual = attempt.get();
        } catch (RuntimeException | StackOverflowError thrown) {
            Outcome outcome = Outcome.of(thrown);
            if (outcome == null) {
                throw thrown;
            }
            if (outcome.kind() == kind && matches(outcome.message(), message)) {
                return;
            }
            actual = outcome.toString();
        }
        throw new CommandFailure("expected " + new Outcome(kind, message) + ", got " + actual);
    }

    private boolean matches(String actual, String expected) {
        return !context.checksMessages() || actual.startsWith(expected);
    }

    private Supplier<String> action() {
        Action action = Action.read(lexer);
        return () ->
                ValueText.constants(action.perform(environment, engine.options().tiers()));
    }

    private Supplier<String> compilation() {
        ScriptModule module = ScriptModule.read(lexer, source);
        return () -> {
            module.compile(engine);
            return "a valid module";
        };
    }

    private Supplier<String> instantiation() {
        InstanceCommand named = InstanceCommand.read(lexer);
        CompiledModule module = named != null
                ? environment.modules.get(named.module())
                : ScriptModule.read(lexer, source).compileOrExplain(engine);
        return () -> {
            environment.instantiate(module);
            return "an instance";
        };
    }

    private String message() {
        String message = lexer.name();
        lexer.close();
        return message;
    }
}
