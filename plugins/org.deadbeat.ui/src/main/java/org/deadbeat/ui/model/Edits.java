package org.deadbeat.ui.model;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.deadbeat.dsl.ide.Document;
import org.deadbeat.dsl.ide.Edit;
import org.deadbeat.dsl.ide.Fix;
import org.deadbeat.ui.Plugin;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.NullProgressMonitor;
import org.eclipse.core.runtime.Status;
import org.eclipse.jface.dialogs.ErrorDialog;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.IDocument;
import org.eclipse.ltk.core.refactoring.Change;
import org.eclipse.ltk.core.refactoring.CompositeChange;
import org.eclipse.ltk.core.refactoring.DocumentChange;
import org.eclipse.ltk.core.refactoring.PerformChangeOperation;
import org.eclipse.ltk.core.refactoring.RefactoringCore;
import org.eclipse.ltk.core.refactoring.TextChange;
import org.eclipse.ltk.core.refactoring.TextFileChange;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.text.edits.MultiTextEdit;
import org.eclipse.text.edits.ReplaceEdit;
import org.eclipse.text.edits.TextEdit;
import org.eclipse.text.undo.DocumentUndoManagerRegistry;
import org.eclipse.text.undo.IDocumentUndoManager;

/** Carries out the edits that the services propose. */
public final class Edits {
  /** Each edit is a change that every listener hears; beyond this many they are made as one. */
  private static final int MOST_SEPARATE = 1_000;

  private Edits() {}

  /** Edits a buffer in one step of its undo history. */
  public static void apply(IDocument text, List<Edit> edits) {
    if (edits.isEmpty()) {
      return;
    }
    IDocumentUndoManager history = DocumentUndoManagerRegistry.getDocumentUndoManager(text);
    if (history != null) {
      history.beginCompoundChange();
    }
    try {
      if (edits.size() > MOST_SEPARATE || text.getLength() > OpenModel.SHORT_TEXT) {
        applyAsOne(text, edits);
      } else {
        tree(edits).apply(text, TextEdit.NONE);
      }
    } catch (BadLocationException outside) {
      Plugin.log("An edit did not fit its text", outside);
    } finally {
      if (history != null) {
        history.endCompoundChange();
      }
    }
  }

  /** Makes a change that was proposed in a model as one undo, or says why it cannot. */
  public static void apply(Fix fix, OpenModel model, Shell shell) {
    if (fix.edits().keySet().equals(Set.of(model.path()))) {
      fix.edits().values().forEach(edits -> apply(model.text(), edits));
      return;
    }
    try {
      PerformChangeOperation operation =
          new PerformChangeOperation(
              change(fix.title(), model.document(), fix.edits(), TextFileChange.LEAVE_DIRTY));
      operation.getChange().initializeValidationData(new NullProgressMonitor());
      operation.setUndoManager(RefactoringCore.getUndoManager(), fix.title());
      ResourcesPlugin.getWorkspace().run(operation, null);
    } catch (CoreException refused) {
      ErrorDialog.openError(shell, fix.title(), null, refused.getStatus());
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private static void applyAsOne(IDocument text, List<Edit> edits) throws BadLocationException {
    int start = edits.get(0).span().offset();
    int end = edits.get(edits.size() - 1).span().end();
    String edited = Edit.apply(text.get(0, end), edits);
    text.replace(start, end - start, edited.substring(start));
  }

  /**
   * A change to several files, which the workspace can preview and undo.
   *
   * @param saving how a buffer is left: one of {@link TextFileChange}'s save modes
   * @throws CoreException if a file cannot be changed safely, saying why
   */
  public static Change change(String name, Document from, Map<Path, List<Edit>> edits, int saving)
      throws CoreException {
    CompositeChange all = new CompositeChange(name);
    for (Map.Entry<Path, List<Edit>> entry : new TreeMap<>(edits).entrySet()) {
      TextChange change = changeOf(entry.getKey(), saving);
      if (!change.getCurrentContent(null).equals(from.other(entry.getKey()).text())) {
        throw new CoreException(
            Status.error(entry.getKey() + " has changed on disk. Refresh it and try again."));
      }
      change.setEdit(tree(entry.getValue()));
      all.add(change);
    }
    return all;
  }

  private static TextChange changeOf(Path path, int saving) throws CoreException {
    String name = String.valueOf(path.getFileName());
    Optional<OpenModel> open = OpenModel.at(path);
    List<IFile> files = ModelFiles.at(path);
    if (!files.isEmpty()) {
      TextFileChange change = new TextFileChange(name, files.get(0));
      change.setSaveMode(open.isPresent() ? saving : TextFileChange.FORCE_SAVE);
      return change;
    }
    if (open.isEmpty()) {
      throw new CoreException(
          Status.error(path + " is outside the workspace. Open it and try again."));
    }
    return new DocumentChange(name, open.get().text());
  }

  private static TextEdit tree(List<Edit> edits) {
    TextEdit all = new MultiTextEdit();
    for (Edit edit : edits) {
      all.addChild(new ReplaceEdit(edit.span().offset(), edit.span().length(), edit.text()));
    }
    return all;
  }
}
