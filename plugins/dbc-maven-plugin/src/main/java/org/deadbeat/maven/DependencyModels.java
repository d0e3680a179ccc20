package org.deadbeat.maven;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.maven.RepositoryUtils;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.logging.Log;
import org.apache.maven.project.MavenProject;
import org.eclipse.aether.RepositorySystem;
import org.eclipse.aether.resolution.ArtifactRequest;
import org.eclipse.aether.resolution.ArtifactResolutionException;

/**
 * Finds the models that a project's dependencies share. The goals ask Maven only to list those:
 * having it fetch them would fail for a module of the same run that is not compiled yet.
 */
record DependencyModels(
    MavenProject project, MavenSession session, RepositorySystem repositories, Log log) {
  List<Path> find() throws IOException {
    List<Path> models = new ArrayList<>();
    for (Artifact dependency : project.getArtifacts()) {
      if (dependency.getArtifactHandler().isAddedToClasspath()) {
        models.addAll(sharedBy(dependency));
      }
    }
    return models;
  }

  private List<Path> sharedBy(Artifact dependency) throws IOException {
    Path copies =
        Path.of(project.getBuild().getDirectory(), "dbc-dependencies")
            .resolve(dependency.getDependencyConflictId().replace(':', '-'));
    Optional<MavenProject> module = module(dependency);
    if (module.isEmpty()) {
      Optional<Path> jar = file(dependency);
      return jar.isPresent() ? SharedModels.unpack(jar.get(), copies) : List.of();
    }
    if (dependency.hasClassifier()) {
      return List.of();
    }
    Optional<List<Path>> sources = ModuleModels.SHARED.of(module.get());
    return sources.isPresent()
        ? sources.get()
        : SharedModels.unpack(Path.of(module.get().getBuild().getOutputDirectory()), copies);
  }

  private Optional<MavenProject> module(Artifact dependency) {
    return Stream.ofNullable(session.getProjects())
        .flatMap(List::stream)
        .filter(
            module ->
                module.getGroupId().equals(dependency.getGroupId())
                    && module.getArtifactId().equals(dependency.getArtifactId())
                    && module.getVersion().equals(dependency.getBaseVersion()))
        .findFirst();
  }

  private Optional<Path> file(Artifact dependency) {
    if (dependency.getFile() != null) {
      return Optional.of(dependency.getFile().toPath());
    }
    ArtifactRequest request =
        new ArtifactRequest(
            RepositoryUtils.toArtifact(dependency), project.getRemoteProjectRepositories(), null);
    try {
      var found = repositories.resolveArtifact(session.getRepositorySession(), request);
      return Optional.of(found.getArtifact().getFile().toPath());
    } catch (ArtifactResolutionException missing) {
      log.warn("Cannot look for models in " + dependency.getId() + ", which was not found");
      return Optional.empty();
    }
  }
}
