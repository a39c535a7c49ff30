package dev.porcini.js;

import dev.porcini.js.internal.bridge.HostBridge;
import dev.porcini.js.internal.graal.GlobalsInstaller;
import dev.porcini.js.internal.graal.host.Fetcher;
import dev.porcini.js.internal.graal.host.GraalCheck;
import dev.porcini.js.internal.graal.host.HostSettings;
import dev.porcini.js.internal.graal.host.RealmHost;
import dev.porcini.js.internal.graal.host.RecentSources;
import dev.porcini.js.internal.graal.wasi.WasiLibrary;
import dev.porcini.js.internal.graal.web.WebGlobals;
import dev.porcini.js.internal.packages.ClassPathRoot;
import dev.porcini.js.internal.packages.FolderRoot;
import dev.porcini.js.internal.packages.ModuleMount;
import dev.porcini.js.internal.packages.ModuleRoot;
import dev.porcini.js.internal.packages.PackageJars;
import dev.porcini.js.internal.url.Url;
import dev.porcini.wasm.WasmEngine;
import dev.porcini.wasm.internal.bridge.Bridge;
import dev.porcini.wasm.internal.engine.Engine;
import dev.porcini.wasm.internal.optimizing.Diagnosis;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.graalvm.polyglot.Context;
import org.jspecify.annotations.Nullable;

/**
 * Installs {@code WebAssembly} into GraalJS contexts. An instance is immutable, and serves any number of contexts and
 * threads.
 *
 * {@snippet :
 * Porcini porcini = Porcini.builder().webApis(WebApi.values()).build();
 * try (Context context = Context.create("js"); Host host = porcini.install(context)) {
 *     Value result = host.await(context.eval("js", "WebAssembly.instantiate(bytes, imports)"));
 * }
 * }
 */
public final class Porcini {
    static {
        HostBridge.register(new HostAccessor());
    }

    private final HostSettings settings;

    private Porcini(HostSettings settings) {
        this.settings = settings;
    }

    /** {@code WebAssembly} alone, with no web globals. */
    public static Porcini create() {
        return builder().build();
    }

    /**
     * Starts from the settings of {@link #create}.
     *
     * @throws IllegalStateException if GraalJS is not a supported version, or the module path hides its classes; the
     *     message says what to change
     */
    public static Builder builder() {
        GraalCheck.checkClasses();
        return new Builder();
    }

    /**
     * Defines the globals in a context, and lets its modules import {@code .wasm} files and packages from
     * {@code node_modules}. It needs no host access and grants none: scripts reach only the files that the context's
     * {@code IOAccess} allows. Call it once, before the context runs scripts.
     *
     * @throws IllegalStateException if the context has Porcini already, or its GraalJS is not a supported version
     */
    public Host install(Context context) {
        return new Host(RealmHost.install(context, settings));
    }

    /**
     * Starts the settings of a pool of contexts that have Porcini installed.
     *
     * @param load runs once in each context, and gives what each use of that context then gets
     * @throws IllegalArgumentException if the size is less than 1
     */
    public <T> ContextPool.Builder<T> pool(int size, Function<Host, T> load) {
        return new ContextPool.Builder<>(this, size, load);
    }

    /**
     * Says, in lines for people to read, what is active in this JVM and which flags the rest lacks: Graal, vector
     * registers, memory access, stack switching and guard regions.
     */
    public static String diagnose() {
        return Diagnosis.of(Porcini.class.getModule());
    }

    /** Chooses what contexts get beside {@code WebAssembly}. By default they get nothing. */
    public static final class Builder {
        private final Set<WebApi> webApis = EnumSet.noneOf(WebApi.class);
        private final List<ModuleRoot> moduleRoots = new ArrayList<>();
        private final List<ModuleRoot> packageJars = new ArrayList<>();
        private final List<ClassLoader> classPaths = new ArrayList<>();
        private Engine engine = Bridge.accessor().engineOf(WasmEngine.create());
        private @Nullable Url location;
        private @Nullable Fetcher fetcher;
        private @Nullable Supplier<Context> workerContexts;

        private Platform platform = Platform.WORKER;
        List<String> scriptArguments = List.of();

        @Nullable
        WasiLibrary wasi;

        @Nullable
        Consumer<RealmHost> moreGlobals;

        boolean rejectionsAreErrors;

        private Builder() {}

        /**
         * Sets the features, limits, budgets, caches and custom-section checkers of {@code WebAssembly}. All the instances of a
         * context share one {@link Host#budget budget}, and a worker has its own. Warnings go to {@code console.warn} as
         * well as to the engine's listener.
         */
        public Builder engine(WasmEngine settings) {
            engine = Bridge.accessor().engineOf(settings);
            return this;
        }

        /** Chooses the builds that packages give, and the globals that go with them. The default is a worker's. */
        public Builder platform(Platform platform) {
            this.platform = Objects.requireNonNull(platform);
            return this;
        }

        /**
         * Lets scripts load the packages and modules among a class loader's resources, in a context with no access to files.
         * They can read all that is below the root, and the npm packages of the loader's WebJars and mvnpm jars, and nothing
         * else. Unless {@link #location} is set, relative URLs then resolve against the root. Of several roots, the first
         * that has a file counts.
         *
         * @param root a folder of packages, such as {@code "node_modules"}
         * @throws IllegalArgumentException if the root is empty, or has a part that is {@code .} or {@code ..}
         */
        public Builder modules(ClassLoader loader, String root) {
            String folder = root.replaceAll("^/|/$", "");
            if (Stream.of(folder.split("/", -1)).anyMatch(List.of("", ".", "..")::contains)) {
                throw new IllegalArgumentException(
                        "the root of modules must name a folder, such as 'node_modules', not '" + root + "'");
            }
            moduleRoots.add(new ClassPathRoot(Objects.requireNonNull(loader), folder));
            packageJars.add(new PackageJars(loader));
            classPaths.add(loader);
            return this;
        }

        /**
         * Does the same as {@link #modules(ClassLoader, String)} for a folder of any file system. A link that leads out of
         * the folder counts as missing.
         *
         * @throws IllegalArgumentException if there is no such folder
         */
        public Builder modules(Path root) {
            try {
                if (!Files.isDirectory(root)) {
                    throw new IOException("no such folder");
                }
                moduleRoots.add(new FolderRoot(root));
                return this;
            } catch (IOException e) {
                throw new IllegalArgumentException("cannot take modules from '" + root + "': " + e.getMessage(), e);
            }
        }

        /** Adds groups of web globals. A global that a context has already is kept. */
        public Builder webApis(WebApi... apis) {
            Collections.addAll(webApis, apis);
            return this;
        }

        /** Adds {@link WebApi#FETCH}, and hands its requests to the handler. */
        public Builder fetch(FetchHandler handler) {
            Objects.requireNonNull(handler);
            fetcher = (url, method, headers, body) -> handler.fetch(
                            new FetchHandler.Request(url, method, headers, body))
                    .thenApply(response -> new Fetcher.Answer(response.status(), response.headers(), response.body()));
            return webApis(WebApi.FETCH);
        }

        /**
         * Sets {@code location}, against which relative URLs resolve. The default is the root of the {@link #modules(Path)
         * modules}, or else the working directory.
         *
         * @throws IllegalArgumentException if the URL is not absolute
         */
        public Builder location(URI url) {
            location = Url.parse(url.toString(), null);
            if (location == null) {
                throw new IllegalArgumentException("the location must be an absolute URL, not '" + url + "'");
            }
            return this;
        }

        /**
         * Adds {@code Worker} and {@link WebApi#MESSAGING}. Each worker calls the supplier on its new thread for a
         * fresh context, gets the same globals as its parent, and closes the context when it ends.
         */
        public Builder workers(Supplier<Context> contexts) {
            workerContexts = Objects.requireNonNull(contexts);
            return webApis(WebApi.MESSAGING);
        }

        /**
         * Adds the class {@code WASI}, shaped like Node's. A script's {@code preopens} can name exactly the keys of this
         * map, whatever the context's {@code IOAccess}, and the guest can then read and write in that key's folder. Guests
         * use the context's standard streams.
         *
         * @param folders folders of any file system, by the names that scripts have for them; may be empty
         */
        public Builder wasi(Map<String, Path> folders) {
            wasi = new WasiLibrary(Map.copyOf(folders)::get);
            return this;
        }

        /** Makes a {@code Porcini}, which later changes to this builder do not affect. */
        public Porcini build() {
            List<WebGlobals> groups = new ArrayList<>();
            for (WebApi api : webApis) {
                groups.add(WebGlobals.valueOf(api.name()));
            }
            List<ModuleRoot> roots = new ArrayList<>(moduleRoots);
            roots.addAll(packageJars);
            var installer = platform == Platform.NODE
                    ? GlobalsInstaller.forNode(engine, scriptArguments, wasi)
                    : GlobalsInstaller.forWorker(engine, List.copyOf(groups), wasi);
            return new Porcini(new HostSettings(
                    location,
                    new ModuleMount(roots),
                    List.copyOf(classPaths),
                    new RecentSources(),
                    fetcher,
                    workerContexts,
                    rejectionsAreErrors,
                    moreGlobals == null ? installer : installer.andThen(moreGlobals)));
        }
    }
}
