package dev.porcini.js.internal.graal.host;

import dev.porcini.wasm.WasmEngine;
import java.util.ArrayList;
import java.util.List;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.PolyglotException;
import org.jspecify.annotations.Nullable;

/**
 * Refuses a GraalJS whose internal classes may differ from those that Porcini was built for, or are out of reach. It
 * must run before any class that uses them is loaded, and so names them only in strings.
 */
public final class GraalCheck {
    private static final String VERSION = "25.0.3";
    private static final String SUPPORTED = "25.0 to 25.5";
    private static final List<String> SUPPORTED_LINES = List.of("25.0.", "25.1.", "25.2.", "25.3.", "25.4.", "25.5.");
    private static final String REALM_PACKAGE = "com.oracle.truffle.js.runtime";

    /** The packages that Porcini uses and GraalJS's module does not export. A test compares them with the classes. */
    public static final List<String> INTERNAL_PACKAGES = List.of(
            "com.oracle.js.parser",
            "com.oracle.js.parser.ir",
            "com.oracle.truffle.js.lang",
            "com.oracle.truffle.js.nodes",
            "com.oracle.truffle.js.nodes.access",
            "com.oracle.truffle.js.nodes.function",
            "com.oracle.truffle.js.nodes.promise",
            "com.oracle.truffle.js.parser",
            REALM_PACKAGE,
            "com.oracle.truffle.js.runtime.array",
            "com.oracle.truffle.js.runtime.builtins",
            "com.oracle.truffle.js.runtime.interop",
            "com.oracle.truffle.js.runtime.objects",
            "com.oracle.truffle.js.runtime.util");

    private GraalCheck() {}

    /** Checks the GraalJS that Porcini's own classes would link to. */
    public static void checkClasses() {
        Class<?> realm = find(REALM_PACKAGE + ".JSRealm");
        if (realm == null) {
            throw new IllegalStateException(
                    "Porcini needs GraalJS: add org.graalvm.js:js-language:" + VERSION + " beside Porcini's own jars");
        }
        // A shaded jar has lost GraalJS's manifest, and a module has its version elsewhere.
        if (realm.getModule().isNamed()) {
            checkModules(realm.getModule());
        } else if ("Oracle Corporation".equals(realm.getPackage().getImplementationVendor())) {
            checkVersion(realm.getPackage().getImplementationVersion());
        }
    }

    /** Checks what only a context shows. Truffle's version is the one that a shaded jar still has. */
    static void check(Context context) {
        checkVersion(context.getEngine().getVersion());
        if (!context.getEngine().getLanguages().containsKey("js")) {
            throw new IllegalStateException("This context has no language \"js\". In a shaded jar, merge the files in"
                    + " META-INF/services, as maven-shade-plugin's ServicesResourceTransformer does");
        }
        try {
            context.initialize("js");
        } catch (PolyglotException e) {
            if (failedInGraalJsWebAssembly(e)) {
                throw new IllegalStateException(
                        "Remove the option js.webassembly from this context. It turns on GraalJS's"
                                + " own WebAssembly object, which needs GraalWasm, and Porcini defines that object without it");
            }
            throw e;
        }
    }

    /** A context's options cannot be read. GraalJS fails in one of two places, as the context's access allows. */
    private static boolean failedInGraalJsWebAssembly(PolyglotException failure) {
        StackTraceElement[] frames = failure.getStackTrace();
        for (int i = 1; i < frames.length; i++) {
            if (frames[i].getClassName().equals(REALM_PACKAGE + ".JSRealm")
                    && frames[i].getMethodName().equals("<init>")) {
                return List.of("ensureWasmLanguageAvailable", "importSymbol").contains(frames[i - 1].getMethodName());
            }
        }
        return false;
    }

    private static void checkVersion(@Nullable String version) {
        if (version != null && !SUPPORTED_LINES.contains(lineOf(version)) && Character.isDigit(version.charAt(0))) {
            throw new IllegalStateException("Porcini needs GraalJS " + SUPPORTED + ", but this is GraalJS " + version
                    + ": give all org.graalvm dependencies one version, such as " + VERSION);
        }
    }

    private static String lineOf(String version) {
        return version.substring(0, version.indexOf('.', version.indexOf('.') + 1) + 1);
    }

    private static void checkModules(Module graalJs) {
        checkVersion(graalJs.getDescriptor().rawVersion().orElse(null));
        Module own = GraalCheck.class.getModule();
        List<String> flags = new ArrayList<>();
        for (String name : INTERNAL_PACKAGES) {
            require(graalJs, name, own, flags);
        }
        Class<?> target = find("com.oracle.truffle.runtime.OptimizedCallTarget");
        if (target != null) {
            require(target.getModule(), target.getPackageName(), WasmEngine.class.getModule(), flags);
        }
        if (!flags.isEmpty()) {
            throw new IllegalStateException("Porcini uses internal classes of GraalJS, which the module path hides. Put"
                    + " Porcini and the org.graalvm jars on the class path instead, or give the JVM these flags:\n"
                    + String.join("\n", flags));
        }
    }

    private static void require(Module owner, String packageName, Module user, List<String> flags) {
        if (!owner.isOpen(packageName, user)) {
            String target = user.isNamed() ? user.getName() : "ALL-UNNAMED";
            flags.add("--add-opens=" + owner.getName() + "/" + packageName + "=" + target);
        }
    }

    private static @Nullable Class<?> find(String name) {
        try {
            return Class.forName(name, false, GraalCheck.class.getClassLoader());
        } catch (ClassNotFoundException | LinkageError _) {
            return null;
        }
    }
}
