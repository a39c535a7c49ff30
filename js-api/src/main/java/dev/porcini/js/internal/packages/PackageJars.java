package dev.porcini.js.internal.packages;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The npm packages that WebJars and mvnpm publish as jars. Each is in a folder that is named after its version. */
public final class PackageJars implements ModuleRoot {
    private static final Pattern PLAIN_NAME = Pattern.compile("[\\w-][\\w.+-]*");

    private final ClassLoader loader;

    /** Only packages that exist, so that a script cannot fill it. */
    private final Map<List<String>, ModuleRoot> packages = new ConcurrentHashMap<>();

    public PackageJars(ClassLoader loader) {
        this.loader = loader;
    }

    @Override
    public @Nullable Entry find(List<String> names) throws IOException {
        int length = !names.isEmpty() && names.getFirst().startsWith("@") ? 2 : 1;
        if (names.size() < length) {
            return null;
        }
        List<String> name = List.copyOf(names.subList(0, length));
        ModuleRoot root = packages.containsKey(name) ? packages.get(name) : locate(name);
        if (root == null) {
            return null;
        }
        packages.put(name, root);
        Entry entry = root.find(names.subList(length, names.size()));
        return entry == null ? null : new Renamed(names, entry);
    }

    private @Nullable ModuleRoot locate(List<String> name) throws IOException {
        String last = name.getLast();
        String scope = name.size() == 1 ? null : name.getFirst().substring(1);
        if (!PLAIN_NAME.matcher(last).matches()
                || (scope != null && !PLAIN_NAME.matcher(scope).matches())) {
            return null;
        }
        String webJar = scope == null ? last : scope + "__" + last;
        ModuleRoot root = versioned("org.webjars.npm/" + webJar, "webjars/" + webJar);
        if (root != null) {
            return root;
        }
        return scope == null
                ? versioned("org.mvnpm/" + last, "_static/" + last)
                : versioned("org.mvnpm.at." + scope + "/" + last, "_static/at/" + scope + "/" + last);
    }

    private @Nullable ModuleRoot versioned(String artifact, String folder) throws IOException {
        Properties maven = new Properties();
        try (InputStream file = loader.getResourceAsStream("META-INF/maven/" + artifact + "/pom.properties")) {
            if (file == null) {
                return null;
            }
            maven.load(file);
        }
        String version = maven.getProperty("version", "");
        // A package that was published again has a suffix in Maven's version that its folder lacks.
        for (String candidate : List.of(version, version.replaceFirst("(^\\d+\\.\\d+\\.\\d+)[.-]\\d+$", "$1"))) {
            ModuleRoot root = new ClassPathRoot(loader, "META-INF/resources/" + folder + "/" + candidate);
            if (PLAIN_NAME.matcher(candidate).matches() && root.find(List.of()) != null) {
                return root;
            }
        }
        return null;
    }

    private record Renamed(List<String> realNames, Entry entry) implements Entry {
        @Override
        public boolean isFolder() {
            return entry.isFolder();
        }

        @Override
        public byte[] read() throws IOException {
            return entry.read();
        }

        @Override
        public List<String> list() throws IOException {
            return entry.list();
        }
    }
}
