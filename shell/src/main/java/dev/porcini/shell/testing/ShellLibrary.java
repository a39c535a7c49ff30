package dev.porcini.shell.testing;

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
import java.nio.charset.StandardCharsets;
import java.util.StringJoiner;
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
    private static final LazyGlobals FEATURE_PROBES = new FeatureProbes();

    private ShellLibrary() {}

    public static void install(RealmHost host, ShellSettings settings) {
        host.setAttachment(settings);
        FUNCTIONS.define(host);
        FEATURE_PROBES.define(host);
        JsValues.set(host.global(), "scriptArgs", settings.scriptArgs());
    }

    static ShellSettings settings(NativeCall call) {
        return call.host().attachment(ShellSettings.class);
    }

    @Override
    protected NativeFunction function(String name) {
        return switch (name) {
            case "print" -> call -> print(call, settings(call).out());
            case "printErr" -> call -> print(call, settings(call).err());
            case "quit" -> call -> quit(call, call.isMissing(0) ? 0 : (int) call.number(0));
            case "read" -> call -> call.string(1).equals("binary") ? read(call) : ScriptText.decode(read(call));
            case "readbuffer" -> call -> JsValues.get(JsValues.from(read(call)), "buffer");
            case "load" -> ShellLibrary::load;
            case "assertEq" -> ShellLibrary::assertEq;
            case "gc" -> NativeFunction.action(_ -> System.gc());
            case "drainJobQueue" ->
                NativeFunction.action(call -> call.host().tasks().runJobs());
            case "help" -> call -> write(call, settings(call).out(), FunctionHelp.of(call));
            default -> WasmFunctions.named(name);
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
    private static @Nullable Object quit(NativeCall call, int status) {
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

    private static @Nullable Object load(NativeCall call) {
        for (int i = 0; i < Math.max(call.count(), 1); i++) {
            SourceFile file = read(call, i);
            Evaluator.runScript(
                    call.host(),
                    call.string(i),
                    file.url(),
                    ScriptText.decode(file.content().bytes()));
        }
        return null;
    }

    /** Reads a path from the working directory, or a {@code file:} URL. */
    private static SourceFile read(NativeCall call, int index) {
        if (call.isMissing(index)) {
            throw call.wrongArgument(index, "a file's name");
        }
        String name = call.string(index);
        ResourceLoader resources = call.host().resources();
        try {
            Url given = name.startsWith("file:") ? Url.parse(name, null) : null;
            Url url = given != null ? given : resources.urlOf(resources.file(name));
            return new SourceFile(url, resources.read(url));
        } catch (IOException e) {
            throw JsValues.error("Cannot read '" + Escapes.briefPassage(name) + "': "
                    + Escapes.briefPassage(String.valueOf(e.getMessage())));
        }
    }

    private static byte[] read(NativeCall call) {
        return read(call, 0).content().bytes();
    }

    private record SourceFile(Url url, Resource content) {}
}
