package dev.porcini.js.internal.graal.host;

import dev.porcini.js.internal.packages.ModuleMount;
import dev.porcini.js.internal.url.Url;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.graalvm.polyglot.Context;
import org.jspecify.annotations.Nullable;

/**
 * How a realm is set up. Its workers inherit the same.
 *
 * @param location what relative URLs resolve against; if null, the folder of the modules, or else the working directory
 * @param classPaths the loaders that have the modules, and may have their stored code
 * @param workerContexts makes a new context for each worker; without it there are no workers
 * @param rejectionsAreErrors whether an unhandled rejection is thrown from the event loop, or in a worker printed
 * @param installer defines the realm's globals
 */
public record HostSettings(
        @Nullable Url location,
        ModuleMount modules,
        List<ClassLoader> classPaths,
        RecentSources sources,
        @Nullable Fetcher fetcher,
        @Nullable Supplier<Context> workerContexts,
        boolean rejectionsAreErrors,
        Consumer<RealmHost> installer) {}
