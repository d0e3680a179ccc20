package org.deadbeat.platform;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;

/** Lays Maven artifacts out as an Eclipse that can run p2's publishers and its director. */
public final class Bootstrap {
  private static final String CONFIGURATOR = "org.eclipse.equinox.simpleconfigurator";

  private Bootstrap() {}

  /** Takes the folder of artifacts and the folder to assemble Eclipse in. */
  public static void main(String[] arguments) throws IOException {
    assemble(Path.of(arguments[0]), Path.of(arguments[1]));
  }

  private static void assemble(Path artifacts, Path home) throws IOException {
    Path plugins = Files.createDirectory(Folders.emptied(home).resolve("plugins"));
    List<Path> batik = new ArrayList<>();
    for (Path jar : Folders.list(artifacts)) {
      String name = jar.getFileName().toString();
      if (name.startsWith("batik-") || name.startsWith("xml")) {
        batik.add(jar);
      } else if (name.startsWith("commons-jxpath")) {
        join(List.of(jar), withoutImports(jar), plugins.resolve(name));
      } else {
        Bundle bundle = Bundle.at(jar);
        Files.copy(jar, plugins.resolve(bundle.id() + "_" + bundle.version() + ".jar"));
      }
    }
    join(batik, batikManifest(), plugins.resolve("org.apache.batik.css.jar"));

    Eclipse eclipse = new Eclipse(home);
    eclipse.register(Bundle.allIn(plugins));
    Files.write(
        home.resolve("configuration/config.ini"),
        List.of(
            "osgi.bundles=reference:file:"
                + eclipse.plugin(CONFIGURATOR).getFileName()
                + "@1:start",
            "osgi.bundles.defaultStartLevel=4",
            "osgi.framework.extensions=reference:file:"
                + eclipse.plugin("org.eclipse.osgi.compatibility.state").getFileName(),
            CONFIGURATOR + ".configUrl=file:" + CONFIGURATOR + "/bundles.info"));
  }

  /** JXPath asks for servlets, JDOM and BeanUtils, none of which Eclipse's use of it reaches. */
  private static Manifest withoutImports(Path jar) throws IOException {
    Manifest manifest = Bundle.manifest(jar);
    manifest.getMainAttributes().remove(new Attributes.Name("Import-Package"));
    return manifest;
  }

  /** Batik's jars, which the themes need, are not bundles on Maven Central. */
  private static Manifest batikManifest() {
    Manifest manifest = new Manifest();
    Attributes headers = manifest.getMainAttributes();
    headers.putValue("Manifest-Version", "1.0");
    headers.putValue("Bundle-ManifestVersion", "2");
    headers.putValue("Bundle-SymbolicName", "org.apache.batik.css");
    headers.putValue("Bundle-Version", "1.17.0");
    headers.putValue(
        "Export-Package",
        "org.w3c.css.sac;version=1.3.0,org.w3c.css.sac.helpers;version=1.3.0,"
            + "org.apache.batik.css.parser,org.apache.batik.css.dom,org.apache.batik.css.engine");
    return manifest;
  }

  private static void join(List<Path> jars, Manifest manifest, Path bundle) throws IOException {
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(bundle), manifest)) {
      for (Path path : jars) {
        try (JarFile jar = new JarFile(path.toFile())) {
          for (JarEntry entry : Collections.list(jar.entries())) {
            if (!entry.isDirectory() && entry.getName().startsWith("org/")) {
              out.putNextEntry(new JarEntry(entry.getName()));
              try (InputStream in = jar.getInputStream(entry)) {
                in.transferTo(out);
              }
            }
          }
        }
      }
    }
  }
}
