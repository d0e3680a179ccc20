package org.deadbeat.ui.model;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.deadbeat.dsl.source.SavedModels;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IFolder;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IResourceDelta;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;

/** Finds models among Eclipse's resources. */
public final class ModelFiles {
  private ModelFiles() {}

  /** The project's {@code .dbc} files in the order of their paths, CAN databases among them. */
  public static List<IFile> in(IProject project) throws CoreException {
    List<IFile> files = new ArrayList<>();
    project.accept(
        proxy -> {
          if (proxy.getType() != IResource.FILE) {
            return !isPassedOver(proxy.requestResource());
          }
          if (SavedModels.hasExtension(proxy.getName()) && isSource(proxy.requestResource())) {
            files.add((IFile) proxy.requestResource());
          }
          return false;
        },
        IResource.NONE);
    files.sort(Comparator.comparing(file -> file.getFullPath().toString()));
    return files;
  }

  /** Whether a resource is one of those that {@link #in} lists, or was before it was deleted. */
  public static boolean isSource(IResource resource) {
    if (!(resource instanceof IFile) || !SavedModels.hasExtension(resource.getName())) {
      return false;
    }
    for (IResource step = resource; step != null; step = step.getParent()) {
      if (isPassedOver(step)) {
        return false;
      }
    }
    return resource.getLocation() != null;
  }

  /** Copies that a build made, and hidden files, would declare everything a second time. */
  private static boolean isPassedOver(IResource resource) {
    return !(resource instanceof IProject)
        && (resource.isDerived() || resource.getName().startsWith("."));
  }

  /** Whether a change adds, removes or rewrites a local file, and does not just mark it. */
  public static boolean changesContent(IResourceDelta delta) {
    int rewritten = IResourceDelta.CONTENT | IResourceDelta.REPLACED;
    return delta.getResource() instanceof IFile file
        && file.getLocation() != null
        && file.getProject().getLocation() != null
        && (delta.getKind() != IResourceDelta.CHANGED || (delta.getFlags() & rewritten) != 0);
  }

  /** Where the builder writes. */
  public static IFolder output(IProject project) {
    return project.getFolder("src-gen");
  }

  /** Where a resource of the local file system lies. */
  public static Path path(IResource resource) {
    return resource.getLocation().toPath().normalize();
  }

  /** The resources that exist for a file: more than one when projects are nested. */
  public static List<IFile> at(Path path) {
    return Stream.of(ResourcesPlugin.getWorkspace().getRoot().findFilesForLocationURI(path.toUri()))
        .filter(IFile::exists)
        .toList();
  }
}
