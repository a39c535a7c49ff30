package dev.porcini.jittest;

import dev.porcini.shell.Invocation;
import dev.porcini.shell.io.UsageException;
import dev.porcini.shell.session.PlatformSettings;
import dev.porcini.wasm.internal.engine.EngineOptions;
import dev.porcini.wasm.internal.engine.Tiers;
import dev.porcini.wasm.internal.syntax.Feature;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;

/**
 * What the flags of one run come to, whether they are the shell's own or SpiderMonkey's.
 *
 * @param changes to the engine's options, in order
 * @param platformFlags the shell's {@code --platform} and {@code --env}
 * @param ignored the flags that only tune SpiderMonkey
 * @param lackedFeatures the flags that ask for something that Porcini does not have
 */
record RunFlags(
        List<UnaryOperator<EngineOptions>> changes,
        List<Invocation.Option> platformFlags,
        Set<String> ignored,
        Set<String> lackedFeatures) {

    /** @throws UsageException for a flag that neither shell has */
    static RunFlags of(List<String> common, List<String> variant) {
        var flags = new RunFlags(new ArrayList<>(), new ArrayList<>(), new TreeSet<>(), new TreeSet<>());
        flags.add(common);
        flags.add(variant);
        return flags;
    }

    EngineOptions apply(EngineOptions defaults) {
        EngineOptions options = defaults;
        for (UnaryOperator<EngineOptions> change : changes) {
            options = change.apply(options);
        }
        return options;
    }

    PlatformSettings platform() {
        var invocation = new Invocation(platformFlags, List.of());
        return PlatformSettings.of(invocation.values("--platform"), invocation.values("--env"));
    }

    RunFlags alsoIgnoring(RunFlags other) {
        Set<String> both = new TreeSet<>(ignored);
        both.addAll(other.ignored);
        return new RunFlags(changes, platformFlags, both, lackedFeatures);
    }

    private void add(List<String> words) {
        Invocation given = Invocation.parse(SpiderMonkeyFlags.withValuesAttached(words));
        if (!given.operands().isEmpty()) {
            throw new UsageException("'" + given.operands().getFirst() + "' is not a flag");
        }
        List<Invocation.Option> own = new ArrayList<>();
        List<SpiderMonkeyFlags.Meaning.Switch> switches = new ArrayList<>();
        for (Invocation.Option option : given.options()) {
            switch (SpiderMonkeyFlags.meaningOf(option)) {
                case SpiderMonkeyFlags.Meaning.Own(Invocation.Option same) -> own.add(same);
                case SpiderMonkeyFlags.Meaning.Switch change -> switches.add(change);
                case SpiderMonkeyFlags.Meaning.Tuning(String flag) -> ignored.add(flag);
                case SpiderMonkeyFlags.Meaning.Lacked(String flag) -> lackedFeatures.add(flag);
                case SpiderMonkeyFlags.Meaning.AlreadySo _ -> {}
            }
        }
        var invocation = new Invocation(own, List.of());
        invocation.allowOnly("--platform", "--env");
        platformFlags.addAll(own);
        changes.add(invocation::engineOptions);
        if (invocation.has("--no-jit")) {
            changes.add(options -> options.withTiers(Tiers.BASELINE));
        }
        for (SpiderMonkeyFlags.Meaning.Switch change : switches) {
            for (Feature feature : change.features()) {
                changes.add(options -> options.withFeatures(
                        change.isOn()
                                ? options.features().with(feature)
                                : options.features().without(feature)));
            }
        }
    }
}
