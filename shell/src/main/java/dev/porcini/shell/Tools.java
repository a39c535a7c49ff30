package dev.porcini.shell;

import java.util.ServiceLoader;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/** The subcommands. Each is a picocli command, and only the one that is asked for is loaded. */
public final class Tools {
    private Tools() {}

    /** The {@code jit-test} command, whose module depends on this one. */
    public interface Harness extends Callable<Integer> {}

    static @Nullable Object named(String name) {
        return switch (name) {
            case "jit-test" -> ServiceLoader.load(Harness.class).findFirst().orElse(null);
            default -> null;
        };
    }
}
