package org.deadbeat.ui.editor;

import java.util.Optional;
import org.deadbeat.dsl.ide.Tuning;
import org.deadbeat.generator.Overview;
import org.eclipse.swt.dnd.Clipboard;
import org.eclipse.swt.dnd.TextTransfer;
import org.eclipse.swt.dnd.Transfer;
import org.eclipse.ui.texteditor.ITextEditor;

/** Copies a design's gain as "matlab" or "numpy" text. */
public final class CopyGainCommand extends DesignCommand {
  @Override
  void run(ITextEditor editor, Tuning design, String language) throws InterruptedException {
    Optional<String> text =
        busyWith(
            () ->
                design
                    .preview()
                    .design()
                    .map(solved -> Overview.of(design.info(), solved))
                    .map(gains -> language.equals("numpy") ? gains.asNumPy() : gains.asMatlab()));
    if (text.isEmpty()) {
      refuse(editor, NO_CONTROLLER);
      return;
    }
    Clipboard clipboard = new Clipboard(editor.getSite().getShell().getDisplay());
    try {
      clipboard.setContents(new Object[] {text.get()}, new Transfer[] {TextTransfer.getInstance()});
    } finally {
      clipboard.dispose();
    }
  }
}
