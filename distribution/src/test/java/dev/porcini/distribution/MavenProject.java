package dev.porcini.distribution;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Builds copies of the examples outside the checkout, against Porcini as this build made it. */
final class MavenProject {
    private MavenProject() {}

    /** Copies a folder of {@code examples}, runs Maven in it, and returns the copy. */
    static Path build(String example, Path folder, String... arguments) throws IOException, InterruptedException {
        Path source = Run.ROOT.resolve("examples").resolve(example);
        Path project = folder.resolve("project");
        try (Stream<Path> files = Files.walk(source)) {
            for (Path file : files.filter(path -> !path.startsWith(source.resolve("target")))
                    .toList()) {
                Files.copy(file, project.resolve(source.relativize(file).toString()));
            }
        }
        ProcessBuilder maven = Run.command(
                project,
                List.of("mvn", "--batch-mode", "--quiet", "-Dmaven.repo.local=" + repositoryIn(folder)),
                List.of(arguments));
        maven.environment().put("MAVEN_OPTS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
        Run.of(maven, "").output();
        return project;
    }

    /** A repository with Porcini as this build made it. Other groups are links to the user's, which spares downloads. */
    private static Path repositoryIn(Path folder) throws IOException {
        Path repository = Files.createDirectory(folder.resolve("repository"));
        try (Stream<Path> groups = Files.list(Path.of(System.getProperty("porcini.repository")))) {
            for (Path group : groups.filter(path -> !path.endsWith("dev")).toList()) {
                Files.createSymbolicLink(repository.resolve(group.getFileName()), group.toAbsolutePath());
            }
        }
        install(Run.ROOT.resolve("pom.xml"), repository, "porcini", ".pom");
        for (String module : List.of("wasm-engine", "js-api")) {
            install(Run.ROOT.resolve(module).resolve("pom.xml"), repository, module, ".pom");
            install(built(module, ".jar"), repository, module, ".jar");
        }
        return repository;
    }

    private static void install(Path file, Path repository, String artifact, String suffix) throws IOException {
        Path folder = Files.createDirectories(repository.resolve("dev/porcini", artifact, Run.VERSION));
        Files.copy(file, folder.resolve(artifact + "-" + Run.VERSION + suffix));
    }

    static Path built(String module, String suffix) {
        return Run.ROOT.resolve(module, "target", module + "-" + Run.VERSION + suffix);
    }
}
