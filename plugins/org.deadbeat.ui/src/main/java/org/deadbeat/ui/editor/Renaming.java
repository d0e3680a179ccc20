package org.deadbeat.ui.editor;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.deadbeat.dsl.ide.Document;
import org.deadbeat.dsl.ide.Edit;
import org.deadbeat.dsl.ide.RefusedException;
import org.deadbeat.ui.Background;
import org.deadbeat.ui.model.Edits;
import org.deadbeat.ui.model.OpenModel;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.ltk.core.refactoring.Change;
import org.eclipse.ltk.core.refactoring.NullChange;
import org.eclipse.ltk.core.refactoring.Refactoring;
import org.eclipse.ltk.core.refactoring.RefactoringStatus;
import org.eclipse.ltk.core.refactoring.TextFileChange;

/** The rename service as a refactoring. */
final class Renaming extends Refactoring {
  private final OpenModel model;
  private final int offset;
  private String oldName = "";
  private String newName = "";
  private Change change = new NullChange();

  Renaming(OpenModel model, int offset) {
    this.model = model;
    this.offset = offset;
  }

  /** Finds the name at the cursor, or says why there is none to change. */
  RefactoringStatus findName() throws InterruptedException {
    try {
      Document document = model.document();
      oldName = document.renameTarget(offset).in(document.text());
      return new RefactoringStatus();
    } catch (RefusedException refused) {
      return RefactoringStatus.createFatalErrorStatus(refused.getMessage());
    }
  }

  String oldName() {
    return oldName;
  }

  void setNewName(String name) {
    newName = name;
  }

  @Override
  public String getName() {
    return "Rename " + oldName;
  }

  @Override
  public RefactoringStatus checkInitialConditions(IProgressMonitor monitor) {
    return new RefactoringStatus();
  }

  @Override
  public RefactoringStatus checkFinalConditions(IProgressMonitor monitor) throws CoreException {
    return Background.await(this::prepare, monitor::isCanceled);
  }

  private RefactoringStatus prepare() throws InterruptedException {
    try {
      Document document = model.document();
      Map<Path, List<Edit>> edits = document.rename(offset, newName);
      change = Edits.change(getName(), document, edits, TextFileChange.KEEP_SAVE_STATE);
      return new RefactoringStatus();
    } catch (RefusedException | CoreException refused) {
      return RefactoringStatus.createFatalErrorStatus(refused.getMessage());
    }
  }

  @Override
  public Change createChange(IProgressMonitor monitor) {
    return change;
  }
}
