package org.deadbeat.ui.editor;

import org.deadbeat.ui.model.OpenModel;
import org.eclipse.jface.text.ITextSelection;
import org.eclipse.ltk.core.refactoring.RefactoringStatus;
import org.eclipse.ltk.ui.refactoring.RefactoringWizard;
import org.eclipse.ltk.ui.refactoring.RefactoringWizardOpenOperation;
import org.eclipse.ltk.ui.refactoring.UserInputWizardPage;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.layout.GridLayout;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.texteditor.ITextEditor;

/** Asks for a new name for the one at the cursor, and renames it in every file, with a preview. */
public final class RenameCommand extends ModelCommand {
  @Override
  void run(ITextEditor editor, OpenModel model, ITextSelection selection)
      throws InterruptedException {
    Renaming renaming = new Renaming(model, selection.getOffset());
    RefactoringStatus status = busyWith(renaming::findName);
    if (status.hasFatalError()) {
      refuse(editor, status.getMessageMatchingSeverity(RefactoringStatus.FATAL));
    } else {
      new RefactoringWizardOpenOperation(new Wizard(renaming))
          .run(editor.getSite().getShell(), renaming.getName());
    }
  }

  private static final class Wizard extends RefactoringWizard {
    private final Renaming renaming;

    Wizard(Renaming renaming) {
      super(renaming, DIALOG_BASED_USER_INTERFACE | PREVIEW_EXPAND_FIRST_NODE);
      this.renaming = renaming;
      setWindowTitle(renaming.getName());
      setDefaultPageTitle(renaming.getName());
    }

    @Override
    protected void addUserInputPages() {
      addPage(new NamePage(renaming));
    }
  }

  private static final class NamePage extends UserInputWizardPage {
    private final Renaming renaming;

    NamePage(Renaming renaming) {
      super("name");
      this.renaming = renaming;
    }

    @Override
    public void createControl(Composite parent) {
      Composite row = new Composite(parent, SWT.NONE);
      row.setLayout(new GridLayout(2, false));
      new Label(row, SWT.NONE).setText("New na&me:");
      Text name = new Text(row, SWT.BORDER);
      name.setLayoutData(new GridData(GridData.FILL_HORIZONTAL));
      name.setText(renaming.oldName());
      name.selectAll();
      name.addModifyListener(
          event -> {
            String typed = name.getText().strip();
            renaming.setNewName(typed);
            setPageComplete(!typed.isEmpty() && !typed.equals(renaming.oldName()));
          });
      name.setFocus();
      setPageComplete(false);
      setControl(row);
    }
  }
}
