package org.deadbeat.ui.editor;

import java.util.Optional;
import org.deadbeat.dsl.ide.Tuning;
import org.deadbeat.ui.model.OpenModel;
import org.eclipse.core.runtime.IConfigurationElement;
import org.eclipse.core.runtime.IExecutableExtension;
import org.eclipse.jface.text.ITextSelection;
import org.eclipse.ui.texteditor.ITextEditor;

/**
 * A command on the design that the Design view shows. Its variant follows a colon in plugin.xml.
 */
abstract class DesignCommand extends ModelCommand implements IExecutableExtension {
  static final String NO_CONTROLLER = "The design has an error, so there is nothing to give.";

  private String variant = "";

  abstract void run(ITextEditor editor, Tuning design, String variant) throws InterruptedException;

  @Override
  public final void setInitializationData(
      IConfigurationElement element, String property, Object data) {
    variant = String.valueOf(data);
  }

  @Override
  final boolean edits() {
    return false;
  }

  @Override
  final void run(ITextEditor editor, OpenModel model, ITextSelection selection)
      throws InterruptedException {
    Optional<Tuning> design = busyWith(() -> model.document().tuningNear(selection.getOffset()));
    if (design.isPresent()) {
      run(editor, design.get(), variant);
    } else {
      refuse(editor, "This model has no design.");
    }
  }
}
