package org.deadbeat.ui.editor;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.deadbeat.dsl.ide.Edit;
import org.deadbeat.dsl.ide.TextRange;
import org.deadbeat.ui.model.OpenModel;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.ITextSelection;
import org.eclipse.ui.texteditor.ITextEditor;

/** Comments the selected lines out, or back in when all of them are comments. */
public final class ToggleCommentCommand extends ModelCommand {
  private static final Pattern COMMENT = Pattern.compile("\\h*((?://|[%#](?![{}]\\h*$)) ?)");

  private record Line(int offset, String text) {
    int indentation() {
      return text.length() - text.stripLeading().length();
    }

    Optional<Edit> uncommented() {
      Matcher marker = COMMENT.matcher(text);
      return marker.lookingAt()
          ? Optional.of(
              new Edit(TextRange.between(offset + marker.start(1), offset + marker.end()), ""))
          : Optional.empty();
    }
  }

  @Override
  void run(ITextEditor editor, OpenModel model, ITextSelection selection)
      throws BadLocationException {
    IDocument text = model.text();
    List<Line> lines = new ArrayList<>();
    for (int number = selection.getStartLine(); number <= selection.getEndLine(); number++) {
      IRegion line = text.getLineInformation(number);
      lines.add(new Line(line.getOffset(), text.get(line.getOffset(), line.getLength())));
    }
    lines.removeIf(line -> line.text().isBlank());
    List<Edit> edits = lines.stream().flatMap(line -> line.uncommented().stream()).toList();
    if (edits.size() < lines.size()) {
      int column = lines.stream().mapToInt(Line::indentation).min().orElse(0);
      edits =
          lines.stream()
              .map(line -> new Edit(new TextRange(line.offset() + column, 0), "// "))
              .toList();
    }
    edit(editor, text, edits);
  }
}
