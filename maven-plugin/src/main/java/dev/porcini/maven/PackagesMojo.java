package dev.porcini.maven;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;

/** Stores the code of the modules inside npm packages among the project's classes, where their own glue then finds it. */
@Mojo(
        name = "compile-packages",
        defaultPhase = LifecyclePhase.PROCESS_CLASSES,
        requiresDependencyResolution = ResolutionScope.RUNTIME,
        threadSafe = true)
@SuppressWarnings("NullAway.Init") // Maven sets the fields.
public final class PackagesMojo extends StoringMojo {
    /** The folder of installed packages. The WebJars and mvnpm jars among the dependencies are searched too. */
    @Parameter(defaultValue = "${project.build.outputDirectory}/node_modules")
    private File packagesDirectory;

    /** Globs for the modules to store, by their paths in that folder or in a jar. Without any, all are stored. */
    @Parameter
    private List<String> includes = new ArrayList<>();

    @Override
    public void execute() throws MojoExecutionException, MojoFailureException {
        List<Path> jars = new ArrayList<>();
        for (Artifact artifact : project.getArtifacts()) {
            if (artifact.getFile() != null && artifact.getFile().toString().endsWith(".jar")) {
                jars.add(artifact.getFile().toPath());
            }
        }
        try {
            new PackageBuild(options(), classes(), stampsIn("package-stamps"), includes, getLog())
                    .update(packagesDirectory.toPath(), jars);
        } catch (IOException failure) {
            throw new MojoExecutionException("cannot store the packages' modules: " + failure, failure);
        }
    }
}
