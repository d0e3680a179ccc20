package org.deadbeat.platform;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;

/** An OSGi bundle on disk, as a jar or a folder. */
record Bundle(String id, String version, Path location, boolean fragment) {
  /** The bundles that Eclipse starts by itself, with their start levels. */
  private static final Map<String, Integer> STARTED =
      Map.of(
          "org.eclipse.equinox.simpleconfigurator", 1,
          "org.apache.felix.scr", 2,
          "org.eclipse.equinox.common", 2,
          "org.eclipse.equinox.event", 2,
          "org.eclipse.core.runtime", 4);

  private static final int DEFAULT_START_LEVEL = 4;

  static Bundle at(Path location) throws IOException {
    Attributes headers = manifest(location).getMainAttributes();
    String name = headers.getValue("Bundle-SymbolicName");
    if (name == null) {
      throw new IOException(location + " is not an OSGi bundle");
    }
    return new Bundle(
        name.replaceFirst(";.*", "").strip(),
        headers.getValue("Bundle-Version"),
        location,
        headers.getValue("Fragment-Host") != null);
  }

  static List<Bundle> allIn(Path folder) throws IOException {
    List<Bundle> bundles = new ArrayList<>();
    for (Path entry : Folders.list(folder)) {
      bundles.add(at(entry));
    }
    return bundles;
  }

  static Manifest manifest(Path location) throws IOException {
    if (Files.isDirectory(location)) {
      try (InputStream in = Files.newInputStream(location.resolve(JarFile.MANIFEST_NAME))) {
        return new Manifest(in);
      }
    }
    try (JarFile jar = new JarFile(location.toFile(), false)) {
      return jar.getManifest();
    }
  }

  boolean isJavaTool() {
    return id.startsWith("org.eclipse.jdt");
  }

  boolean started() {
    return STARTED.containsKey(id);
  }

  int startLevel() {
    return STARTED.getOrDefault(id, DEFAULT_START_LEVEL);
  }

  /** This bundle's line in the simple configurator's {@code bundles.info}. */
  String infoLine() {
    String uri = location.toFile().toURI().toASCIIString().replace(",", "%2C");
    return String.join(",", id, version, uri, "" + startLevel(), "" + started());
  }
}
