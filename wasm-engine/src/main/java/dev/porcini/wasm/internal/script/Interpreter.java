package dev.porcini.wasm.internal.script;

import dev.porcini.wasm.internal.engine.CompiledModule;
import dev.porcini.wasm.internal.text.Escapes;
import dev.porcini.wasm.internal.text.Lexer;
import dev.porcini.wasm.internal.text.Source;
import dev.porcini.wasm.internal.text.TextException;
import dev.porcini.wasm.internal.text.TextModule;
import dev.porcini.wasm.internal.text.Token;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Carries out the commands of one file on one thread. A command that fails is reported, and the next one runs. */
final class Interpreter {
    /** Room for some ten thousand calls of code that is not compiled yet, but still quick to exhaust. */
    private static final long STACK_BYTES = 2L << 20;

    private final ScriptContext context;
    private final Environment environment;

    /** The file, after those that include it. */
    private final List<Path> files;

    private final Source source;

    private Interpreter(ScriptContext context, Environment environment, List<Path> files, Source source) {
        this.context = context;
        this.environment = environment;
        this.files = files;
        this.source = source;
    }

    static void runFile(ScriptContext context, Environment environment, List<Path> files, byte[] contents) {
        try {
            Source source = Source.decode(contents);
            Interpreter interpreter = new Interpreter(context, environment, files, source);
            Lexer lexer = new Lexer(source, 0, source.bytes().length, false);
            if (TextModule.isAtField(lexer)) {
                interpreter.attempt(lexer.start(), () -> interpreter.define(ScriptModule.ofFields(source)));
            } else {
                interpreter.run(0, source.bytes().length);
            }
        } catch (TextException e) {
            context.report().fail(e.describe(files.getLast().toString()));
        }
    }

    static Thread spawn(Runnable work) {
        return Thread.ofPlatform().name("wast").daemon().stackSize(STACK_BYTES).start(work);
    }

    static void join(Thread thread) {
        try {
            thread.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CommandFailure("interrupted while waiting for a script's thread");
        }
    }

    /** Runs the commands in a range. Only text that hides where the next command starts ends it early. */
    private void run(int from, int to) {
        attempt(from, () -> {
            Lexer lexer = new Lexer(source, from, to, false);
            while (lexer.token() != Token.END) {
                int start = lexer.start();
                lexer.expect(Token.OPEN, "a command in parentheses");
                int close = lexer.closeOfList();
                int end = close < 0 ? to : close + 1;
                attempt(start, () -> command(new Lexer(source, start, end, false), close));
                lexer.seek(end);
            }
        });
    }

    private void attempt(int start, Runnable command) {
        String file = files.getLast().toString();
        try {
            command.run();
        } catch (TextException e) {
            context.report().fail(e.describe(file));
        } catch (RuntimeException | Error thrown) {
            context.report().fail(source.describe(file, start, explain(thrown)));
        }
    }

    private static String explain(Throwable thrown) {
        Outcome outcome = Outcome.of(thrown);
        if (outcome != null) {
            return "failed with " + outcome;
        }
        if (thrown instanceof CommandFailure) {
            return String.valueOf(thrown.getMessage());
        }
        // A fault of the engine's own fails one command like any other, with enough to find it by.
        StringBuilder text = new StringBuilder("internal error");
        for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
            StackTraceElement[] trace = cause.getStackTrace();
            text.append(": ").append(cause).append(trace.length > 0 ? " at " + trace[0] : "");
        }
        return text.toString();
    }

    /** Runs the one command that the lexer covers, whose parenthesis is at {@code close}, or nowhere if negative. */
    private void command(Lexer lexer, int close) {
        if (close < 0 && !lexer.clause().equals("module")) {
            throw lexer.error("unexpected token: the text ends, and this command lacks its ')'");
        }
        if (lexer.clause().equals("module")) {
            module(lexer);
        } else if (Action.isAt(lexer)) {
            for (Object result : Action.read(lexer)
                    .perform(environment, context.engine().options().tiers())) {
                context.output().accept(ValueText.constant(result));
            }
        } else if (lexer.enter("register")) {
            String name = lexer.name();
            environment.register(name, environment.instances.get(lastId(lexer)));
        } else if (lexer.enter("thread")) {
            thread(lexer, close);
        } else if (lexer.enter("wait")) {
            join(environment.threads.get(lastId(lexer)));
        } else if (lexer.enter("script")) {
            lexer.optionalId();
            run(lexer.start(), close);
        } else if (lexer.enter("input")) {
            input(lexer);
        } else {
            new Assertions(context, environment, source, lexer).check();
            context.report().pass();
        }
    }

    private static @Nullable String lastId(Lexer lexer) {
        String id = lexer.optionalId();
        lexer.close();
        return id;
    }

    private void module(Lexer lexer) {
        InstanceCommand command = InstanceCommand.read(lexer);
        if (command == null) {
            define(ScriptModule.read(lexer, source));
        } else {
            environment.instances.forget(command.instance());
            instantiate(command.instance(), environment.modules.get(command.module()));
        }
    }

    private void define(ScriptModule module) {
        environment.modules.forget(module.id());
        if (!module.isDefinition()) {
            environment.instances.forget(module.id());
        }
        CompiledModule compiled = module.compileOrExplain(context.engine());
        environment.modules.bind(module.id(), compiled);
        if (!module.isDefinition()) {
            instantiate(module.id(), compiled);
        }
    }

    private void instantiate(@Nullable String id, CompiledModule module) {
        environment.instances.bind(id, environment.instantiate(module));
    }

    private void thread(Lexer lexer, int close) {
        String id = lexer.optionalId();
        Environment own = environment.forThread();
        while (lexer.enter("shared")) {
            while (lexer.enter("module")) {
                String shared = lexer.id();
                own.instances.bind(shared, environment.instances.get(shared));
                lexer.close();
            }
            lexer.close();
        }
        int commands = lexer.start();
        environment.addThread(id, spawn(() -> {
            new Interpreter(context, own, files, source).run(commands, close);
            own.joinThreads();
        }));
    }

    private void input(Lexer lexer) {
        String id = lexer.optionalId();
        Path file = files.getLast().resolveSibling(lexer.name()).normalize();
        lexer.close();
        byte[] contents;
        try {
            contents = Files.readAllBytes(file);
        } catch (IOException e) {
            throw new CommandFailure("cannot read " + Escapes.briefPassage(file.toString()));
        }
        if (files.contains(file)) {
            throw new CommandFailure(file + " includes itself");
        }
        if (file.toString().endsWith(".wasm")) {
            define(ScriptModule.ofBinary(id, contents));
            return;
        }
        runFile(
                context,
                environment,
                Stream.concat(files.stream(), Stream.of(file)).toList(),
                contents);
        if (id != null) {
            environment.modules.bind(id, environment.modules.get(null));
            environment.instances.bind(id, environment.instances.get(null));
        }
    }
}
