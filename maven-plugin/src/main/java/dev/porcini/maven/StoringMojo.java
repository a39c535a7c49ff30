package dev.porcini.maven;

import dev.porcini.wasm.internal.engine.EngineOptions;
import java.nio.file.Path;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;

/** A goal that stores modules' code among the project's classes. */
@SuppressWarnings("NullAway.Init") // Maven sets the fields.
public abstract class StoringMojo extends AbstractMojo {
    /** Whether the code counts fuel, as it must for an engine that sets any. */
    @Parameter(defaultValue = "false")
    private boolean fuel;

    /** Whether the code counts allocation, as it must for an engine that has that budget. */
    @Parameter(defaultValue = "false")
    private boolean allocation;

    @Parameter(defaultValue = "${project}", readonly = true)
    MavenProject project;

    @Parameter(defaultValue = "${mojoExecution}", readonly = true)
    private MojoExecution execution;

    final EngineOptions options() {
        EngineOptions options = fuel ? EngineOptions.DEFAULT.withFuel(0) : EngineOptions.DEFAULT;
        return allocation ? options.withAllocation(0) : options;
    }

    final Path classes() {
        return Path.of(project.getBuild().getOutputDirectory());
    }

    /** This execution's own folder of stamps, below one that its goal names. */
    final Path stampsIn(String folder) {
        return Path.of(project.getBuild().getDirectory(), "porcini", folder, execution.getExecutionId());
    }
}
