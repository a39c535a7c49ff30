package dev.porcini.shell.tools;

import dev.porcini.shell.io.Failure;
import dev.porcini.shell.io.ModuleFile;
import dev.porcini.shell.io.StandardStreams;
import dev.porcini.shell.programs.JarMain;
import dev.porcini.wasm.internal.aot.JarWriter;
import dev.porcini.wasm.internal.aot.StoredFiles;
import dev.porcini.wasm.internal.engine.Engine;
import dev.porcini.wasm.internal.engine.EngineOptions;
import dev.porcini.wasm.internal.runtime.trap.ResourceException;
import dev.porcini.wasm.internal.validation.ValidModule;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import picocli.CommandLine.Command;

/** {@code porcini compile}. */
@Command(
        description = "Compiles a module to a jar that runs by itself, and that Java programs can use as a library.",
        footer = {
            "  porcini compile hello.wasm -o hello.jar && java -jar hello.jar",
            "  porcini compile old.jar -o new.jar"
        })
public final class CompileCommand extends Conversion {
    public CompileCommand(StandardStreams streams) {
        super(streams);
    }

    @Override
    Output.Contents convert(ModuleFile file, Progress progress) {
        refuseTerminal(file);
        validate(file, progress);
        // The limits are those that the jar will run under.
        ValidModule module = file.compile(new Engine(EngineOptions.DEFAULT.withFeatures(features())))
                .module();
        String name = StoredFiles.moduleName(file.moduleName());
        progress.begin("compiling " + file.name());
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (JarWriter jar = new JarWriter(bytes)) {
            jar.addManifest(name, JarMain.class);
            jar.addModule(
                    name,
                    module,
                    EngineOptions.DEFAULT,
                    done -> progress.reach(done, module.bodies().size()));
            jar.addRuntime(JarMain.class, ModuleFile.class);
        } catch (ResourceException e) {
            throw Failure.in(file.name(), String.valueOf(e.getMessage()));
        } catch (IOException e) {
            throw Failure.of("compile", file.name(), e);
        }
        return bytes::writeTo;
    }
}
