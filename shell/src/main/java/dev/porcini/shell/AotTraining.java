package dev.porcini.shell;

import dev.porcini.shell.session.GraalShutdown;
import java.io.IOException;

/**
 * Runs a command line for the launcher's AOT cache, and leaves no thread at work when it ends.
 *
 * <p>The JVM writes down its classes as it exits, and lets other threads run meanwhile. It first links all the classes
 * that are loaded, and later drops any that is not linked. A thread that makes a lambda in between loads the class
 * around it without linking it, so JDK 25 keeps the lambda and drops the class that it belongs to. The JVM that builds
 * the cache, or every JVM that starts from it, then crashes. Graal's first compilation does just that, and on a small
 * machine it is held back until about the time that the training ends.
 */
final class AotTraining {
    private AotTraining() {}

    public static void main(String[] arguments) throws IOException {
        // Hooks run to their end before the JVM looks at its classes.
        if (ModuleLayer.boot().findModule("jdk.internal.vm.ci").isPresent()) {
            Runtime.getRuntime().addShutdownHook(new Thread(GraalShutdown::run));
        }
        TrainingProgram.run();
        Main.main(arguments);
    }
}
