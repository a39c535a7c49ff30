package dev.porcini.maven;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.lang.model.SourceVersion;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;

/** Stores modules and their code among the project's classes, and generates a Java interface for each. */
@Mojo(name = "compile", defaultPhase = LifecyclePhase.GENERATE_SOURCES, threadSafe = true)
@SuppressWarnings("NullAway.Init") // Maven sets the fields.
public final class CompileMojo extends StoringMojo {
    /** The folder whose .wasm and .wat files are compiled. */
    @Parameter(defaultValue = "${project.basedir}/src/main/wasm")
    private File sourceDirectory;

    /** The package of the interfaces. */
    @Parameter(defaultValue = "${project.groupId}")
    private String packageName;

    @Override
    public void execute() throws MojoExecutionException, MojoFailureException {
        if (!SourceVersion.isName(packageName)) {
            throw new MojoFailureException(packageName + " is no name of a Java package: set <packageName>");
        } else if (!sourceDirectory.isDirectory()) {
            throw new MojoFailureException(sourceDirectory + " is no folder: set <sourceDirectory>");
        }
        Path sources = Path.of(project.getBuild().getDirectory(), "generated-sources", "porcini");
        try {
            new ModuleBuild(options(), packageName, classes(), sources, stampsIn("stamps"), getLog()).update(modules());
        } catch (IOException failure) {
            throw new MojoExecutionException(
                    "cannot build the modules in " + sourceDirectory + ": " + failure, failure);
        }
        project.addCompileSourceRoot(sources.toString());
    }

    private List<Path> modules() throws IOException {
        try (Stream<Path> files = Files.list(sourceDirectory.toPath())) {
            return files.filter(file ->
                            file.toString().endsWith(".wasm") || file.toString().endsWith(".wat"))
                    .sorted()
                    .toList();
        }
    }
}
