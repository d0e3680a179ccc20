package org.deadbeat.workbench.launch;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.deadbeat.platform.Eclipse;
import org.deadbeat.platform.Provisioner;

/** A clean Eclipse into which the p2 director has installed Deadbeat from its update site. */
record Workbench(Eclipse eclipse) {
  /** Installs under {@code folder}, and adds this module's bundle, which is in {@code classes}. */
  static Workbench install(Path bootstrap, Path site, Path classes, Path folder, boolean javaTools)
      throws IOException, InterruptedException {
    Provisioner p2 = new Provisioner(bootstrap, folder.resolve("p2"));
    Eclipse eclipse = p2.installPlatform(folder.resolve("eclipse"), javaTools);
    p2.installFeature(site, "org.deadbeat.feature", eclipse);
    eclipse.addBundle(classes);
    return new Workbench(eclipse);
  }

  ProcessBuilder command(Path workspace, List<String> javaOptions, String... arguments)
      throws IOException {
    List<String> all = new ArrayList<>(List.of(arguments));
    all.addAll(List.of("-product", "org.deadbeat.workbench.product"));
    all.addAll(List.of("-data", workspace.toString()));
    return eclipse.command(javaOptions, all);
  }
}
