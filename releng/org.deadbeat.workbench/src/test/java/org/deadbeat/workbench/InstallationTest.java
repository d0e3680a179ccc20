package org.deadbeat.workbench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.eclipse.core.runtime.Platform;
import org.junit.jupiter.api.Test;
import org.osgi.framework.Bundle;
import org.osgi.framework.FrameworkUtil;

class InstallationTest {
  @Test
  void everyBundleResolves() {
    Bundle[] bundles = FrameworkUtil.getBundle(Platform.class).getBundleContext().getBundles();
    assertThat(Arrays.stream(bundles).filter(bundle -> bundle.getState() == Bundle.INSTALLED))
        .isEmpty();
    assertThat(bundles).extracting(Bundle::getSymbolicName).contains("org.deadbeat.ui");
  }

  @Test
  void theBundleCarriesTheNoticesOfItsLibraries() throws IOException {
    Bundle bundle = Platform.getBundle("org.deadbeat.ui");
    try (InputStream page = bundle.getEntry("about.html").openStream()) {
      assertThat(page).asString(UTF_8).contains("org.ejml:ejml-core:").doesNotContain("lsp4j");
    }
    assertThat(bundle.getEntry("about_files/EPL-2.0.txt")).isNotNull();
  }
}
