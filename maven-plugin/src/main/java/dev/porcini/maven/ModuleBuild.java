package dev.porcini.maven;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.porcini.wasm.internal.aot.StoredFiles;
import dev.porcini.wasm.internal.custom.Warning;
import dev.porcini.wasm.internal.engine.Engine;
import dev.porcini.wasm.internal.engine.EngineOptions;
import dev.porcini.wasm.internal.engine.ModuleBytes;
import dev.porcini.wasm.internal.runtime.trap.ResourceException;
import dev.porcini.wasm.internal.syntax.ModuleException;
import dev.porcini.wasm.internal.text.Escapes;
import dev.porcini.wasm.internal.text.Source;
import dev.porcini.wasm.internal.text.TextException;
import dev.porcini.wasm.internal.text.TextModule;
import dev.porcini.wasm.internal.text.TextOptions;
import dev.porcini.wasm.internal.validation.ValidModule;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugin.logging.Log;
import org.jspecify.annotations.Nullable;

/**
 * Brings the stored code and the interfaces of a project's modules up to date. Each module has a stamp, which is written
 * last: a hash of all that its output depends on, and then the path of its interface.
 */
record ModuleBuild(EngineOptions options, String packageName, Path classes, Path sources, Path stamps, Log log) {
    void update(List<Path> files) throws IOException, MojoFailureException {
        Map<String, Path> byName = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        for (Path file : files) {
            String name = StoredFiles.moduleName(file.getFileName().toString().replaceFirst("\\.[^.]*$", ""));
            Path other = byName.put(name, file);
            if (other != null) {
                throw new MojoFailureException(other + " and " + file + " would both be the module " + name);
            }
        }
        Map<String, Input> inputs = new TreeMap<>();
        JavaNames types = new JavaNames();
        for (Map.Entry<String, Path> module : byName.entrySet()) {
            Path file = module.getValue();
            String type = types.type(module.getKey(), "");
            List<String> stamp = List.of(hashOf(file), packageName.replace('.', '/') + "/" + type + ".java");
            inputs.put(module.getKey(), new Input(file, type, stamp));
        }
        // All removing comes first, since an interface's name may have passed to another module.
        removeOutdated(inputs);
        for (Map.Entry<String, Input> input : inputs.entrySet()) {
            if (Files.exists(stamps.resolve(input.getKey()))) {
                log.info(input.getValue().file.getFileName() + " is up to date");
            } else {
                build(input.getKey(), input.getValue());
            }
        }
    }

    private record Input(Path file, String type, List<String> stamp) {}

    private void removeOutdated(Map<String, Input> inputs) throws IOException {
        try (Stream<Path> all = Files.list(Files.createDirectories(stamps))) {
            for (Path file : all.toList()) {
                String name = file.getFileName().toString();
                List<String> stamp = Files.readAllLines(file);
                Input input = inputs.get(name);
                if (input == null
                        || !input.stamp.equals(stamp)
                        || !Files.exists(sources.resolve(stamp.getLast()))
                        || !new StoredCode(classes).has(name)) {
                    Files.delete(file);
                    removeCode(name);
                    if (stamp.size() == 2) {
                        Files.deleteIfExists(sources.resolve(stamp.getLast()));
                    }
                }
            }
        }
    }

    private void build(String name, Input input) throws IOException, MojoFailureException {
        log.info("Compiling " + input.file.getFileName());
        ValidModule module = validate(input.file);
        // A class that is left from other code would be taken for this module's.
        removeCode(name);
        try {
            new StoredFiles(module, options).writeTo(new StoredCode(classes), name, _ -> {});
        } catch (ResourceException tooLarge) {
            removeCode(name);
            throw new MojoFailureException(input.file + ": " + tooLarge.getMessage(), tooLarge);
        }
        String source = InterfaceSource.of(
                module, name, packageName, input.type, warning -> log.warn(input.file + ": " + warning));
        write(sources.resolve(input.stamp.getLast()), source.getBytes(UTF_8));
        Files.write(stamps.resolve(name), input.stamp);
    }

    private ValidModule validate(Path file) throws IOException, MojoFailureException {
        byte[] contents = Files.readAllBytes(file);
        TextModule text = null;
        try {
            if (file.toString().endsWith(".wat")) {
                text = TextModule.parse(Source.decode(contents), new TextOptions(options.features(), true));
            }
            Engine engine = new Engine(options);
            ValidModule module = engine.validate(text != null ? text.binary() : contents);
            for (Warning warning : engine.warnings(module)) {
                log.warn(describe(file, text, warning.offset(), warning.message()));
            }
            return module;
        } catch (TextException malformed) {
            throw new MojoFailureException(malformed.describe(file.toString()), malformed);
        } catch (ModuleException refused) {
            throw new MojoFailureException(describe(file, text, refused.offset(), refused.reason()), refused);
        }
    }

    private static String describe(Path file, @Nullable TextModule text, int offset, String message) {
        return text != null
                ? text.errorAt(offset, message).describe(file.toString())
                : Escapes.forTerminal(file + ":0x" + Integer.toHexString(offset) + ": " + message);
    }

    private String hashOf(Path file) throws IOException {
        return ModuleBytes.digestOf(String.join(
                        " ",
                        StoredFiles.engineBuild(),
                        file.getFileName().toString(),
                        String.valueOf(options.fuel()),
                        String.valueOf(options.allocation()),
                        ModuleBytes.digestOf(Files.readAllBytes(file)))
                .getBytes(UTF_8));
    }

    private void removeCode(String name) throws IOException {
        new StoredCode(classes).remove(name);
    }

    private static void write(Path file, byte[] contents) throws IOException {
        Files.createDirectories(file.getParent());
        Files.write(file, contents);
    }
}
