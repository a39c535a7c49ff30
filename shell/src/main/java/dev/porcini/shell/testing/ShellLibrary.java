package dev.porcini.shell.testing;

import com.oracle.truffle.api.TruffleSafepoint;
import dev.porcini.js.internal.graal.host.JsValues;
import dev.porcini.js.internal.graal.host.LazyGlobals;
import dev.porcini.js.internal.graal.host.NativeCall;
import dev.porcini.js.internal.graal.host.NativeFunction;
import dev.porcini.js.internal.graal.host.RealmHost;
import dev.porcini.js.internal.graal.host.Resource;
import dev.porcini.js.internal.graal.host.ResourceLoader;
import dev.porcini.js.internal.graal.host.ScriptLibrary;
import dev.porcini.js.internal.graal.modules.Evaluator;
import dev.porcini.js.internal.url.Url;
import dev.porcini.shell.io.ExitStatus;
import dev.porcini.shell.io.ScriptText;
import dev.porcini.wasm.internal.text.Escapes;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.StringJoiner;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The globals that only the shell has. */
public final class ShellLibrary extends ScriptLibrary {
    private static final ShellLibrary INSTANCE = new ShellLibrary();
    private static final LazyGlobals FUNCTIONS = INSTANCE.functions(
            "print",
            "printErr",
            "quit",
            "read",
            "readbuffer",
            "load",
            "assertEq",
            "gc",
            "drainJobQueue",
            "help",
            "readRelativeToScript",
            "loadRelativeToScript",
            "decompressLZ4",
            "sleep",
            "timeout",
            "gczeal",
            "gcparam",
            "makeFinalizeObserver",
            "finalizeCount",
            "resetFinalizeCount",
            "newGlobal",
            "evaluate",
            "evalcx",
            "evalInWorker",
            "wrapWithProto",
            "serialize",
            "deserialize",
            "setSharedObject",
            "getSharedObject",
            "detachArrayBuffer",
            "getBuildConfiguration",
            "getJitCompilerOptions",
            "setJitCompilerOption",
            "getCoreCount",
            "helperThreadCount",
            "sharedMemoryEnabled",
            "hasDisassembler",
            "isAsmJSCompilationAvailable",
            "isAsmJSFunction",
            "isAsmJSModule",
            "largeArrayBufferSupported",
            "wasmHugeMemorySupported",
            "wasmParsedBranchHints",
            "wasmEval",
            "wasmTextToBinary",
            "wasmBinaryToText",
            "wasmModuleToText",
            "wasmIsSupported",
            "wasmCompileMode",
            "wasmCompilersPresent",
            "wasmFunctionTier",
            "wasmDis",
            "wasmMaxMemoryPages",
            "wasmGlobalFromArrayBuffer",
            "wasmGlobalExtractLane",
            "wasmGlobalsEqual",
            "wasmGlobalIsNaN",
            "wasmGlobalToString",
            "wasmLosslessInvoke",
            "wasmGcReadField",
            "wasmGcArrayLength");
    private static final LazyGlobals WARNINGS = INSTANCE.scripted(
            "last-warning", "enableLastWarning", "disableLastWarning", "getLastWarning", "clearLastWarning");
    private static final LazyGlobals FEATURE_PROBES = new FeatureProbes();
    private static final LazyGlobals OS = new LazyGlobals("os") {
        @Override
        public Object create(RealmHost host, String name) {
            Object file = JsValues.object(Map.of(
                    "readFile", JsValues.function(host, "readFile", INSTANCE.function("read")),
                    "readRelativeToScript", FUNCTIONS.create(host, "readRelativeToScript")));
            return JsValues.object(Map.of("file", file));
        }
    };

    private ShellLibrary() {}

    public static void install(RealmHost host, ShellSettings settings) {
        host.setAttachment(ShellState.forNewRealm(host, settings));
        FUNCTIONS.define(host);
        FEATURE_PROBES.define(host);
        WARNINGS.define(host);
        OS.define(host);
        JsValues.set(host.global(), "scriptArgs", settings.scriptArgs());
    }

    /** If the script's own {@code timeout} has stopped it, says so and gives the exit status. */
    public static @Nullable Integer reportTimeout(RealmHost host, PrintStream err) {
        return ScriptTimeout.report(ShellState.of(host), err);
    }

    static ShellSettings settings(NativeCall call) {
        return ShellState.of(call).settings;
    }

    /** The exports of one of the scripts beside this class. */
    static Object script(RealmHost host, String name) {
        return INSTANCE.require(host, name);
    }

    @Override
    protected NativeFunction function(String name) {
        return switch (name) {
            case "print" -> call -> print(call, settings(call).out());
            case "printErr" -> call -> print(call, settings(call).err());
            case "quit" -> call -> quit(call, call.isMissing(0) ? 0 : (int) call.number(0));
            case "read" -> call -> contents(call, read(call, 0, null));
            case "readRelativeToScript" -> call -> contents(call, read(call, 0, Evaluator.callingFile()));
            case "readbuffer" ->
                call -> JsValues.get(JsValues.from(read(call, 0, null).content().bytes()), "buffer");
            case "load" -> call -> load(call, null);
            case "loadRelativeToScript" -> call -> load(call, Evaluator.callingFile());
            case "decompressLZ4" -> Lz4Block::decompress;
            case "sleep" -> NativeFunction.action(ShellLibrary::sleep);
            case "timeout" -> NativeFunction.action(ScriptTimeout::set);
            case "assertEq" -> ShellLibrary::assertEq;
            case "drainJobQueue" ->
                NativeFunction.action(call -> call.host().tasks().runJobsAndWasmTasks());
            case "help" -> call -> write(call, settings(call).out(), FunctionHelp.of(call));
            default -> ConfigurationFunctions.named(name);
        };
    }

    private static @Nullable Object print(NativeCall call, OutputStream out) {
        var line = new StringJoiner(" ");
        for (int i = 0; i < call.count(); i++) {
            line.add(JsValues.stringOf(call.get(i)));
        }
        return write(call, out, line.toString());
    }

    static @Nullable Object write(NativeCall call, OutputStream out, String line) {
        try {
            out.write((line + "\n").getBytes(StandardCharsets.UTF_8));
            return null;
        } catch (IOException _) {
            return quit(call, ExitStatus.BROKEN_PIPE);
        }
    }

    /** In a worker it ends the worker alone. */
    static @Nullable Object quit(NativeCall call, int status) {
        if (settings(call).ownsProcess() && !call.host().isWorker()) {
            System.exit(status);
        }
        call.host().exit(status);
        return null;
    }

    private static @Nullable Object assertEq(NativeCall call) {
        if (call.count() < 2 || call.count() > 3) {
            throw JsValues.typeError(
                    "assertEq: it takes two values and perhaps a message, not " + call.count() + " arguments");
        }
        if (!JsValues.isSame(call.get(0), call.get(1))) {
            throw JsValues.error("Assertion failed: got " + JsValues.display(call.get(0)) + ", expected "
                    + JsValues.display(call.get(1)) + (call.isMissing(2) ? "" : ": " + JsValues.stringOf(call.get(2))));
        }
        return null;
    }

    private static void sleep(NativeCall call) {
        double seconds = call.number(0);
        if (!(seconds >= 0)) {
            throw call.wrongArgument(0, "a number of seconds");
        }
        long start = System.nanoTime();
        long nanos = (long) (seconds * 1e9);
        TruffleSafepoint.setBlockedThreadInterruptible(
                null, _ -> TimeUnit.NANOSECONDS.sleep(nanos - (System.nanoTime() - start)), call);
    }

    private static @Nullable Object load(NativeCall call, @Nullable Url beside) {
        for (int i = 0; i < Math.max(call.count(), 1); i++) {
            SourceFile file = read(call, i, beside);
            Evaluator.runScript(
                    call.host(),
                    call.string(i),
                    file.url(),
                    ScriptText.decode(file.content().bytes()));
        }
        return null;
    }

    /** Reads a {@code file:} URL, or a path from the folder of another file or else from the working directory. */
    private static SourceFile read(NativeCall call, int index, @Nullable Url beside) {
        if (call.isMissing(index)) {
            throw call.wrongArgument(index, "a file's name");
        }
        String name = call.string(index);
        ResourceLoader resources = call.host().resources();
        try {
            Url given = name.startsWith("file:") ? Url.parse(name, null) : null;
            Url url = given != null
                    ? given
                    : resources.urlOf(
                            beside == null
                                    ? resources.file(name)
                                    : resources.file(beside.filePath()).resolveSibling(name));
            return new SourceFile(url, resources.read(url));
        } catch (IOException e) {
            throw JsValues.error("Cannot read '" + Escapes.briefPassage(name) + "': "
                    + Escapes.briefPassage(String.valueOf(e.getMessage())));
        }
    }

    private static Object contents(NativeCall call, SourceFile file) {
        byte[] bytes = file.content().bytes();
        return call.string(1).equals("binary") ? bytes : ScriptText.decode(bytes);
    }

    private record SourceFile(Url url, Resource content) {}
}
