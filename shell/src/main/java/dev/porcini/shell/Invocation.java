package dev.porcini.shell;

import dev.porcini.shell.io.UsageException;
import dev.porcini.wasm.internal.engine.EngineOptions;
import dev.porcini.wasm.internal.engine.Tiers;
import dev.porcini.wasm.internal.syntax.Features;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A command line, cut where its options end. It is read by hand, since running a script should not wait for picocli.
 *
 * @param operands the file or the tool's name, and all that follows
 */
public record Invocation(List<Option> options, List<String> operands) {
    /** The launcher knows these too, to find where the options end. */
    private static final Set<String> TAKE_VALUES = Set.of(
            "-e", "--features", "--wasm-compiler", "--platform", "--invoke", "--dir", "--read-only-dir", "--env");

    /** An option, whichever way its value was attached. */
    public record Option(String name, @Nullable String value) {}

    public static Invocation parse(List<String> arguments) {
        List<Option> options = new ArrayList<>();
        int at = 0;
        while (at < arguments.size()
                && arguments.get(at).startsWith("-")
                && !arguments.get(at).equals("-")) {
            String argument = arguments.get(at++);
            int equals = argument.indexOf('=');
            if (argument.equals("--")) {
                break;
            } else if (argument.startsWith("--") && equals > 0) {
                options.add(new Option(argument.substring(0, equals), argument.substring(equals + 1)));
            } else if (!TAKE_VALUES.contains(argument)) {
                options.add(new Option(argument, null));
            } else if (at < arguments.size()) {
                options.add(new Option(argument, arguments.get(at++)));
            } else {
                throw new UsageException(argument + " needs a value; see porcini --help");
            }
        }
        return new Invocation(options, arguments.subList(at, arguments.size()));
    }

    public boolean has(String name) {
        for (Option option : options) {
            if (option.name().equals(name)) {
                return true;
            }
        }
        return false;
    }

    /** The values that an option was given, in order. */
    public List<String> values(String name) {
        List<String> values = new ArrayList<>();
        for (Option option : options) {
            if (option.name().equals(name) && option.value() != null) {
                values.add(option.value());
            }
        }
        return values;
    }

    /** Refuses every option but those that choose the engine and the given ones. */
    public void allowOnly(String... names) {
        for (Option option : options) {
            String name = option.name();
            if (!List.of("--features", "--wasm-compiler", "--no-jit", "--trace-tiers")
                            .contains(name)
                    && !List.of(names).contains(name)) {
                throw new UsageException("unknown option '" + name + "'; see porcini --help");
            }
        }
    }

    /** Applies {@code --features} and {@code --wasm-compiler}. */
    public EngineOptions engineOptions(EngineOptions defaults) {
        EngineOptions result = defaults;
        if (has("--features")) {
            try {
                result = result.withFeatures(Features.parse(String.join(",", values("--features"))));
            } catch (IllegalArgumentException e) {
                throw new UsageException("--features: " + e.getMessage());
            }
        }
        for (String name : values("--wasm-compiler")) {
            result = result.withTiers(tiersNamed(name));
        }
        return result;
    }

    private static Tiers tiersNamed(String name) {
        for (Tiers tiers : Tiers.values()) {
            if (tiers.toString().equals(name)) {
                return tiers;
            }
        }
        throw new UsageException(
                "--wasm-compiler must be baseline, optimizing or baseline+optimizing, not '" + name + "'");
    }
}
