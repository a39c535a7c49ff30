package dev.porcini.shell.session;

import dev.porcini.js.Platform;
import dev.porcini.shell.io.UsageException;
import dev.porcini.shell.programs.ProgramRequest;
import java.util.List;
import java.util.Map;

/**
 * The platform of a {@link Session}.
 *
 * @param environment {@code process.env}
 */
public record PlatformSettings(Platform platform, Map<String, String> environment) {
    public static final PlatformSettings WORKER = new PlatformSettings(Platform.WORKER, Map.of());

    /** Takes the values of {@code --platform} and {@code --env} as they were typed. */
    public static PlatformSettings of(List<String> platforms, List<String> variables) {
        Platform platform = Platform.WORKER;
        for (String name : platforms) {
            platform = switch (name) {
                case "worker" -> Platform.WORKER;
                case "node" -> Platform.NODE;
                default -> throw new UsageException("--platform must be worker or node, not '" + name + "'");
            };
        }
        if (variables.isEmpty()) {
            return new PlatformSettings(platform, Map.of());
        } else if (platform != Platform.NODE) {
            throw new UsageException("--env needs --platform=node, since a worker has no environment");
        }
        try {
            return new PlatformSettings(platform, ProgramRequest.environmentOf(variables));
        } catch (IllegalArgumentException e) {
            throw new UsageException(String.valueOf(e.getMessage()));
        }
    }
}
