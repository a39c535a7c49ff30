package dev.porcini.maven;

import dev.porcini.wasm.internal.aot.StoredFiles;
import dev.porcini.wasm.internal.engine.Engine;
import dev.porcini.wasm.internal.engine.EngineOptions;
import dev.porcini.wasm.internal.engine.ModuleBytes;
import dev.porcini.wasm.internal.runtime.trap.ResourceException;
import dev.porcini.wasm.internal.syntax.ModuleException;
import dev.porcini.wasm.internal.text.Escapes;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugin.logging.Log;

/**
 * Brings the stored code of packages' modules up to date. A module is named after its digest, and its binary stays where the
 * package has it. Its stamp is written last, and says what else the code depends on.
 */
record PackageBuild(EngineOptions options, Path classes, Path stamps, List<String> includes, Log log) {
    private static final String IN_JARS = "/META-INF/resources";

    void update(Path packages, List<Path> jars) throws IOException, MojoFailureException {
        Files.createDirectories(stamps);
        Set<String> names = new HashSet<>();
        storeAllIn(packages, names);
        for (Path jar : jars) {
            try (FileSystem files = FileSystems.newFileSystem(jar)) {
                storeAllIn(files.getPath(IN_JARS), names);
            }
        }
        try (Stream<Path> all = Files.list(stamps)) {
            for (Path stamp : all.toList()) {
                if (!names.contains(stamp.getFileName().toString())) {
                    new StoredCode(classes).remove(stamp.getFileName().toString());
                    Files.delete(stamp);
                }
            }
        }
        if (names.isEmpty()) {
            log.warn("no .wasm file is in " + packages + " or in a dependency: see <packagesDirectory> and <includes>");
        }
    }

    private void storeAllIn(Path folder, Set<String> names) throws IOException, MojoFailureException {
        if (Files.isDirectory(folder)) {
            Path real = folder.toRealPath();
            try (Stream<Path> files = Files.walk(real)) {
                for (Path file : files.sorted().toList()) {
                    if (file.toString().endsWith(".wasm")
                            && Files.isRegularFile(file)
                            && isIncluded(real.relativize(file))) {
                        store(Escapes.forTerminal(real.relativize(file).toString()), Files.readAllBytes(file), names);
                    }
                }
            }
        }
    }

    private boolean isIncluded(Path path) throws MojoFailureException {
        for (String glob : includes) {
            try {
                if (path.getFileSystem().getPathMatcher("glob:" + glob).matches(path)) {
                    return true;
                }
            } catch (PatternSyntaxException malformed) {
                throw new MojoFailureException(
                        "<includes> has the bad glob " + glob + ": " + malformed.getDescription(), malformed);
            }
        }
        return includes.isEmpty();
    }

    /** A package is not the user's to mend, and may never load this file. So a bad module is only a warning. */
    private void store(String shown, byte[] binary, Set<String> names) throws IOException {
        String name = "sha256-" + ModuleBytes.digestOf(binary);
        StoredCode code = new StoredCode(classes);
        Path stamp = stamps.resolve(name);
        String settings = StoredFiles.engineBuild() + " " + options.fuel() + " " + options.allocation();
        if (!names.add(name)) {
            return;
        } else if (code.has(name)
                && Files.exists(stamp)
                && Files.readString(stamp).equals(settings)) {
            log.info(shown + " is up to date");
            return;
        }
        log.info("Compiling " + shown);
        Files.deleteIfExists(stamp);
        code.remove(name);
        try {
            new StoredFiles(new Engine(options).validate(binary), options).writeCodeTo(code, name, _ -> {});
            Files.writeString(stamp, settings);
        } catch (ModuleException refused) {
            log.warn(shown + ":0x" + Integer.toHexString(refused.offset()) + ": "
                    + Escapes.forTerminal(refused.reason()) + "; no code is stored for it");
        } catch (ResourceException tooLarge) {
            code.remove(name);
            log.warn(shown + ": " + tooLarge.getMessage() + "; no code is stored for it");
        }
    }
}
