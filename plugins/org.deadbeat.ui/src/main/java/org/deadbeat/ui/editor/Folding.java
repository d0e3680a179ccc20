package org.deadbeat.ui.editor;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.deadbeat.dsl.ide.TextRange;
import org.deadbeat.ui.model.OpenModel;
import org.deadbeat.ui.model.Scan;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.Position;
import org.eclipse.jface.text.reconciler.IReconciler;
import org.eclipse.jface.text.reconciler.IReconcilingStrategy;
import org.eclipse.jface.text.source.Annotation;
import org.eclipse.jface.text.source.projection.IProjectionListener;
import org.eclipse.jface.text.source.projection.ProjectionAnnotation;
import org.eclipse.jface.text.source.projection.ProjectionAnnotationModel;
import org.eclipse.jface.text.source.projection.ProjectionViewer;
import org.jspecify.annotations.Nullable;

/** Folds blocks, matrices and comments. A fold that an edit leaves in place keeps its state. */
public final class Folding extends ViewerFeature implements IReconciler {
  @Override
  public void install(ITextViewer viewer) {
    super.install(viewer);
    if (viewer instanceof ProjectionViewer projection) {
      projection.addProjectionListener(new Switch());
    }
  }

  @Override
  public void scanned(Scan scan) {
    ProjectionAnnotationModel folds =
        viewer() instanceof ProjectionViewer viewer ? viewer.getProjectionAnnotationModel() : null;
    if (folds == null) {
      return;
    }
    Set<Position> wanted = new LinkedHashSet<>();
    scan.folds().forEach(fold -> wanted.add(wholeLines(fold.span())));
    List<Annotation> removed = new ArrayList<>();
    folds
        .getAnnotationIterator()
        .forEachRemaining(
            fold -> {
              if (!wanted.remove(folds.getPosition(fold))) {
                removed.add(fold);
              }
            });
    Map<Annotation, Position> added = new LinkedHashMap<>();
    wanted.forEach(position -> added.put(new ProjectionAnnotation(), position));
    if (!removed.isEmpty() || !added.isEmpty()) {
      folds.modifyAnnotations(removed.toArray(Annotation[]::new), added, null);
    }
  }

  private Position wholeLines(TextRange span) {
    IDocument text = viewer().getDocument();
    try {
      int start = text.getLineOffset(text.getLineOfOffset(span.offset()));
      int last = text.getLineOfOffset(span.end());
      return new Position(start, text.getLineOffset(last) + text.getLineLength(last) - start);
    } catch (BadLocationException outside) {
      throw new IllegalStateException("The folds are of another text", outside);
    }
  }

  @Override
  public @Nullable IReconcilingStrategy getReconcilingStrategy(String partition) {
    return null;
  }

  private final class Switch implements IProjectionListener {
    @Override
    public void projectionEnabled() {
      model().flatMap(OpenModel::scan).ifPresent(Folding.this::scanned);
    }

    @Override
    public void projectionDisabled() {}
  }
}
