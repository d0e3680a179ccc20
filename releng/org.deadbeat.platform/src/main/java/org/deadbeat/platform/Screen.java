package org.deadbeat.platform;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Somewhere to show a workbench: the user's display, or an Xvfb that lives until it is closed. */
public final class Screen implements AutoCloseable {
  private final @Nullable Process server;
  private final Map<String, String> variables;

  private Screen(@Nullable Process server, Map<String, String> variables) {
    this.server = server;
    this.variables = variables;
  }

  /** Whether programs started on this system with this environment have a display. */
  public static boolean hasDisplay(String system, Map<String, String> environment) {
    return system.startsWith("Windows")
        || system.startsWith("Mac")
        || !environment.getOrDefault("DISPLAY", "").isEmpty()
        || !environment.getOrDefault("WAYLAND_DISPLAY", "").isEmpty();
  }

  /** The display if there is one, else a new Xvfb if that is on the path, else nothing. */
  public static Optional<Screen> open(String system, Map<String, String> environment)
      throws IOException {
    if (hasDisplay(system, environment)) {
      return Optional.of(new Screen(null, Map.of()));
    }
    Optional<Path> xvfb =
        Pattern.compile(File.pathSeparator)
            .splitAsStream(environment.getOrDefault("PATH", ""))
            .map(folder -> Path.of(folder, "Xvfb"))
            .filter(Files::isExecutable)
            .findFirst();
    return xvfb.isEmpty() ? Optional.empty() : Optional.of(start(xvfb.get()));
  }

  private static Screen start(Path xvfb) throws IOException {
    // Xvfb picks a free display and prints its number once it is ready.
    Process server =
        new ProcessBuilder(
                xvfb.toString(),
                "-displayfd",
                "1",
                "-nolisten",
                "tcp",
                "-screen",
                "0",
                "1440x900x24")
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    String number = server.inputReader(US_ASCII).readLine();
    if (number == null) {
      throw new IOException(xvfb + " ended without opening a display");
    }
    return new Screen(server, Map.of("DISPLAY", ":" + number, "NO_AT_BRIDGE", "1"));
  }

  /** Makes the command use this screen. */
  public ProcessBuilder showing(ProcessBuilder command) {
    command.environment().putAll(variables);
    return command;
  }

  @Override
  public void close() {
    if (server != null) {
      server.destroy();
    }
  }
}
