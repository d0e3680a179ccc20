package org.deadbeat.workbench;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Field;
import java.lang.reflect.Proxy;
import java.net.URL;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IncrementalProjectBuilder;
import org.eclipse.swt.dnd.Clipboard;
import org.eclipse.swt.dnd.TextTransfer;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Table;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.browser.AbstractWebBrowser;
import org.eclipse.ui.browser.IWebBrowser;
import org.eclipse.ui.browser.IWorkbenchBrowserSupport;
import org.eclipse.ui.texteditor.ITextEditor;
import org.junit.jupiter.api.Test;

class DesignCommandsTest extends InProject {
  private static String copied(String command) throws Exception {
    Ui.command(command);
    Clipboard clipboard = new Clipboard(Display.getCurrent());
    try {
      return (String) clipboard.getContents(TextTransfer.getInstance());
    } finally {
      clipboard.dispose();
    }
  }

  @Test
  void theGainIsCopiedForMatlabAndNumPy() throws Exception {
    open("cart.dbc", CART + STOP.replace("deadbeat", "deadbeat exact"));

    assertThat(copied("org.deadbeat.ui.copyMatlab")).isEqualTo("K = [1.0 1.5];\n");
    assertThat(copied("org.deadbeat.ui.copyNumPy")).isEqualTo("K = np.array([[1.0, 1.5]])\n");
  }

  @Test
  void theCodeIsTheBuildersUntilTheTextChanges() throws Exception {
    Editor model = open("cart.dbc", CART + STOP);
    workspace.build(IncrementalProjectBuilder.INCREMENTAL_BUILD, null);

    Ui.command("org.deadbeat.ui.openJava");
    assertThat(Ui.page().getActiveEditor().getEditorInput().getAdapter(IFile.class))
        .isEqualTo(project.getFile("src-gen/java/demo/Stop.java"));

    Ui.page().activate(model.part());
    model.replace("position", "place");
    Ui.command("org.deadbeat.ui.openC");
    Editor code = new Editor((ITextEditor) Ui.page().getActiveEditor());
    assertThat(code.part().getTitle()).isEqualTo("Stop.c");
    assertThat(code.part().getEditorInput().getAdapter(IFile.class)).isNull();
  }

  @Test
  void theReportGoesToTheBrowser() throws Exception {
    open("cart.dbc", CART + STOP);
    List<URL> opened = new ArrayList<>();
    IWebBrowser browser =
        new AbstractWebBrowser("recording") {
          @Override
          public void openURL(URL page) {
            opened.add(page);
          }
        };
    IWorkbenchBrowserSupport support = PlatformUI.getWorkbench().getBrowserSupport();
    Field active = support.getClass().getDeclaredField("activeSupport");
    active.setAccessible(true);
    support.isInternalWebBrowserAvailable();
    Object usual = active.get(support);
    active.set(
        support,
        Proxy.newProxyInstance(
            getClass().getClassLoader(),
            new Class<?>[] {IWorkbenchBrowserSupport.class},
            (proxy, method, arguments) -> browser));
    try {
      Ui.command("org.deadbeat.ui.openReport");
    } finally {
      active.set(support, usual);
    }

    assertThat(opened).hasSize(1);
    assertThat(Path.of(opened.get(0).toURI())).content().contains("<svg", "A mass on a rail.");
  }

  @Test
  void referencesLeadToOtherFiles() throws Exception {
    write("stop.dbc", "package demo\n" + STOP);
    open("cart.dbc", CART).putCursorAt("Cart");

    Ui.inDialog(
        "References",
        () -> Ui.command("org.deadbeat.ui.references"),
        dialog -> {
          Table uses = Ui.all(Table.class, dialog).get(0);
          assertThat(uses.getItemCount()).isEqualTo(2);
          assertThat(uses.getItem(1).getText()).startsWith("stop.dbc:").contains("for Cart");
          uses.setSelection(1);
          Ui.press("OK", dialog);
        });

    Editor reached = new Editor((ITextEditor) Ui.page().getActiveEditor());
    assertThat(reached.part().getTitle()).isEqualTo("stop.dbc");
    assertThat(reached.selection()).isEqualTo("Cart");
  }
}
