package org.deadbeat.platform;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** p2's publishers and director. Every repository is a local file, so no network is used. */
public final class Provisioner {
  private static final String PRODUCT = "org.deadbeat.platform.ide";
  private static final String PROFILE = "Deadbeat";
  private static final List<String> SHORT_RUN =
      List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Declipse.p2.mirrors=false");

  private final Eclipse bootstrap;
  private final Path scratch;

  /** Runs the p2 of the Eclipse that {@link Bootstrap} made, keeping its own files in scratch. */
  public Provisioner(Path bootstrap, Path scratch) throws IOException {
    this.bootstrap = new Eclipse(bootstrap);
    this.scratch = Folders.emptied(scratch);
  }

  /** Publishes the {@code features} and {@code plugins} folders of {@code source}. */
  void publish(Path source, Path metadata, Path artifacts, String name)
      throws IOException, InterruptedException {
    run(
        "publisher.FeaturesAndBundlesPublisher",
        List.of("-source", source.toString(), "-publishArtifacts", "-compress"),
        List.of("-metadataRepository", location(metadata), "-metadataRepositoryName", name),
        List.of("-artifactRepository", location(artifacts), "-artifactRepositoryName", name));
  }

  void categorize(Path repository, Path categories) throws IOException, InterruptedException {
    run(
        "publisher.CategoryPublisher",
        List.of("-metadataRepository", location(repository), "-compress"),
        List.of("-categoryDefinition", location(categories), "-categoryQualifier", "org.deadbeat"));
  }

  /** Installs a plain Eclipse, managed by p2 as a downloaded one is, in place of {@code home}. */
  public Eclipse installPlatform(Path home, boolean javaTools)
      throws IOException, InterruptedException {
    Path repository = scratch.resolve("platform");
    Eclipse eclipse = new Eclipse(Folders.emptied(home));
    // Straight into its bundle pool, which spares the director a copy and two checks of each jar.
    publish(bootstrap.home(), repository, home, "Eclipse");
    Path product =
        Files.writeString(scratch.resolve("platform.product"), productDefinition(javaTools));
    run(
        "publisher.ProductPublisher",
        List.of(
            "-metadataRepository",
            location(repository),
            "-artifactRepository",
            location(repository)),
        List.of("-productFile", product.toString(), "-append"),
        List.of("-flavor", "tooling", "-configs", "ANY"));
    direct(uri(repository), PRODUCT, eclipse);
    return eclipse;
  }

  /** Installs a feature from a zipped update site. */
  public void installFeature(Path site, String feature, Eclipse eclipse)
      throws IOException, InterruptedException {
    direct("jar:" + uri(site) + "!/", feature + ".feature.group", eclipse);
  }

  /** Replaces an installed feature by the highest version on a zipped update site. */
  public void updateFeature(Path site, String feature, Eclipse eclipse)
      throws IOException, InterruptedException {
    String unit = feature + ".feature.group";
    direct("jar:" + uri(site) + "!/", unit, eclipse, "-uninstallIU", unit);
  }

  private void direct(String repository, String unit, Eclipse eclipse, String... more)
      throws IOException, InterruptedException {
    String home = eclipse.home().toString();
    run(
        "director",
        List.of("-repository", repository, "-installIU", unit),
        List.of(more),
        List.of("-destination", home, "-bundlepool", home, "-profile", PROFILE),
        List.of("-profileProperties", "org.eclipse.update.install.features=true"));
  }

  private String productDefinition(boolean javaTools) throws IOException {
    StringBuilder plugins = new StringBuilder();
    StringBuilder started = new StringBuilder();
    for (Bundle bundle : Bundle.allIn(bootstrap.home().resolve("plugins"))) {
      if (bundle.isJavaTool() && !javaTools) {
        continue;
      }
      plugins.append("<plugin id='%s' fragment='%s'/>".formatted(bundle.id(), bundle.fragment()));
      if (bundle.started()) {
        started.append(
            "<plugin id='%s' autoStart='true' startLevel='%s'/>"
                .formatted(bundle.id(), bundle.startLevel()));
      }
    }
    return """
    <?xml version='1.0' encoding='UTF-8'?>
    <product uid='%s' name='Eclipse' version='4.31.0' application='org.eclipse.ui.ide.workbench'
        useFeatures='false' includeLaunchers='false'>
      <plugins>%s</plugins>
      <configurations>%s</configurations>
    </product>
    """
        .formatted(PRODUCT, plugins, started);
  }

  @SafeVarargs
  private void run(String application, List<String>... options)
      throws IOException, InterruptedException {
    List<String> arguments = new ArrayList<>();
    arguments.addAll(List.of("-application", "org.eclipse.equinox.p2." + application));
    arguments.addAll(List.of("-data", scratch.resolve("workspace").toString()));
    for (List<String> group : options) {
      arguments.addAll(group);
    }
    Path log = scratch.resolve(application + ".log");
    Eclipse.run(bootstrap.command(SHORT_RUN, arguments), log, Duration.ofMinutes(10));
  }

  /** The publishers escape a location by themselves, and would cut it off at a hash. */
  private static String location(Path path) throws IOException {
    String location = path.toFile().toURI().getPath();
    if (location.contains("#")) {
      throw new IOException("p2 cannot publish into a path that holds a '#': " + path);
    }
    return "file:" + location;
  }

  /** The director takes a list of URIs, which it splits at commas. */
  private static String uri(Path path) {
    return path.toFile().toURI().toASCIIString().replace(",", "%2C");
  }
}
