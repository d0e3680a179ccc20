package org.deadbeat.platform;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** An Eclipse installation, started through its launcher jar by the Java that runs the build. */
public record Eclipse(Path home) {
  /** Adds a bundle that lies outside the installation, behind p2's back. */
  public void addBundle(Path location) throws IOException {
    register(List.of(Bundle.at(location)));
  }

  /** Starts to use the Java development tools that lie in its folder, also behind p2's back. */
  public void addJavaTools() throws IOException {
    register(Bundle.allIn(home.resolve("plugins")).stream().filter(Bundle::isJavaTool).toList());
  }

  /** The command that starts this Eclipse. */
  public ProcessBuilder command(List<String> javaOptions, List<String> arguments)
      throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    if (System.getProperty("os.name").startsWith("Mac")) {
      command.add("-XstartOnFirstThread");
    }
    command.addAll(javaOptions);
    command.addAll(List.of("-jar", plugin("org.eclipse.equinox.launcher").toString()));
    command.addAll(List.of("-nosplash", "-consoleLog"));
    command.addAll(arguments);
    return new ProcessBuilder(command);
  }

  /** Runs a command to its end, its output going to {@code log}, which a failure quotes. */
  public static void run(ProcessBuilder command, Path log, Duration limit)
      throws IOException, InterruptedException {
    Process process = command.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    try {
      boolean ended = process.waitFor(limit.toSeconds(), TimeUnit.SECONDS);
      if (!ended || process.exitValue() != 0) {
        String outcome = ended ? "failed" : "did not end in " + limit.toMinutes() + " minutes";
        String output = new String(Files.readAllBytes(log), UTF_8);
        throw new IOException("Eclipse " + outcome + ": " + command.command() + "\n" + output);
      }
    } finally {
      process.destroyForcibly();
    }
  }

  void register(List<Bundle> bundles) throws IOException {
    Path info = home.resolve("configuration/org.eclipse.equinox.simpleconfigurator/bundles.info");
    if (!Files.exists(info)) {
      Files.createDirectories(info.getParent());
      Files.write(info, List.of("#encoding=UTF-8", "#version=1"));
    }
    Files.write(info, bundles.stream().map(Bundle::infoLine).toList(), StandardOpenOption.APPEND);
  }

  Path plugin(String id) throws IOException {
    return Folders.list(home.resolve("plugins")).stream()
        .filter(path -> path.getFileName().toString().startsWith(id + "_"))
        .findFirst()
        .orElseThrow(() -> new IOException(home + " has no bundle " + id));
  }
}
