package dev.porcini.shell.programs;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.porcini.shell.io.EnvFunction;
import dev.porcini.shell.io.ExitStatus;
import dev.porcini.shell.io.Failure;
import dev.porcini.shell.io.Glyphs;
import dev.porcini.shell.io.ModuleFile;
import dev.porcini.shell.io.StandardStreams;
import dev.porcini.shell.io.UserCodeCache;
import dev.porcini.wasm.internal.binary.NameSection;
import dev.porcini.wasm.internal.binary.QuotedName;
import dev.porcini.wasm.internal.debug.SourceLine;
import dev.porcini.wasm.internal.engine.CompiledModule;
import dev.porcini.wasm.internal.engine.Engine;
import dev.porcini.wasm.internal.engine.WasmFrame;
import dev.porcini.wasm.internal.printing.ModulePrinter;
import dev.porcini.wasm.internal.runtime.External;
import dev.porcini.wasm.internal.runtime.Instance;
import dev.porcini.wasm.internal.runtime.Memory;
import dev.porcini.wasm.internal.runtime.WasmException;
import dev.porcini.wasm.internal.runtime.WasmFunction;
import dev.porcini.wasm.internal.runtime.trap.LinkFailure;
import dev.porcini.wasm.internal.runtime.trap.ResourceException;
import dev.porcini.wasm.internal.runtime.trap.Trap;
import dev.porcini.wasm.internal.script.Invoker;
import dev.porcini.wasm.internal.script.ValueText;
import dev.porcini.wasm.internal.text.Escapes;
import dev.porcini.wasm.internal.validation.ValidModule;
import dev.porcini.wasm.internal.wasi.Wasi;
import dev.porcini.wasm.internal.wasi.WasiExit;
import dev.porcini.wasm.internal.wasi.WasiOptions;
import java.io.File;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** One run of a module as a program. */
public final class WasmProgram {
    private static final int FRAMES_SHOWN = 30;

    private final ProgramRequest request;
    private final StandardStreams streams;
    private final ModuleFile file;
    private final Env env;

    private WasmProgram(ProgramRequest request, ModuleFile file, StandardStreams streams) {
        this.request = request;
        this.streams = streams;
        this.file = file;
        this.env = new Env(streams);
    }

    /** Runs a program, reports what goes wrong with it, and gives the exit status. */
    public static int run(ProgramRequest request, StandardStreams streams) {
        try {
            ModuleFile file = ModuleFile.read(request.file(), request.options().features(), streams);
            return new WasmProgram(request, file, streams)
                    .run(file.compile(new Engine(request.options(), UserCodeCache.reuse())));
        } catch (Failure e) {
            streams.printError(String.valueOf(e.getMessage()));
            return ExitStatus.FAILED;
        }
    }

    /** Runs a module that is compiled already, or throws a {@link Failure} if it cannot start. */
    static int run(ProgramRequest request, CompiledModule module, StandardStreams streams) {
        return new WasmProgram(
                        request,
                        ModuleFile.ofBinary(request.file(), module.module().bytes()),
                        streams)
                .run(module);
    }

    private int run(CompiledModule module) {
        Path folder = Path.of(Objects.requireNonNullElse(new File(request.file()).getParent(), "."));
        module.code().debugInfo().configure(folder, warning -> streams.printError("warning: " + warning));
        try {
            return statusOf(module) & 0xFF;
        } catch (IOException | UncheckedIOException e) {
            throw Failure.of("run", request.file(), e);
        }
    }

    private int statusOf(CompiledModule module) throws IOException {
        if (request.showsForms()) {
            streams.printError(Glyphs.encode(file.binary()));
            ModulePrinter.print(file.decode(request.options().features()), false, streams.err(), _ -> {});
        }
        EntryPoint entry = EntryPoint.choose(request, module.module());
        try (Wasi wasi = importsWasi(module.module()) ? new Wasi(wasiOptions()) : null) {
            return execute(module, entry, wasi);
        } catch (Env.Exit exit) {
            return exit.status;
        } catch (WasiExit exit) {
            return exit.status();
        } catch (LinkFailure | ResourceException e) {
            throw Failure.in(file.name(), String.valueOf(e.getMessage()));
        } catch (Trap e) {
            return crash("trap: " + e.getMessage(), e);
        } catch (WasmException e) {
            return crash("uncaught exception with the payload " + payload(e), e);
        } catch (StackOverflowError e) {
            return crash("call stack exhausted", e);
        } catch (OutOfMemoryError e) {
            return crash("out of memory", e);
        }
    }

    private static boolean importsWasi(ValidModule module) {
        for (ValidModule.Import wanted : module.imports()) {
            if (wanted.module().equals(Wasi.MODULE)) {
                return true;
            }
        }
        return false;
    }

    private WasiOptions wasiOptions() {
        List<String> argv = new ArrayList<>(List.of(request.file()));
        argv.addAll(request.arguments());
        return new WasiOptions(
                argv,
                request.environment(),
                request.directories(),
                request.readOnly(),
                streams.in(),
                env.out(),
                streams.err(),
                streams::isTerminal,
                streams.areTheProcesses());
    }

    private int execute(CompiledModule module, @Nullable EntryPoint entry, @Nullable Wasi wasi) {
        try {
            Instance instance = module.instantiateWithoutStart(imports(module.module(), wasi));
            if (instance.memories.length > 0) {
                Memory memory = instance.export("memory") instanceof Memory exported ? exported : instance.memories[0];
                env.setMemory(memory);
                if (wasi != null) {
                    wasi.setMemory(memory);
                }
            }
            if (module.module().start() >= 0) {
                call(instance.function(module.module().start()), List.of());
            }
            return entry == null ? 0 : enter(instance, entry);
        } finally {
            new PrintStream(env.out(), false, UTF_8).flush();
        }
    }

    private int enter(Instance instance, EntryPoint entry) {
        // A WASI library sets itself up in this export.
        if (!entry.isWasiCommand()
                && !entry.export().equals("_initialize")
                && instance.export("_initialize") instanceof WasmFunction initialize
                && initialize.type().asFunc().params().isEmpty()) {
            call(initialize, List.of());
        }
        List<@Nullable Object> results =
                call((WasmFunction) Objects.requireNonNull(instance.export(entry.export())), entry.arguments());
        if (!entry.printsResults()) {
            return (Integer) Objects.requireNonNull(results.getFirst());
        }
        PrintStream out = new PrintStream(env.out(), false, UTF_8);
        for (Object result : results) {
            out.print(ValueText.literal(result) + "\n");
        }
        return 0;
    }

    private List<@Nullable Object> call(WasmFunction function, List<@Nullable Object> arguments) {
        return Invoker.call(function, arguments, request.options().tiers());
    }

    private List<External> imports(ValidModule module, @Nullable Wasi wasi) {
        List<External> values = new ArrayList<>();
        for (ValidModule.Import wanted : module.imports()) {
            EnvFunction function = wanted.module().equals(EnvFunction.MODULE) ? EnvFunction.named(wanted.name()) : null;
            External value = function != null
                    ? env.function(function, wanted.type(), values.size())
                    : wasi != null && wanted.module().equals(Wasi.MODULE)
                            ? wasi.function(wanted.name(), values.size())
                            : null;
            if (value == null) {
                throw new LinkFailure("unknown import " + new QuotedName(wanted.module()) + " "
                        + new QuotedName(wanted.name()) + "; a program can import the functions of " + Wasi.MODULE
                        + ", and from env " + List.of(EnvFunction.values()));
            }
            values.add(value);
        }
        return values;
    }

    private static String payload(WasmException exception) {
        StringJoiner values = new StringJoiner(", ", "[", "]");
        for (Object value : exception.payload()) {
            values.add(ValueText.literal(value));
        }
        return values.toString();
    }

    /** Reports how the program died, with its stack, innermost call first. */
    private int crash(String cause, Throwable thrown) {
        streams.printError(Escapes.forTerminal(file.name() + ": " + cause));
        List<WasmFrame> frames = new ArrayList<>();
        WasmFrame.activations(thrown.getStackTrace()).forEach(frames::addAll);
        for (WasmFrame frame : frames.subList(0, Math.min(frames.size(), FRAMES_SHOWN))) {
            String name = frame.module().names().startOfName(NameSection.Space.FUNCTION, frame.function());
            String function =
                    name == null || name.isEmpty() ? "func " + frame.function() : Escapes.briefIdentifier(name);
            SourceLine source = frame.sourceLine();
            String place = source != null
                    ? source.file() + ":" + source.line()
                    : Escapes.forTerminal(file.place(frame.offset()));
            streams.printError("    at " + function + " (" + place + ")");
        }
        if (frames.size() > FRAMES_SHOWN) {
            streams.printError("    ...");
        }
        return ExitStatus.UNCAUGHT_ERROR;
    }
}
