package org.deadbeat.maven;

import java.io.File;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.maven.project.MavenProject;

/** The models that goals have found in a module so far, for the later goals of the same run. */
enum ModuleModels {
  /** For the module's test models. */
  MAIN,
  /** For the modules that depend on it. */
  SHARED;

  /** Holds only the JDK's types, since each module may load this plugin anew. */
  void put(MavenProject project, File folder, List<Path> models) {
    Map<Object, Object> byFolder = new HashMap<>();
    if (project.getContextValue(key()) instanceof Map<?, ?> earlier) {
      byFolder.putAll(earlier);
    }
    byFolder.put(folder, models);
    project.setContextValue(key(), byFolder);
  }

  /** Absent if no goal has said. */
  Optional<List<Path>> of(MavenProject project) {
    return project.getContextValue(key()) instanceof Map<?, ?> byFolder
        ? Optional.of(
            byFolder.values().stream()
                .flatMap(models -> ((List<?>) models).stream().map(Path.class::cast))
                .toList())
        : Optional.empty();
  }

  private String key() {
    return ModuleModels.class.getName() + "." + name();
  }
}
