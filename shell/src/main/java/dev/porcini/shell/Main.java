package dev.porcini.shell;

import dev.porcini.shell.io.ExitStatus;
import dev.porcini.shell.io.ProcessArguments;
import dev.porcini.shell.io.UsageException;
import dev.porcini.wasm.internal.bridge.GuestThreads;
import dev.porcini.wasm.internal.compiler.TierTrace;
import java.util.List;

/** The {@code porcini} command. */
public final class Main implements Runnable {
    private final List<String> arguments;

    private Main(List<String> arguments) {
        this.arguments = arguments;
    }

    public static void main(String[] arguments) {
        new Thread(null, new Main(ProcessArguments.of(arguments)), "porcini", GuestThreads.STACK_BYTES).start();
    }

    @Override
    public void run() {
        int status = ExitStatus.FAILED;
        try {
            status = dispatch(Invocation.parse(arguments));
        } catch (UsageException e) {
            System.err.println("porcini: " + e.getMessage());
            status = ExitStatus.USAGE_ERROR;
        } catch (RuntimeException | Error e) {
            System.err.print("porcini: internal error: ");
            e.printStackTrace(System.err);
        } finally {
            // Compiler threads and workers must not hold the process up.
            System.exit(status);
        }
    }

    /** Each branch is a class of its own, so that a command loads only what it uses. */
    private static int dispatch(Invocation invocation) {
        if (invocation.has("--trace-tiers")) {
            System.setProperty(TierTrace.PROPERTY, "true");
        }
        Object tool = invocation.operands().isEmpty() || invocation.has("-e")
                ? null
                : Tools.named(invocation.operands().getFirst());
        if (tool != null) {
            return ToolRunner.run(tool, invocation);
        } else if (invocation.has("--help") || invocation.has("-h")) {
            System.out.print(Help.text());
            return 0;
        } else if (invocation.has("--version")) {
            System.out.println(Help.version());
            return 0;
        } else if (WasmCommand.accepts(invocation)) {
            return WasmCommand.run(invocation);
        }
        return ScriptCommand.run(invocation);
    }
}
