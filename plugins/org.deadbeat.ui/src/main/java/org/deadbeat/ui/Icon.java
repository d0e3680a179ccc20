package org.deadbeat.ui;

import java.util.Locale;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.resource.ResourceLocator;
import org.eclipse.swt.graphics.Image;

/** The images in the {@code icons} folder. */
public enum Icon {
  CONSTANT,
  PLANT,
  OUTPUT,
  WEIGHTING,
  DESIGN,
  PACKAGE,
  FUNCTION,
  KEYWORD,
  TEMPLATE,
  FIX;

  /** The image, which is shared and must not be disposed. */
  public Image image() {
    String path = "icons/" + name().toLowerCase(Locale.ROOT) + ".png";
    return JFaceResources.getResources()
        .get(ResourceLocator.imageDescriptorFromBundle(Icon.class, path).orElseThrow());
  }
}
