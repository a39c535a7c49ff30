package dev.porcini.distribution;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Builds copies of the examples outside the checkout, against Porcini as this build made it. */
final class MavenProject {
    private MavenProject() {}

    /** Copies one of the examples, runs Maven in it, and returns the copy. */
    static Path build(String example, Path folder, String... arguments) throws IOException, InterruptedException {
        Path source = Run.ROOT.resolve("examples").resolve(example);
        Path project = folder.resolve("project");
        try (Stream<Path> files = Files.walk(source)) {
            for (Path file : files.filter(path -> !path.startsWith(source.resolve("target")))
                    .toList()) {
                Files.copy(file, project.resolve(source.relativize(file).toString()));
            }
        }
        fillRepository(repositoryOf(project));
        run(project, arguments);
        return project;
    }

    /** Runs Maven in a copy that has been built, and returns what it prints. */
    static String run(Path project, String... arguments) throws IOException, InterruptedException {
        ProcessBuilder maven = Run.command(
                project,
                List.of("mvn", "--batch-mode", "-Dmaven.repo.local=" + repositoryOf(project)),
                List.of(arguments));
        maven.environment().put("MAVEN_OPTS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
        return Run.of(maven, "").output();
    }

    private static Path repositoryOf(Path project) {
        return project.resolveSibling("repository");
    }

    /** A repository with Porcini as this build made it. Other groups are links to the user's, which spares downloads. */
    private static void fillRepository(Path repository) throws IOException {
        Files.createDirectory(repository);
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
        String plugin = "porcini-maven-plugin";
        Path module = Run.ROOT.resolve("maven-plugin");
        install(module.resolve("pom.xml"), repository, plugin, ".pom");
        install(module.resolve("target", plugin + "-" + Run.VERSION + ".jar"), repository, plugin, ".jar");
    }

    private static void install(Path file, Path repository, String artifact, String suffix) throws IOException {
        Path folder = Files.createDirectories(repository.resolve("dev/porcini", artifact, Run.VERSION));
        Files.copy(file, folder.resolve(artifact + "-" + Run.VERSION + suffix));
    }

    static Path built(String module, String suffix) {
        return Run.ROOT.resolve(module, "target", module + "-" + Run.VERSION + suffix);
    }
}
