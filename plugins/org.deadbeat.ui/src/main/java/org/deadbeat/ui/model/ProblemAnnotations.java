package org.deadbeat.ui.model;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.deadbeat.dsl.source.Diagnostic;
import org.deadbeat.ui.Prose;
import org.eclipse.core.filebuffers.FileBuffers;
import org.eclipse.core.filebuffers.ITextFileBuffer;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.Position;
import org.eclipse.jface.text.source.Annotation;
import org.eclipse.jface.text.source.IAnnotationModelExtension;

/** Underlines a buffer's diagnostics. The builder's markers are for the Problems view alone. */
final class ProblemAnnotations {
  private Annotation[] shown = {};

  void show(IDocument text, List<Diagnostic> diagnostics) {
    ITextFileBuffer buffer = FileBuffers.getTextFileBufferManager().getTextFileBuffer(text);
    if (buffer != null && buffer.getAnnotationModel() instanceof IAnnotationModelExtension model) {
      Map<Annotation, Position> added = new LinkedHashMap<>();
      for (Diagnostic diagnostic : diagnostics) {
        added.put(annotation(diagnostic), position(diagnostic, text.getLength()));
      }
      model.replaceAnnotations(shown, added);
      shown = added.keySet().toArray(Annotation[]::new);
    }
  }

  private static Annotation annotation(Diagnostic diagnostic) {
    String type =
        switch (diagnostic.severity()) {
          case ERROR -> "error";
          case WARNING -> "warning";
          case NOTE -> "info";
        };
    String text = (diagnostic.message() + "\n" + diagnostic.remedy()).strip();
    return new Annotation("org.eclipse.ui.workbench.texteditor." + type, false, Prose.wrap(text));
  }

  /** At least one character, so that what is missing at the end can be seen. */
  private static Position position(Diagnostic diagnostic, int textLength) {
    int start = Math.max(0, Math.min(diagnostic.offset(), textLength - 1));
    return new Position(start, Math.min(Math.max(1, diagnostic.length()), textLength - start));
  }
}
