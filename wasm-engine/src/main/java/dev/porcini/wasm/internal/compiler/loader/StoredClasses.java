package dev.porcini.wasm.internal.compiler.loader;

import dev.porcini.wasm.internal.compiler.emit.ClassEmitter;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The files that were generated for a module before this run. What is not among them is generated when it is needed. */
public interface StoredClasses {
    String CLASS = ".class";

    /** The ending of a class's line table, which is stored only where it is not implied. */
    String LINES = ".lines";

    StoredClasses NONE = new StoredClasses() {
        @Override
        public byte @Nullable [] read(String file) {
            return null;
        }

        @Override
        public boolean hasGates() {
            return true;
        }
    };

    byte @Nullable [] read(String file);

    /** Whether a function that vector registers can serve moves on to them, where the JVM has them. */
    default boolean hasGates() {
        return false;
    }

    /** The functions that earlier runs called, in the order of their first calls. */
    default List<Integer> functionsUsedBefore() {
        return List.of();
    }

    /** Hears of classes that had to be generated. They only fit each other, and the first gives the group its name. */
    default void keep(List<ClassEmitter> classes, List<byte[]> files) {}

    /** Hears of a class that stands by itself, and returns its file. */
    default byte[] keep(ClassEmitter generated) {
        byte[] file = generated.toBytes();
        keep(List.of(generated), List.of(file));
        return file;
    }

    /** The name of one of a class's files, which leaves out its label. The class's own name can have dots or slashes. */
    static String fileOf(String className, String ending) {
        String name = className.substring(GeneratedLoader.PACKAGE.length());
        int label = name.indexOf(ClassNames.LABEL);
        if (label < 0) {
            return name + ending;
        }
        int piece = name.indexOf('$');
        return name.substring(0, label) + (piece < 0 ? "" : name.substring(piece)) + ending;
    }

    default byte @Nullable [] classFile(String className) {
        return read(fileOf(className, CLASS));
    }
}
