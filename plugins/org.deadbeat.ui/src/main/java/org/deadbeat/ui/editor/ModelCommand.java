package org.deadbeat.ui.editor;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.InvocationTargetException;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicReference;
import org.deadbeat.dsl.ide.Edit;
import org.deadbeat.ui.Background;
import org.deadbeat.ui.model.Edits;
import org.deadbeat.ui.model.OpenModel;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.commands.ExecutionException;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IRewriteTarget;
import org.eclipse.jface.text.ITextSelection;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.handlers.HandlerUtil;
import org.eclipse.ui.texteditor.IEditorStatusLine;
import org.eclipse.ui.texteditor.ITextEditor;
import org.eclipse.ui.texteditor.ITextEditorExtension2;
import org.jspecify.annotations.Nullable;

/** A command on the model in the active editor. */
abstract class ModelCommand extends AbstractHandler {
  abstract void run(ITextEditor editor, OpenModel model, ITextSelection selection)
      throws BadLocationException, InterruptedException;

  /** Whether it needs a file that can be changed. */
  boolean edits() {
    return true;
  }

  @Override
  public final @Nullable Object execute(ExecutionEvent event) throws ExecutionException {
    if (HandlerUtil.getActiveEditor(event) instanceof ITextEditor editor
        && editor.getSelectionProvider().getSelection() instanceof ITextSelection selection
        && (!edits()
            || (editor instanceof ITextEditorExtension2 input
                && input.validateEditorInputState()))) {
      try {
        run(editor, OpenModel.in(editor).orElseThrow(), selection);
      } catch (BadLocationException outside) {
        throw new ExecutionException("The selection is outside the text", outside);
      } catch (InterruptedException cancelledByTheUser) {
        return null;
      }
    }
    return null;
  }

  /** Waits for {@code work} behind a busy cursor, and later a dialog that can cancel it. */
  static <T> T busyWith(Callable<T> work) throws InterruptedException {
    AtomicReference<T> result = new AtomicReference<>();
    try {
      PlatformUI.getWorkbench()
          .getProgressService()
          .busyCursorWhile(
              monitor -> {
                try {
                  result.set(Background.await(work, monitor::isCanceled));
                } catch (CoreException failure) {
                  throw new InvocationTargetException(failure);
                }
              });
    } catch (InvocationTargetException failure) {
      throw new IllegalStateException("A model could not be analysed", failure);
    }
    return requireNonNull(result.get());
  }

  /** Edits the text, keeping the selection and what is in view. */
  static void edit(ITextEditor editor, IDocument text, List<Edit> edits) {
    IRewriteTarget viewer = editor.getAdapter(IRewriteTarget.class);
    viewer.setRedraw(false);
    try {
      Edits.apply(text, edits);
    } finally {
      viewer.setRedraw(true);
    }
  }

  /** Says in the status line why nothing was done. */
  static void refuse(ITextEditor editor, String reason) {
    editor.getAdapter(IEditorStatusLine.class).setMessage(true, reason, null);
  }
}
