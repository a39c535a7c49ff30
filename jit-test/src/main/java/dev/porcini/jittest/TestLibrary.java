package dev.porcini.jittest;

import dev.porcini.shell.io.UsageException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * The folder of scripts that a test loads from.
 *
 * @param hasPrologue whether the tree is laid out as SpiderMonkey's is, so that it takes nothing from Porcini's library
 */
record TestLibrary(Path folder, boolean hasPrologue) {
    private static final String PROLOGUE = "prologue.js";

    /**
     * The nearest {@code lib} above a test that belongs to its tree, or else Porcini's. One belongs to the tree if it
     * has a prologue, or lies beside a folder named {@code tests} or in the folder that the user named.
     */
    static TestLibrary of(Path file, Path start) {
        Path named = start.toAbsolutePath().normalize();
        for (Path below = file.toAbsolutePath().normalize(); below.getParent() != null; below = below.getParent()) {
            Path lib = below.resolveSibling("lib");
            boolean hasPrologue = Files.isRegularFile(lib.resolve(PROLOGUE));
            if (hasPrologue
                    || (Files.isDirectory(lib) && (below.endsWith("tests") || named.equals(below.getParent())))) {
                return new TestLibrary(lib, hasPrologue);
            }
        }
        return new TestLibrary(builtIn(), false);
    }

    /** The launcher says where Porcini's own files are. */
    static Path builtIn() {
        Path library = Path.of(System.getProperty("porcini.root", "."), "jit-test", "lib");
        if (!Files.isDirectory(library)) {
            throw new UsageException("the tests' library is not at '" + library + "'; set the property porcini.root");
        }
        return library.toAbsolutePath().normalize();
    }

    /** The scripts that run before every test. */
    List<Path> prelude() {
        return hasPrologue
                ? List.of(folder.resolve(PROLOGUE))
                : List.of(builtIn().resolve("asserts.js"), builtIn().resolve("wasm.js"));
    }

    /** One of its files, for which Porcini's library may stand in. */
    Path file(String name) {
        Path own = folder.resolve(name);
        return hasPrologue || Files.exists(own) || !Files.exists(builtIn().resolve(name))
                ? own
                : builtIn().resolve(name);
    }
}
