package dev.porcini.js.internal.graal.node;

import static dev.porcini.js.internal.graal.host.NativeFunction.action;

import dev.porcini.js.internal.graal.host.JsValues;
import dev.porcini.js.internal.graal.host.NativeCall;
import dev.porcini.js.internal.graal.host.NativeFunction;
import dev.porcini.js.internal.graal.host.RealmHost;
import dev.porcini.js.internal.graal.modules.Evaluator;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** What {@code process} and {@code os} tell, and how a program ends. */
final class ProcessFunctions {
    private ProcessFunctions() {}

    /** @param arguments what follows the script's name on the command line */
    static NativeFunction named(String name, List<String> arguments) {
        return switch (name) {
            case "system" -> _ -> List.of(platform(), architecture());
            case "memory" -> _ -> memory();
            case "cwd" -> call -> workingDirectory(call.host());
            case "environment" -> call -> environment(call.host());
            case "arguments" -> call -> arguments(call.host(), arguments);
            case "exit" -> action(call -> call.host().exit((int) call.number(0)));
            case "onEnd" -> action(ProcessFunctions::onEnd);
            case "runLoop" -> call -> runLoop(call.host());
            case "runScript" -> call -> Evaluator.runScript(call.host(), call.string(1), null, call.requireString(0));
            default -> throw new IllegalArgumentException(name);
        };
    }

    /** The location is a folder for code that was given as text. */
    static boolean hasMainScript(RealmHost host) {
        return host.location().isFile() && !host.location().path().endsWith("/");
    }

    private static String platform() {
        String name = System.getProperty("os.name", "").toLowerCase(Locale.ROOT);
        return name.startsWith("windows") ? "win32" : name.startsWith("mac") ? "darwin" : name;
    }

    private static String architecture() {
        String name = System.getProperty("os.arch", "");
        return switch (name) {
            case "amd64", "x86_64" -> "x64";
            case "aarch64" -> "arm64";
            case "ppc64le" -> "ppc64";
            default -> name;
        };
    }

    /** The most that the heap may have, what it has, and what is in use. */
    private static List<Double> memory() {
        Runtime runtime = Runtime.getRuntime();
        double total = (double) runtime.totalMemory();
        return List.of((double) runtime.maxMemory(), total, total - (double) runtime.freeMemory());
    }

    /** The root, where the context may not know its working directory. */
    private static String workingDirectory(RealmHost host) {
        try {
            return host.realm().getEnv().getCurrentWorkingDirectory().getPath();
        } catch (SecurityException | UnsupportedOperationException _) {
            return File.separator;
        }
    }

    /** Only what the context's builder has granted. */
    private static List<List<String>> environment(RealmHost host) {
        List<List<String>> pairs = new ArrayList<>();
        for (var variable : host.realm().getEnv().getEnvironment().entrySet()) {
            pairs.add(List.of(variable.getKey(), variable.getValue()));
        }
        return pairs;
    }

    private static List<String> arguments(RealmHost host, List<String> afterScript) {
        List<String> arguments = new ArrayList<>(host.isWorker() ? List.of() : afterScript);
        if (hasMainScript(host)) {
            arguments.addFirst(host.location().filePath().replace('/', File.separatorChar));
        }
        return arguments;
    }

    private static void onEnd(NativeCall call) {
        Object callback = call.get(0);
        call.host().tasks().setEnding(() -> JsValues.call(callback));
    }

    /** Returns whether the loop had any work. */
    private static boolean runLoop(RealmHost host) {
        host.tasks().runJobs();
        boolean hadWork = host.loop().hasWork();
        host.tasks().runLoop();
        return hadWork;
    }
}
