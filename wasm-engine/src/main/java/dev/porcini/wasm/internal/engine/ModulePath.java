package dev.porcini.wasm.internal.engine;

/** On the module path the engine is an automatic module, which cannot say that it requires ASM. */
public final class ModulePath {
    public static final String ADD_ASM = "--add-modules=org.objectweb.asm";

    private ModulePath() {}

    public static boolean lacksAsm() {
        return ModulePath.class.getModule().isNamed()
                && ModulePath.class.getClassLoader().getResource("org/objectweb/asm/Type.class") == null;
    }

    /** @throws IllegalStateException if no code could be generated */
    static void requireAsm() {
        if (lacksAsm()) {
            throw new IllegalStateException("On the module path Porcini needs \"requires org.objectweb.asm;\" in the"
                    + " application's module, or this flag for the JVM:\n" + ADD_ASM);
        }
    }
}
