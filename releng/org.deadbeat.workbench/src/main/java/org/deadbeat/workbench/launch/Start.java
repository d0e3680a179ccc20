package org.deadbeat.workbench.launch;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.deadbeat.platform.Screen;
import org.deadbeat.workbench.Examples;
import org.eclipse.equinox.app.IApplication;

/** Starts Eclipse with Deadbeat and the examples, and waits until it is closed. */
public final class Start {
  private Start() {}

  /** Takes the bootstrap Eclipse, the site's zip, this module's target, workspace and examples. */
  public static void main(String[] arguments) throws IOException, InterruptedException {
    if (!Screen.hasDisplay(System.getProperty("os.name"), System.getenv())) {
      throw new IOException("Eclipse needs a display, and DISPLAY is not set");
    }
    Path target = Path.of(arguments[2]);
    Path workspace = Path.of(arguments[3]).toAbsolutePath();
    System.out.println("Installing Deadbeat into a clean Eclipse");
    Workbench workbench =
        Workbench.install(
            Path.of(arguments[0]).normalize(),
            Path.of(arguments[1]).normalize(),
            target.resolve("classes"),
            target.resolve("started"),
            true);
    System.out.println("Starting Eclipse on " + workspace);
    List<String> options = List.of("-D" + Examples.FOLDER_PROPERTY + "=" + arguments[4]);
    ProcessBuilder command = workbench.command(workspace, options).inheritIO();
    int status;
    do {
      // With no native launcher, File > Restart is ours to carry out.
      status = command.start().waitFor();
    } while (status == IApplication.EXIT_RESTART || status == IApplication.EXIT_RELAUNCH);
    if (status != 0) {
      throw new IOException("Eclipse ended with status " + status);
    }
  }
}
