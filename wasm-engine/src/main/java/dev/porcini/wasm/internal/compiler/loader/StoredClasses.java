package dev.porcini.wasm.internal.compiler.loader;

import org.jspecify.annotations.Nullable;

/** The files that were generated for a module ahead of time. What is not among them is generated when it is needed. */
public interface StoredClasses {
    String CLASS = ".class";

    /** The ending of a class's line table, which is stored only where it is not implied. */
    String LINES = ".lines";

    StoredClasses NONE = new StoredClasses() {
        @Override
        public byte @Nullable [] read(String file) {
            return null;
        }
    };

    byte @Nullable [] read(String file);

    /** The name of one of a class's files. The class's own name can have dots or slashes. */
    static String fileOf(String className, String ending) {
        return className.substring(GeneratedLoader.PACKAGE.length()) + ending;
    }

    default byte @Nullable [] classFile(String className) {
        return read(fileOf(className, CLASS));
    }
}
