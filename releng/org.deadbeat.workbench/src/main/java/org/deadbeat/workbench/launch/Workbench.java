package org.deadbeat.workbench.launch;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.deadbeat.platform.Eclipse;
import org.deadbeat.platform.Provisioner;

/** A clean Eclipse into which the p2 director has installed Deadbeat from its update site. */
record Workbench(Eclipse eclipse) {
  private static final String FEATURE = "org.deadbeat.feature";

  /** Installs under {@code folder}, and adds this module's bundle, which is in {@code classes}. */
  static Workbench install(Path bootstrap, Path site, Path classes, Path folder, boolean javaTools)
      throws IOException, InterruptedException {
    Provisioner p2 = new Provisioner(bootstrap, folder.resolve("p2"));
    Eclipse eclipse = p2.installPlatform(folder.resolve("eclipse"), javaTools);
    p2.installFeature(site, FEATURE, eclipse);
    eclipse.addBundle(classes);
    return new Workbench(eclipse);
  }

  /** Takes the same places as {@link #install}, and a later site. */
  void update(Path bootstrap, Path site, Path classes, Path folder)
      throws IOException, InterruptedException {
    new Provisioner(bootstrap, folder.resolve("p2")).updateFeature(site, FEATURE, eclipse);
    eclipse.addBundle(classes);
  }

  ProcessBuilder command(Path workspace, List<String> javaOptions, String... arguments)
      throws IOException {
    List<String> all = new ArrayList<>(List.of(arguments));
    all.addAll(List.of("-product", "org.deadbeat.workbench.product"));
    all.addAll(List.of("-data", workspace.toString()));
    return eclipse.command(javaOptions, all);
  }
}
