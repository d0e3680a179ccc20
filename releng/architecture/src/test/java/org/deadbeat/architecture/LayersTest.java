package org.deadbeat.architecture;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The tables on the architecture page say exactly which layer uses which. */
class LayersTest {
  private static final Path ROOT = Path.of("..", "..");
  private static final String PRODUCT = "org.deadbeat.";
  private static final String CORE_INTERNAL = PRODUCT + "core.internal.";
  private static final String LANGUAGE = PRODUCT + "dsl.";
  private static final Pattern CODE = Pattern.compile("`([\\w.]+)`");

  private static JavaClasses classes;

  @BeforeAll
  static void readClasses() throws IOException {
    ArchConfiguration.get().setResolveMissingDependenciesFromClassPath(false);
    try (Stream<Path> plugins = Files.list(ROOT.resolve("plugins"))) {
      classes =
          new ClassFileImporter()
              .withImportOption(location -> location.contains("/org/deadbeat/"))
              .importPaths(plugins.map(plugin -> plugin.resolve("target/classes")).toList());
    }
  }

  @Test
  void modulesUseWhatThePageSays() throws IOException {
    assertLayers(PRODUCT, table("## Modules"));
  }

  @Test
  void theCoresPackagesUseWhatThePageSays() throws IOException {
    assertLayers(CORE_INTERNAL, table("## Inside the core"));
  }

  @Test
  void theLanguagesPackagesUseOnlyThoseAboveThem() throws IOException {
    Set<String> page = table("## Inside the language").keySet();
    List<String> order = List.copyOf(page);

    assertThat(classes.stream().map(JavaClass::getPackageName))
        .filteredOn(name -> name.startsWith(LANGUAGE) && !name.startsWith(LANGUAGE + "ide"))
        .allMatch(name -> page.contains(name.substring(LANGUAGE.length()).split("\\.", 2)[0]));
    assertThat(dependencies())
        .allMatch(
            use ->
                layer(LANGUAGE, page, use.getOriginClass()).map(order::indexOf).orElse(order.size())
                    >= layer(LANGUAGE, page, use.getTargetClass()).map(order::indexOf).orElse(0));
  }

  @Test
  void noModuleReachesIntoTheInternalsOfAnother() throws IOException {
    Set<String> modules = table("## Modules").keySet();

    assertThat(dependencies())
        .filteredOn(use -> use.getTargetClass().getPackageName().startsWith(PRODUCT))
        .filteredOn(use -> use.getTargetClass().getPackageName().contains(".internal"))
        .allMatch(
            use ->
                layer(PRODUCT, modules, use.getOriginClass())
                    .equals(layer(PRODUCT, modules, use.getTargetClass())));
  }

  @Test
  void theCoreKnowsNothingOfEclipseAndOnlyTheBundleKnowsItsUi() {
    assertThat(usersOf("org.eclipse.")).noneMatch(name -> name.startsWith(PRODUCT + "core"));
    assertThat(usersOf("org.eclipse.swt"))
        .isNotEmpty()
        .allMatch(name -> name.startsWith(PRODUCT + "ui"));
  }

  private static void assertLayers(String prefix, Map<String, Set<String>> page) {
    Map<String, Set<String>> found = new TreeMap<>();
    for (JavaClass type : classes) {
      if (type.getName().startsWith(prefix)) {
        String own = layer(prefix, page.keySet(), type).orElse(type.getPackageName());
        Set<String> used = found.computeIfAbsent(own, name -> new TreeSet<>());
        for (Dependency use : type.getDirectDependenciesFromSelf()) {
          layer(prefix, page.keySet(), use.getTargetClass()).ifPresent(used::add);
        }
        used.remove(own);
      }
    }
    assertThat(found).isEqualTo(new TreeMap<>(page));

    List<String> below = new ArrayList<>();
    page.forEach(
        (name, used) -> {
          assertThat(used).as("what %s uses stands above it on the page", name).isSubsetOf(below);
          below.add(name);
        });
  }

  /** The longest of the names that is a package of the class. */
  private static Optional<String> layer(String prefix, Set<String> names, JavaClass type) {
    String name = type.getBaseComponentType().getName();
    return names.stream()
        .filter(layer -> name.startsWith(prefix + layer + "."))
        .max(Comparator.comparingInt(String::length));
  }

  private static List<String> usersOf(String library) {
    return dependencies()
        .filter(use -> use.getTargetClass().getName().startsWith(library))
        .map(use -> use.getOriginClass().getName())
        .distinct()
        .toList();
  }

  private static Stream<Dependency> dependencies() {
    return classes.stream().flatMap(type -> type.getDirectDependenciesFromSelf().stream());
  }

  /** From the table under a heading: the name in each row's first cell, and those in its last. */
  private static Map<String, Set<String>> table(String heading) throws IOException {
    Map<String, Set<String>> rows = new LinkedHashMap<>();
    Files.readAllLines(ROOT.resolve("docs/architecture.md")).stream()
        .dropWhile(line -> !line.equals(heading))
        .dropWhile(line -> !line.startsWith("| `"))
        .takeWhile(line -> line.startsWith("| `"))
        .map(line -> line.split("\\|"))
        .forEach(
            cells -> rows.put(names(cells[1]).iterator().next(), names(cells[cells.length - 1])));
    return rows;
  }

  private static Set<String> names(String cell) {
    return new TreeSet<>(CODE.matcher(cell).results().map(match -> match.group(1)).toList());
  }
}
