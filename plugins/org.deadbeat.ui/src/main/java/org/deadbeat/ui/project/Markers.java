package org.deadbeat.ui.project;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.deadbeat.dsl.source.Diagnostic;
import org.deadbeat.ui.Plugin;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.CoreException;

/** Puts a build's diagnostics in the Problems view. */
final class Markers {
  private static final String TYPE = Plugin.ID + ".problem";

  private Markers() {}

  static void clear(IProject project) throws CoreException {
    project.deleteMarkers(TYPE, false, IResource.DEPTH_INFINITE);
  }

  /** A diagnostic of something other than a model, such as a full disk, goes on the project. */
  static void replace(IProject project, Map<Path, IFile> models, List<Diagnostic> diagnostics)
      throws CoreException {
    clear(project);
    for (Diagnostic diagnostic : diagnostics) {
      Map<String, Object> attributes = new HashMap<>();
      attributes.put(IMarker.MESSAGE, diagnostic.message());
      attributes.put(IMarker.SEVERITY, severity(diagnostic));
      attributes.put("code", diagnostic.code().id());
      IFile model = models.get(diagnostic.file());
      if (model != null) {
        attributes.put(IMarker.LINE_NUMBER, diagnostic.line());
        attributes.put(IMarker.CHAR_START, diagnostic.offset());
        attributes.put(IMarker.CHAR_END, diagnostic.offset() + diagnostic.length());
      }
      (model == null ? project : model).createMarker(TYPE, attributes);
    }
  }

  private static int severity(Diagnostic diagnostic) {
    return switch (diagnostic.severity()) {
      case ERROR -> IMarker.SEVERITY_ERROR;
      case WARNING -> IMarker.SEVERITY_WARNING;
      case NOTE -> IMarker.SEVERITY_INFO;
    };
  }
}
