package dev.porcini.shell;

import dev.porcini.shell.io.UsageException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** The JVM that a command line needs. The Windows launcher runs this first, and reads the answer from the exit status. */
enum JvmChoice {
    STOCK(10),
    BASELINE(11),
    GRAAL(12);

    private static final Set<String> RUN_NO_CODE = Set.of("validate", "parse", "print", "objdump", "compile");
    private static final Set<String> RUN_TESTS = Set.of("wast", "jit-test");

    /** Lower ones mean that the JVM itself failed. */
    private final int status;

    JvmChoice(int status) {
        this.status = status;
    }

    public static void main(String[] arguments) {
        System.exit(of(List.of(arguments)).status);
    }

    static JvmChoice of(List<String> arguments) {
        Invocation invocation;
        try {
            invocation = withOptionsOfCommand(Invocation.parse(arguments));
        } catch (UsageException _) {
            // Main says what is wrong.
            return BASELINE;
        }
        if (invocation.has("--no-jit")) {
            return STOCK;
        }
        List<String> tiers = invocation.values("--wasm-compiler");
        boolean needsNoGraal = (!tiers.isEmpty() && tiers.getLast().equals("baseline"))
                || RUN_NO_CODE.contains(firstOperand(invocation))
                || invocation.has("-h")
                || invocation.has("--help")
                || invocation.has("--version");
        return needsNoGraal ? BASELINE : GRAAL;
    }

    /** A script's options end at its name, and a command's go on to the end. */
    private static Invocation withOptionsOfCommand(Invocation invocation) {
        String command = firstOperand(invocation);
        if (!RUN_NO_CODE.contains(command) && !RUN_TESTS.contains(command)) {
            return invocation;
        }
        List<Invocation.Option> options = new ArrayList<>(invocation.options());
        for (List<String> rest = invocation.operands(); !rest.isEmpty(); ) {
            Invocation next = Invocation.parse(rest.subList(1, rest.size()));
            options.addAll(next.options());
            rest = next.operands();
        }
        return new Invocation(options, invocation.operands());
    }

    private static String firstOperand(Invocation invocation) {
        return invocation.operands().isEmpty() ? "" : invocation.operands().getFirst();
    }
}
