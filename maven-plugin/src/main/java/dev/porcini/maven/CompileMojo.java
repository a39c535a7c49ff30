package dev.porcini.maven;

import dev.porcini.wasm.internal.engine.EngineOptions;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.lang.model.SourceVersion;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;

/** Stores modules and their code among the project's classes, and generates a Java interface for each. */
@Mojo(name = "compile", defaultPhase = LifecyclePhase.GENERATE_SOURCES, threadSafe = true)
@SuppressWarnings("NullAway.Init") // Maven sets the fields.
public final class CompileMojo extends AbstractMojo {
    /** The folder whose .wasm and .wat files are compiled. */
    @Parameter(defaultValue = "${project.basedir}/src/main/wasm")
    private File sourceDirectory;

    /** The package of the interfaces. */
    @Parameter(defaultValue = "${project.groupId}")
    private String packageName;

    /** Whether the code counts fuel, as it must for an engine that sets any. */
    @Parameter(defaultValue = "false")
    private boolean fuel;

    /** Whether the code counts allocation, as it must for an engine that has that budget. */
    @Parameter(defaultValue = "false")
    private boolean allocation;

    @Parameter(defaultValue = "${project}", readonly = true)
    private MavenProject project;

    @Parameter(defaultValue = "${mojoExecution}", readonly = true)
    private MojoExecution execution;

    @Override
    public void execute() throws MojoExecutionException, MojoFailureException {
        if (!SourceVersion.isName(packageName)) {
            throw new MojoFailureException(packageName + " is no name of a Java package: set <packageName>");
        } else if (!sourceDirectory.isDirectory()) {
            throw new MojoFailureException(sourceDirectory + " is no folder: set <sourceDirectory>");
        }
        EngineOptions options = EngineOptions.DEFAULT;
        options = fuel ? options.withFuel(0) : options;
        options = allocation ? options.withAllocation(0) : options;
        Path target = Path.of(project.getBuild().getDirectory());
        Path sources = target.resolve("generated-sources", "porcini");
        Path classes = Path.of(project.getBuild().getOutputDirectory());
        Path stamps = target.resolve("porcini", "stamps", execution.getExecutionId());
        try {
            new ModuleBuild(options, packageName, classes, sources, stamps, getLog()).update(modules());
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
