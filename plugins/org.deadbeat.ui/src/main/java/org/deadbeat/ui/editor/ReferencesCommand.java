package org.deadbeat.ui.editor;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.deadbeat.dsl.ide.Document;
import org.deadbeat.dsl.ide.Location;
import org.deadbeat.ui.model.OpenModel;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.ITextSelection;
import org.eclipse.jface.viewers.ArrayContentProvider;
import org.eclipse.jface.viewers.LabelProvider;
import org.eclipse.jface.window.Window;
import org.eclipse.ui.dialogs.ListDialog;
import org.eclipse.ui.texteditor.ITextEditor;

/** Lists the uses of the name at the cursor, and goes to the one that is chosen. */
public final class ReferencesCommand extends ModelCommand {
  private record Use(Location place, String label) {
    @Override
    public String toString() {
      return label;
    }
  }

  @Override
  boolean edits() {
    return false;
  }

  @Override
  void run(ITextEditor editor, OpenModel model, ITextSelection selection)
      throws InterruptedException {
    List<Use> uses = busyWith(() -> uses(model.document(), selection.getOffset()));
    if (uses.isEmpty()) {
      refuse(editor, "Put the cursor on the name of a declaration, a signal or a package.");
      return;
    }
    ListDialog dialog = new ListDialog(editor.getSite().getShell());
    dialog.setTitle("References");
    dialog.setContentProvider(ArrayContentProvider.getInstance());
    dialog.setLabelProvider(new LabelProvider());
    dialog.setInput(uses);
    dialog.setInitialSelections(uses.get(0));
    dialog.setWidthInChars(90);
    dialog.setHelpAvailable(false);
    if (dialog.open() == Window.OK && dialog.getResult().length > 0) {
      Definitions.reveal(((Use) dialog.getResult()[0]).place, editor);
    }
  }

  private static List<Use> uses(Document document, int offset) throws BadLocationException {
    Map<Path, IDocument> texts = new HashMap<>();
    List<Use> uses = new ArrayList<>();
    for (Location place : document.references(offset, true)) {
      IDocument text =
          texts.computeIfAbsent(
              place.file(),
              file -> new org.eclipse.jface.text.Document(document.other(file).text()));
      int line = text.getLineOfOffset(place.span().offset());
      String words = text.get(text.getLineOffset(line), Math.min(200, text.getLineLength(line)));
      uses.add(
          new Use(place, place.file().getFileName() + ":" + (line + 1) + "   " + words.strip()));
    }
    return uses;
  }
}
