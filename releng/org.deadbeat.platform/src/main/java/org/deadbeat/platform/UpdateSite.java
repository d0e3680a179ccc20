package org.deadbeat.platform;

import java.io.IOException;
import java.nio.file.Path;

/** Publishes a zipped p2 update site. */
public final class UpdateSite {
  private UpdateSite() {}

  /**
   * Takes the {@link Bootstrap} Eclipse, a folder that holds {@code features} and {@code plugins},
   * the category definition and the zip to write.
   */
  public static void main(String[] arguments) throws IOException, InterruptedException {
    Path zip = Path.of(arguments[3]);
    Provisioner p2 = new Provisioner(Path.of(arguments[0]), zip.resolveSibling("p2"));
    Path repository = Folders.emptied(zip.resolveSibling("repository"));
    p2.publish(Path.of(arguments[1]), repository, repository, "Deadbeat");
    p2.categorize(repository, Path.of(arguments[2]));
    Folders.zip(repository, zip);
    System.out.println("Update site: " + zip);
  }
}
