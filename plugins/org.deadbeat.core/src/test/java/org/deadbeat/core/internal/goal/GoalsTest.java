package org.deadbeat.core.internal.goal;

import static org.assertj.core.api.Assertions.assertThat;

import org.deadbeat.core.Goal;
import org.junit.jupiter.api.Test;

class GoalsTest {
  @Test
  void everyKindOfGoalHasItsOwnSolver() {
    assertThat(Goals.kinds()).containsExactlyInAnyOrder(Goal.class.getPermittedSubclasses());
  }
}
