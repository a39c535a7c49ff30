package dev.porcini.js.internal.graal.host;

import com.oracle.truffle.js.runtime.JSRealm;
import org.graalvm.polyglot.Context;

/** Refuses a GraalJS whose internal classes may differ from those that Porcini was built for, or are out of reach. */
public final class GraalVersion {
    private static final String SUPPORTED = "25.0.";

    private GraalVersion() {}

    public static void check(Context context) {
        if (!context.getEngine().getLanguages().containsKey("js")) {
            throw new IllegalStateException("Porcini needs GraalJS: add org.graalvm.js:js-language:25.0.3");
        }
        Module graal = ModuleLayer.boot().findModule("org.graalvm.js").orElse(null);
        if (graal != null && !graal.isOpen("com.oracle.truffle.js.runtime", GraalVersion.class.getModule())) {
            throw new IllegalStateException("Porcini uses GraalJS's internal classes, which the module path hides:"
                    + " put Porcini and the org.graalvm jars on the class path (--class-path) instead");
        }
        // A shaded jar has lost GraalJS's manifest, but still has the version of Truffle that came with it.
        Package js = JSRealm.class.getPackage();
        String version = "Oracle Corporation".equals(js.getImplementationVendor())
                ? js.getImplementationVersion()
                : context.getEngine().getVersion();
        if (version != null && !version.startsWith(SUPPORTED) && Character.isDigit(version.charAt(0))) {
            throw new IllegalStateException("Porcini needs GraalJS 25.0.3, but this is GraalJS " + version);
        }
    }
}
