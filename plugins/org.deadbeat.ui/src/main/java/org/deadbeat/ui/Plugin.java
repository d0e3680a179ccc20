package org.deadbeat.ui;

import org.eclipse.core.runtime.ILog;
import org.eclipse.ui.PlatformUI;

/** This bundle's name, log and UI thread. */
public final class Plugin {
  public static final String ID = "org.deadbeat.ui";

  private Plugin() {}

  public static void log(String message, Throwable cause) {
    ILog.of(Plugin.class).error(message, cause);
  }

  /** Runs {@code work} on the UI thread later, unless the workbench has closed by then. */
  public static void onUiThread(Runnable work) {
    if (PlatformUI.isWorkbenchRunning() && !PlatformUI.getWorkbench().isClosing()) {
      PlatformUI.getWorkbench().getDisplay().asyncExec(work);
    }
  }
}
