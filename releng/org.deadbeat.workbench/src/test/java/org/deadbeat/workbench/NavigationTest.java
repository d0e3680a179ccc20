package org.deadbeat.workbench;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.ltk.core.refactoring.RefactoringCore;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableItem;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.texteditor.ITextEditor;
import org.junit.jupiter.api.Test;

/** Go to definition and rename, across files. */
class NavigationTest extends InProject {
  private static final String DESIGN = "package demo\n// Cart stays in this comment.\n" + STOP;

  @Test
  void aNameLeadsToItsDeclarationInAnotherFile() throws Exception {
    write("plants/cart.dbc", CART);
    Editor editor = open("stop.dbc", DESIGN);
    Ui.eventually(() -> assertThat(editor.minings()).hasSize(1));
    editor.putCursorAt("Cart {");
    Ui.command("org.eclipse.ui.edit.text.open.hyperlink");
    Editor target = new Editor((ITextEditor) Ui.page().getActiveEditor());
    assertThat(target.part().getTitle()).isEqualTo("cart.dbc");
    assertThat(target.selection()).isEqualTo("Cart");
  }

  @Test
  void renameChangesClosedFilesAndUnsavedBuffersAndCanBeUndone() throws Exception {
    write("plants/cart.dbc", CART);
    Editor editor = open("stop.dbc", DESIGN);
    editor.replace("package demo", "package demo // unsaved");
    String before = editor.text();
    editor.putCursorAt("Cart {");
    rename("Wagon", dialog -> Ui.press("OK", dialog));
    assertThat(editor.text()).isEqualTo(before.replace("for Cart", "for Wagon"));
    assertThat(onDisk("stop.dbc")).hasContent(DESIGN);
    assertThat(onDisk("plants/cart.dbc")).hasContent(CART.replace("Cart", "Wagon"));

    // Eclipse asks before it undoes a change that reaches beyond the editor's file.
    Ui.inDialog(
        ".*Undo.*|stop.dbc",
        () -> RefactoringCore.getUndoManager().performUndo(null, null),
        question -> question.getDefaultButton().notifyListeners(SWT.Selection, new Event()));
    assertThat(editor.text()).isEqualTo(before);
    assertThat(onDisk("plants/cart.dbc")).hasContent(CART);
  }

  @Test
  void renameCoversStatesInputsAndPackages() throws Exception {
    write("stop.dbc", "package other\nimport demo.Cart\n" + STOP);
    Editor editor = open("cart.dbc", CART);

    for (String name : List.of("speed", "force", "demo")) {
      editor.putCursorAt(name);
      rename(name + "X", dialog -> Ui.press("OK", dialog));
    }

    assertThat(editor.text()).isEqualTo(CART.replaceAll("speed|force|demo", "$0X"));
    assertThat(onDisk("stop.dbc")).content().contains("import demoX.Cart");
  }

  @Test
  void renameRefusesANameThatIsTaken() throws Exception {
    write("wagon.dbc", "package demo\nplant Wagon { A = [1]; B = [1] }\n");
    Editor editor = open("cart.dbc", CART + STOP);
    editor.putCursorAt("Cart {");
    rename("Wagon", dialog -> expectRefusal(dialog, "is taken"));
    assertThat(editor.text()).isEqualTo(CART + STOP);
  }

  @Test
  void renameRefusesAFileThatChangedBehindEclipsesBack() throws Exception {
    write("cart.dbc", CART);
    Editor editor = open("stop.dbc", DESIGN);
    Ui.eventually(() -> assertThat(editor.minings()).hasSize(1));
    editor.putCursorAt("Cart {");
    String moved = "// A new first line.\n" + CART;
    Files.writeString(onDisk("cart.dbc"), moved);
    rename("Wagon", dialog -> expectRefusal(dialog, "changed on disk"));
    assertThat(onDisk("cart.dbc")).hasContent(moved);
    assertThat(editor.text()).isEqualTo(DESIGN);
  }

  private static void expectRefusal(Shell dialog, String reason) {
    Ui.inDialog(
        "Rename Cart",
        () -> Ui.press("OK", dialog),
        refusal -> {
          Stream<String> labels = Ui.all(Label.class, refusal).stream().map(Label::getText);
          Stream<String> rows =
              Ui.all(Table.class, refusal).stream()
                  .flatMap(table -> Stream.of(table.getItems()))
                  .map(TableItem::getText);
          assertThat(Stream.concat(labels, rows)).anyMatch(text -> text.contains(reason));
          Ui.press("Cancel", refusal);
        });
    if (!dialog.isDisposed()) {
      Ui.press("Cancel", dialog);
    }
  }

  private static void rename(String to, Consumer<Shell> then) {
    Ui.inDialog(
        "Rename .*",
        () -> Ui.command("org.deadbeat.ui.rename"),
        dialog -> {
          Ui.all(Text.class, dialog).get(0).setText(to);
          then.accept(dialog);
        });
  }
}
