package dev.porcini.maven;

import dev.porcini.wasm.internal.engine.EngineOptions;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;
import org.apache.maven.project.MavenProject;

/** Stores the code of the modules inside npm packages among the project's classes, where their own glue then finds it. */
@Mojo(
        name = "compile-packages",
        defaultPhase = LifecyclePhase.PROCESS_CLASSES,
        requiresDependencyResolution = ResolutionScope.RUNTIME,
        threadSafe = true)
@SuppressWarnings("NullAway.Init") // Maven sets the fields.
public final class PackagesMojo extends AbstractMojo {
    /** The folder of installed packages. The WebJars and mvnpm jars among the dependencies are searched too. */
    @Parameter(defaultValue = "${project.build.outputDirectory}/node_modules")
    private File packagesDirectory;

    /** Globs for the modules to store, by their paths in that folder or in a jar. Without any, all are stored. */
    @Parameter
    private List<String> includes = new ArrayList<>();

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
        EngineOptions options = EngineOptions.DEFAULT;
        options = fuel ? options.withFuel(0) : options;
        options = allocation ? options.withAllocation(0) : options;
        List<Path> jars = new ArrayList<>();
        for (Artifact artifact : project.getArtifacts()) {
            if (artifact.getFile() != null && artifact.getFile().toString().endsWith(".jar")) {
                jars.add(artifact.getFile().toPath());
            }
        }
        Path classes = Path.of(project.getBuild().getOutputDirectory());
        Path stamps =
                Path.of(project.getBuild().getDirectory(), "porcini", "package-stamps", execution.getExecutionId());
        try {
            new PackageBuild(options, classes, stamps, includes, getLog()).update(packagesDirectory.toPath(), jars);
        } catch (IOException failure) {
            throw new MojoExecutionException("cannot store the packages' modules: " + failure, failure);
        }
    }
}
