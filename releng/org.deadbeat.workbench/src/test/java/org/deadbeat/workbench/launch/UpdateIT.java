package org.deadbeat.workbench.launch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import java.io.IOException;
import org.deadbeat.platform.Screen;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** Works in Eclipse with 1.0.0, whose update site is given, updates it, and works on. */
@EnabledIfSystemProperty(named = "workbench.release", matches = ".+")
class UpdateIT {
  @Test
  void aWorkspaceOfTheFirstReleaseSurvivesTheUpdate() throws IOException, InterruptedException {
    TestedWorkbench tested = TestedWorkbench.install("updated", "workbench.release", true);
    try (Screen screen = TestedWorkbench.screen()) {
      assertThat(tested.run(screen, "UpdateTest", "before.log"))
          .containsExactly(
              entry("UpdateTest.theReleaseLeavesAProjectAProblemAndAnOpenEditor()", ""));

      tested.update();

      assertThat(tested.run(screen, "UpdateTest", "after.log"))
          .containsExactly(entry("UpdateTest.theWorkspaceGoesOnWhereItWasLeft()", ""));
    }
    assertThat(tested.errorLog()).isEmpty();
  }
}
