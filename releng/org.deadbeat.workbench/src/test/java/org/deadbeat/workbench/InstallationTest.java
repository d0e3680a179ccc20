package org.deadbeat.workbench;

import static org.assertj.core.api.Assertions.assertThat;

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
}
