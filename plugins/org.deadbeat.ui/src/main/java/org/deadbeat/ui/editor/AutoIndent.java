package org.deadbeat.ui.editor;

import java.util.List;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.DefaultIndentLineAutoEditStrategy;
import org.eclipse.jface.text.DocumentCommand;
import org.eclipse.jface.text.IDocument;

/** Keeps the indentation on a new line, adds to it after a brace, and takes it back before one. */
public final class AutoIndent extends DefaultIndentLineAutoEditStrategy {
  private static final String STEP = "  ";

  @Override
  public void customizeDocumentCommand(IDocument text, DocumentCommand command) {
    if (command.length != 0 || command.text == null) {
      return;
    }
    String before = lineUpTo(text, command.offset);
    if (List.of(text.getLegalLineDelimiters()).contains(command.text)) {
      super.customizeDocumentCommand(text, command);
      if (before.stripTrailing().endsWith("{")) {
        command.text += STEP;
      }
    } else if (command.text.equals("}") && before.isBlank() && before.endsWith(STEP)) {
      command.offset -= STEP.length();
      command.length = STEP.length();
    }
  }

  private static String lineUpTo(IDocument text, int offset) {
    try {
      int start = text.getLineInformationOfOffset(offset).getOffset();
      return text.get(start, offset - start);
    } catch (BadLocationException outside) {
      return "";
    }
  }
}
