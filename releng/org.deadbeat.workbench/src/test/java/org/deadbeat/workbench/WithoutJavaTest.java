package org.deadbeat.workbench;

import static org.assertj.core.api.Assertions.assertThat;

import org.deadbeat.ui.project.Nature;
import org.eclipse.core.resources.IncrementalProjectBuilder;
import org.eclipse.core.runtime.Platform;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;

/** Runs before the Java development tools are added to the installation. */
@EnabledIf("lacksJavaTools")
class WithoutJavaTest extends InProject {
  static boolean lacksJavaTools() {
    return Platform.getBundle("org.eclipse.jdt.core") == null;
  }

  @Test
  void aProjectIsEditedAndBuilt() throws Exception {
    open("cart.dbc", CART + STOP);
    DesignViewParts.show().expectGains("Stop", "1", "1.5");

    workspace.build(IncrementalProjectBuilder.INCREMENTAL_BUILD, null);

    assertThat(project.getDescription().getNatureIds()).containsExactly(Nature.ID);
    assertThat(problems(project)).isEmpty();
    assertThat(onDisk("src-gen/c/demo/Stop.c")).exists();
  }
}
