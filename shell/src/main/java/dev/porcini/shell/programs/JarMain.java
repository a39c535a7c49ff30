package dev.porcini.shell.programs;

import dev.porcini.shell.io.ExitStatus;
import dev.porcini.shell.io.Failure;
import dev.porcini.shell.io.ProcessArguments;
import dev.porcini.shell.io.StandardStreams;
import dev.porcini.wasm.internal.aot.JarException;
import dev.porcini.wasm.internal.aot.StoredModule;
import dev.porcini.wasm.internal.bridge.GuestThreads;
import dev.porcini.wasm.internal.engine.Engine;
import dev.porcini.wasm.internal.engine.EngineOptions;
import dev.porcini.wasm.internal.text.Escapes;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.Field;
import java.net.URISyntaxException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.jar.JarFile;

/**
 * What {@code java -jar} runs in a jar from {@code porcini compile}. The jar has only the engine, this package and {@code
 * io}, so these may use no other class.
 */
public final class JarMain implements Runnable {

    private final List<String> words;
    private final StandardStreams streams = StandardStreams.ofProcess();

    private JarMain(List<String> words) {
        this.words = words;
    }

    public static void main(String[] arguments) {
        acknowledgeUnsafe();
        new Thread(null, new JarMain(ProcessArguments.of(arguments)), "porcini", GuestThreads.STACK_BYTES).start();
    }

    /**
     * Stands in for {@code --sun-misc-unsafe-memory-access=allow}, for which a manifest has no attribute. It only marks
     * the warning as given, so {@code deny} still denies.
     */
    private static void acknowledgeUnsafe() {
        try {
            Field warned = Class.forName("sun.misc.Unsafe").getDeclaredField("memoryAccessWarned");
            warned.setAccessible(true);
            warned.setBoolean(null, true);
        } catch (ReflectiveOperationException | RuntimeException _) {
            // Another JDK prints its warning, and the program runs all the same.
        }
    }

    @Override
    public void run() {
        int status = ExitStatus.FAILED;
        try {
            status = runJar(new File(JarMain.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI()));
        } catch (Failure e) {
            streams.printError(String.valueOf(e.getMessage()));
        } catch (URISyntaxException | RuntimeException | Error e) {
            System.err.print("porcini: internal error: ");
            e.printStackTrace(System.err);
        } finally {
            System.exit(status);
        }
    }

    private int runJar(File file) {
        ProgramRequest request;
        try {
            request = parse(file.getName(), words);
        } catch (IllegalArgumentException mistake) {
            streams.printError(Escapes.forTerminal(file.getName() + ": " + mistake.getMessage()));
            return ExitStatus.USAGE_ERROR;
        }
        try (JarFile jar = new JarFile(file, false)) {
            return WasmProgram.run(
                    request, StoredModule.inRunningJar(jar).load(new Engine(request.options())), streams);
        } catch (JarException e) {
            throw Failure.in(file.getName(), String.valueOf(e.getMessage()));
        } catch (IOException e) {
            throw Failure.of("read", file.getName(), e);
        }
    }

    /** Takes the runner's options from the front. The first other word, or the one after {@code --}, is the program's. */
    static ProgramRequest parse(String file, List<String> words) {
        List<String> invoked = new ArrayList<>();
        List<String> variables = new ArrayList<>();
        List<String> folders = new ArrayList<>();
        List<String> readOnly = new ArrayList<>();
        Map<String, List<String>> options =
                Map.of("--invoke", invoked, "--env", variables, "--dir", folders, "--read-only-dir", readOnly);
        int at = 0;
        while (at < words.size()) {
            String word = words.get(at);
            int equals = word.indexOf('=');
            List<String> values = options.get(equals < 0 ? word : word.substring(0, equals));
            if (values == null) {
                at += word.equals("--") ? 1 : 0;
                break;
            } else if (equals < 0 && ++at == words.size()) {
                throw new IllegalArgumentException(word + " needs a value");
            }
            values.add(words.get(at++).substring(equals + 1));
        }
        return ProgramRequest.of(
                file,
                words.subList(at, words.size()),
                invoked,
                false,
                variables,
                folders,
                readOnly,
                EngineOptions.DEFAULT);
    }
}
