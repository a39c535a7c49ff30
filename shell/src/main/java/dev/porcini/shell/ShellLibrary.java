package dev.porcini.shell;

import dev.porcini.js.internal.graal.host.Call;
import dev.porcini.js.internal.graal.host.Globals;
import dev.porcini.js.internal.graal.host.HostFunction;
import dev.porcini.js.internal.graal.host.Js;
import dev.porcini.js.internal.graal.host.Library;
import dev.porcini.js.internal.graal.host.RealmHost;
import dev.porcini.js.internal.graal.modules.Programs;
import dev.porcini.js.internal.url.Url;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** The globals that only the shell has. */
final class ShellLibrary extends Library {
    private static final ShellLibrary INSTANCE = new ShellLibrary();
    private static final Globals FUNCTIONS = INSTANCE.functions(
            "print", "printErr", "quit", "read", "readbuffer", "load", "wasmEval", "wasmTextToBinary");

    /** The status that a shell gives a process whose reader has gone. */
    private static final int BROKEN_PIPE = 141;

    private ShellLibrary() {}

    static void install(RealmHost host, SessionSettings settings) {
        host.setAttachment(settings);
        FUNCTIONS.define(host);
        Js.set(host.global(), "scriptArgs", settings.scriptArgs());
    }

    static SessionSettings settings(Call call) {
        return call.host().attachment(SessionSettings.class);
    }

    @Override
    protected HostFunction function(String name) {
        return switch (name) {
            case "print" -> call -> print(call, settings(call).out());
            case "printErr" -> call -> print(call, settings(call).err());
            case "quit" -> call -> quit(call, call.isMissing(0) ? 0 : (int) call.number(0));
            case "read" -> call -> call.string(1).equals("binary") ? read(call) : Program.decode(read(call));
            case "readbuffer" -> call -> Js.get(Js.from(read(call)), "buffer");
            case "load" -> ShellLibrary::load;
            default -> WasmFunctions.named(name);
        };
    }

    private static @Nullable Object print(Call call, OutputStream out) {
        var line = new StringJoiner(" ", "", "\n");
        for (int i = 0; i < call.count(); i++) {
            line.add(Js.stringOf(call.get(i)));
        }
        try {
            out.write(line.toString().getBytes(StandardCharsets.UTF_8));
            return null;
        } catch (IOException _) {
            return quit(call, BROKEN_PIPE);
        }
    }

    /** In a worker it ends the worker alone. */
    private static @Nullable Object quit(Call call, int status) {
        if (settings(call).ownsProcess() && !call.host().isWorker()) {
            System.exit(status);
        }
        call.host().exit(status);
        return null;
    }

    /** Reads a path from the working directory, or a {@code file:} URL. */
    private static byte[] read(Call call) {
        if (call.isMissing(0)) {
            throw call.wrongArgument(0, "a file's name");
        }
        String name = call.string(0);
        try {
            return call.host().resources().read(urlOf(call.host(), name)).bytes();
        } catch (IOException e) {
            throw Js.error("Cannot read '" + name + "': " + e.getMessage());
        }
    }

    private static @Nullable Object load(Call call) {
        String text = Program.decode(read(call));
        try {
            Programs.runScript(call.host(), call.string(0), urlOf(call.host(), call.string(0)), text);
            return null;
        } catch (IOException e) {
            throw Js.error("Cannot load '" + call.string(0) + "': " + e.getMessage());
        }
    }

    private static Url urlOf(RealmHost host, String name) throws IOException {
        Url url = name.startsWith("file:") ? Url.parse(name, null) : null;
        return url != null ? url : host.resources().urlOf(host.resources().file(name));
    }
}
