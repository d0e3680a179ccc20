package org.deadbeat.ui.editor;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import org.deadbeat.ui.model.OpenModel;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.ITextInputListener;
import org.eclipse.jface.text.ITextViewer;
import org.jspecify.annotations.Nullable;

/** Something installed on a viewer that listens to its model, also after a Save As. */
abstract class ViewerFeature implements OpenModel.Listener {
  private final ITextInputListener inputs = new Inputs();
  private @Nullable ITextViewer viewer;
  private @Nullable OpenModel model;

  public void install(ITextViewer target) {
    viewer = target;
    target.addTextInputListener(inputs);
    follow(target.getDocument());
  }

  public void uninstall() {
    follow(null);
    viewer().removeTextInputListener(inputs);
  }

  final ITextViewer viewer() {
    return requireNonNull(viewer);
  }

  final Optional<OpenModel> model() {
    return Optional.ofNullable(model);
  }

  private void follow(@Nullable IDocument document) {
    model().ifPresent(last -> last.removeListener(this));
    model = OpenModel.of(document).orElse(null);
    model().ifPresent(next -> next.addListener(this));
  }

  private final class Inputs implements ITextInputListener {
    @Override
    public void inputDocumentAboutToBeChanged(IDocument last, IDocument next) {
      follow(null);
    }

    @Override
    public void inputDocumentChanged(IDocument last, IDocument next) {
      follow(next);
    }
  }
}
