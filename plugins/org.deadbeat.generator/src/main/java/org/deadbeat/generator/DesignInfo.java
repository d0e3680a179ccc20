package org.deadbeat.generator;

import java.util.List;

/**
 * What the model says of a design besides its numbers.
 *
 * @param packageName segments joined by dots; empty if there is no package
 * @param name the design's name, which names its files
 * @param plantName the plant's name
 * @param modelFileName the model's file name with no folder, so that output is the same anywhere
 * @param comment the text of the design's documentation comment; may be empty
 * @param plantComment the same of the plant
 */
public record DesignInfo(
    String packageName,
    String name,
    String plantName,
    String modelFileName,
    String comment,
    String plantComment) {
  /** Refuses a package or name that would not stay one step of a path. */
  public DesignInfo {
    split(packageName).forEach(DesignInfo::requireFileName);
    requireFileName(name);
  }

  /** The segments of the package, outermost first. */
  public List<String> packageSegments() {
    return split(packageName);
  }

  /** The package and the name, joined by a dot. */
  public String qualifiedName() {
    return packageName.isEmpty() ? name : packageName + "." + name;
  }

  private static List<String> split(String packageName) {
    return packageName.isEmpty() ? List.of() : List.of(packageName.split("\\.", -1));
  }

  private static void requireFileName(String name) {
    boolean usable = !name.isEmpty();
    for (int i = 0; i < name.length(); i++) {
      usable &= name.charAt(i) >= ' ' && "./\\:*?\"'<>|".indexOf(name.charAt(i)) < 0;
    }
    if (!usable) {
      throw new IllegalArgumentException("'" + name + "' cannot name a file");
    }
  }
}
