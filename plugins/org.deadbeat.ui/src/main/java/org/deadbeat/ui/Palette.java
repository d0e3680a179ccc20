package org.deadbeat.ui;

import java.util.Locale;
import org.eclipse.swt.graphics.Color;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.themes.IThemeManager;

/** The colours of Preferences > Colors and Fonts > Deadbeat, which follow the theme. */
public enum Palette {
  KEYWORD,
  PROPERTY,
  FUNCTION,
  CONSTANT,
  TYPE,
  SIGNAL,
  NUMBER,
  STRING,
  COMMENT,
  DOCUMENTATION;

  public Color color() {
    return themes().getCurrentTheme().getColorRegistry().get(id());
  }

  private String id() {
    return Plugin.ID + ".color." + name().toLowerCase(Locale.ROOT);
  }

  /** Tells its listeners when a colour changes. */
  public static IThemeManager themes() {
    return PlatformUI.getWorkbench().getThemeManager();
  }
}
