package dev.porcini.maven;

import dev.porcini.wasm.internal.engine.JvmOptions;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import javax.inject.Inject;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.eclipse.aether.RepositorySystem;
import org.eclipse.aether.artifact.DefaultArtifact;
import org.eclipse.aether.resolution.ArtifactRequest;
import org.eclipse.aether.resolution.ArtifactResolutionException;

/** Writes the JVM's flags for Porcini as a file for {@code java @file}, with Graal's jars in a folder beside it. */
@Mojo(name = "jvm-options", defaultPhase = LifecyclePhase.GENERATE_RESOURCES, threadSafe = true)
@SuppressWarnings("NullAway.Init") // Maven sets the fields.
public final class JvmOptionsMojo extends AbstractMojo {
    /** In the order of {@link JvmOptions#GRAAL_JARS}. */
    private static final List<String> GRAAL_ARTIFACTS = List.of(
            "org.graalvm.compiler:compiler",
            "org.graalvm.sdk:word",
            "org.graalvm.sdk:collections",
            "org.graalvm.truffle:truffle-compiler");

    /** The file to write. */
    @Parameter(defaultValue = "${project.build.directory}/porcini/jvm.options")
    private File optionsFile;

    @Parameter(defaultValue = "${session}", readonly = true)
    private MavenSession session;

    @Parameter(defaultValue = "${plugin.artifactMap}", readonly = true)
    private Map<String, Artifact> ownArtifacts;

    private final RepositorySystem repositories;

    @Inject
    public JvmOptionsMojo(RepositorySystem repositories) {
        this.repositories = repositories;
    }

    @Override
    public void execute() throws MojoExecutionException {
        Path file = optionsFile.toPath().toAbsolutePath();
        try {
            Path graal = Files.createDirectories(file.resolveSibling("graal"));
            for (int i = 0; i < GRAAL_ARTIFACTS.size(); i++) {
                Path jar = resolve(GRAAL_ARTIFACTS.get(i));
                Path copy = graal.resolve(JvmOptions.GRAAL_JARS.get(i));
                if (!Files.exists(copy) || Files.mismatch(jar, copy) >= 0) {
                    Files.copy(jar, copy, StandardCopyOption.REPLACE_EXISTING);
                }
            }
            List<String> lines = JvmOptions.lines(graal);
            if (!Files.exists(file) || !Files.readAllLines(file).equals(lines)) {
                getLog().info("Writing " + file);
                Files.write(file, lines);
            }
        } catch (IOException | ArtifactResolutionException failure) {
            throw new MojoExecutionException("cannot write " + file + ": " + failure.getMessage(), failure);
        }
    }

    /** Graal must have the version of the engine's Truffle. */
    private Path resolve(String artifact) throws ArtifactResolutionException {
        String version = Objects.requireNonNull(ownArtifacts.get("org.graalvm.truffle:truffle-api"))
                .getVersion();
        ArtifactRequest request = new ArtifactRequest(
                new DefaultArtifact(artifact + ":" + version),
                session.getCurrentProject().getRemoteProjectRepositories(),
                null);
        return repositories
                .resolveArtifact(session.getRepositorySession(), request)
                .getArtifact()
                .getFile()
                .toPath();
    }
}
