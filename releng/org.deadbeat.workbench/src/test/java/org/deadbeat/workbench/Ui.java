package org.deadbeat.workbench;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.eclipse.e4.ui.css.swt.theme.IThemeEngine;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.RGB;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.handlers.IHandlerService;

/** Drives the workbench from its own UI thread, on which the tests run. */
final class Ui {
  /** Only a failing test waits this long. */
  private static final Duration LIMIT = Duration.ofSeconds(Long.getLong("workbench.patience", 60));

  private Ui() {}

  static IWorkbenchPage page() {
    return PlatformUI.getWorkbench().getWorkbenchWindows()[0].getActivePage();
  }

  /** Keeps the workbench running until the assertions hold. */
  static void eventually(ThrowingCallable assertions) {
    long deadline = System.nanoTime() + LIMIT.toNanos();
    while (true) {
      dispatch();
      try {
        assertions.call();
        return;
      } catch (Throwable notYet) {
        if (System.nanoTime() - deadline > 0) {
          throw new AssertionError(notYet);
        }
      }
    }
  }

  /** Handles events for a moment. */
  static void dispatch() {
    Display display = Display.getCurrent();
    AtomicBoolean over = new AtomicBoolean();
    display.timerExec(20, () -> over.set(true));
    while (!over.get()) {
      if (!display.readAndDispatch() && !over.get()) {
        display.sleep();
      }
    }
  }

  static void command(String id) throws Exception {
    page().getWorkbenchWindow().getService(IHandlerService.class).executeCommand(id, null);
  }

  /** The widgets of a type at or below {@code root}. */
  static <T extends Control> List<T> all(Class<T> type, Control root) {
    List<T> found = new ArrayList<>();
    if (type.isInstance(root)) {
      found.add(type.cast(root));
    }
    if (root instanceof Composite parent) {
      Stream.of(parent.getChildren()).forEach(child -> found.addAll(all(type, child)));
    }
    return found;
  }

  static void press(String label, Shell dialog) {
    all(Button.class, dialog).stream()
        .filter(button -> button.getText().replace("&", "").equals(label) && button.isVisible())
        .findFirst()
        .orElseThrow()
        .notifyListeners(SWT.Selection, new Event());
  }

  /** Runs {@code opener}, which blocks on a dialog, and has {@code user} work that dialog. */
  static void inDialog(String title, ThrowingCallable opener, Consumer<Shell> user) {
    AtomicReference<Throwable> failure =
        new AtomicReference<>(new AssertionError("No dialog " + title));
    AtomicBoolean over = new AtomicBoolean();
    List<Shell> earlier = List.of(Display.getCurrent().getShells());
    whenShown(
        shell -> !earlier.contains(shell) && shell.getText().strip().matches(title),
        over,
        dialog -> {
          try {
            user.accept(dialog);
            failure.set(null);
          } catch (RuntimeException | AssertionError thrown) {
            failure.set(thrown);
            if (!dialog.isDisposed()) {
              dialog.close();
            }
          }
        });
    try {
      opener.call();
    } catch (Throwable thrown) {
      failure.set(thrown);
    } finally {
      over.set(true);
    }
    if (failure.get() != null) {
      throw new AssertionError(failure.get());
    }
  }

  /** A dialog that nobody expected must fail its test, not block the run. */
  static void closeDialogsUntil(AtomicBoolean over) {
    Display.getCurrent()
        .timerExec(
            (int) LIMIT.toMillis(),
            () -> {
              if (!over.get()) {
                closeDialogsUntil(over);
                for (Shell dialog : page().getWorkbenchWindow().getShell().getShells()) {
                  if (!dialog.isDisposed() && dialog.isVisible()) {
                    System.out.println("Closing the dialog " + dialog.getText());
                    dialog.close();
                  }
                }
              }
            });
  }

  private static void whenShown(Predicate<Shell> wanted, AtomicBoolean over, Consumer<Shell> user) {
    Optional<Shell> dialog =
        Stream.of(Display.getCurrent().getShells())
            .filter(wanted.and(Shell::isVisible))
            .findFirst();
    if (dialog.isPresent()) {
      // A timer can fire while the dialog is still opening; this waits for its event loop.
      Display.getCurrent().asyncExec(() -> user.accept(dialog.get()));
    } else if (!over.get()) {
      Display.getCurrent().timerExec(50, () -> whenShown(wanted, over, user));
    }
  }

  /** Runs {@code checks} in the dark theme. */
  static void inTheDark(Runnable checks) {
    IThemeEngine themes = PlatformUI.getWorkbench().getService(IThemeEngine.class);
    themes.setTheme("org.eclipse.e4.ui.css.theme.e4_dark", false);
    try {
      checks.run();
    } finally {
      themes.setTheme("org.eclipse.e4.ui.css.theme.e4_default", false);
    }
  }

  /** The contrast ratio of the Web Content Accessibility Guidelines; text needs 4.5. */
  static double contrast(RGB one, RGB other) {
    double ratio = (luminance(one) + 0.05) / (luminance(other) + 0.05);
    return Math.max(ratio, 1 / ratio);
  }

  private static double luminance(RGB color) {
    return 0.2126 * linear(color.red) + 0.7152 * linear(color.green) + 0.0722 * linear(color.blue);
  }

  private static double linear(int channel) {
    double value = channel / 255.0;
    return value <= 0.04045 ? value / 12.92 : Math.pow((value + 0.055) / 1.055, 2.4);
  }
}
