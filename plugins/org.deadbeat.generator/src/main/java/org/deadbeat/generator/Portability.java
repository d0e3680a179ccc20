package org.deadbeat.generator;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.deadbeat.generator.internal.code.Identifiers;

/** Tells of names that make good files here, and trouble on Windows or in C. */
public final class Portability {
  /** One such trouble, as a line with no full stop, and whole sentences on what to do. */
  public record Concern(String message, String remedy) {}

  /** With any extension too. Windows takes raised digits for digits. */
  private static final Pattern DEVICE =
      Pattern.compile("(?i)con|prn|aux|nul|(com|lpt)[0-9\u00B9\u00B2\u00B3]");

  private Portability() {}

  /** The concerns about a design that writes files with these paths. */
  public static List<Concern> concerns(DesignInfo info, List<String> paths) {
    List<Concern> concerns = new ArrayList<>();
    Stream.concat(info.packageSegments().stream(), Stream.of(info.name()))
        .filter(step -> DEVICE.matcher(step).matches())
        .distinct()
        .forEach(
            step ->
                concerns.add(
                    new Concern(
                        "Windows keeps the name '"
                            + step
                            + "' for a device, and allows no such file or folder",
                        "Rename it, if these files are to be built or checked out there.")));
    if (paths.stream().anyMatch(path -> path.endsWith(".h"))) {
      addThoseOfC(info.name(), concerns);
    }
    return concerns;
  }

  private static void addThoseOfC(String name, List<Concern> concerns) {
    if (Identifiers.isStandardHeader(name)) {
      String standard = name.toLowerCase(Locale.ROOT);
      concerns.add(
          new Concern(
              "%s.h hides C's <%s.h> if its folder is on the include path%s"
                  .formatted(name, standard, name.equals(standard) ? "" : " on Windows or macOS"),
              "Under GCC and Clang it passes the standard header on. For another compiler, keep the"
                  + " folder off the include path, or rename the design."));
    }
    if (name.startsWith("_")) {
      concerns.add(
          new Concern(
              "C keeps names such as '" + name + "_step' for the compiler and its library",
              "They seldom clash, but MISRA C and -Wreserved-identifier refuse them. Start the"
                  + " design's name with a letter."));
    }
  }
}
