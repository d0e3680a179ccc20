package org.deadbeat.ui.editor;

import java.util.List;
import org.deadbeat.dsl.ide.Edit;
import org.deadbeat.dsl.ide.Formatter;
import org.deadbeat.ui.model.OpenModel;
import org.eclipse.jface.text.ITextSelection;
import org.eclipse.ui.texteditor.ITextEditor;

/** Formats the whole model. */
public final class FormatCommand extends ModelCommand {
  @Override
  void run(ITextEditor editor, OpenModel model, ITextSelection selection)
      throws InterruptedException {
    String text = model.text().get();
    List<Edit> edits = busyWith(() -> Formatter.edits(text));
    if (edits.isEmpty() && busyWith(() -> Formatter.format(text)).isEmpty()) {
      refuse(editor, "A model with a syntax error is not formatted.");
    } else if (text.equals(model.text().get())) {
      edit(editor, model.text(), edits);
    }
  }
}
