package org.deadbeat.core.internal.loop;

import java.util.ArrayList;
import java.util.List;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Plant;
import org.deadbeat.core.internal.feedback.FeedbackMemory;
import org.deadbeat.core.internal.feedback.StateFeedback;
import org.deadbeat.core.internal.realisation.ControlLaw;
import org.deadbeat.core.internal.realisation.Signal;

/** Writes a feedback's memory into a law. */
final class MemoryEquations {
  private MemoryEquations() {}

  /**
   * Gives the law its command.
   *
   * @param plain the command of the feedback's gain alone
   * @param distance of the plant's whole state from its rest
   * @param moves whether a move's filter gives the plan's state and command, less their rest
   */
  static void command(
      ControlLaw law,
      Plant plant,
      StateFeedback feedback,
      Signal plain,
      Signal distance,
      boolean moves) {
    FeedbackMemory memory = feedback.memory().orElseThrow();
    int n = plant.order();
    int m = plant.inputCount();
    List<String> names = new ArrayList<>(suffixed(plant.states(), "plan"));
    names.addAll(suffixed(plant.inputs(), "plan"));
    Signal plan = moves ? law.planned(names) : law.zero(n + m);
    Signal error = law.let(suffixed(plant.states(), "deviation"), distance.minus(plan.rows(0, n)));
    Signal stored = law.state(names(plant, memory.stored()));
    Signal implied = law.let(names(plant, memory.implied()), stored.through(memory.implication()));
    Signal all = Selection.merge(stored, memory.stored(), implied, memory.implied());
    Signal first = all.rows(0, m);
    Signal command =
        law.command(
            plain.plus(plan.through(feedback.gain().beside(Matrix.identity(m)))).plus(first));
    Signal clamping = law.let(suffixed(plant.inputs(), "clamping"), law.applied().minus(command));
    law.next(
        stored,
        all.rows(m, all.size())
            .above(law.zero(m))
            .rows(memory.stored())
            .plus(error.through(memory.fromState()))
            .plus(first.through(memory.fromCommand()))
            .plus(clamping.through(memory.fromClamping())));
  }

  private static List<String> suffixed(List<String> names, String words) {
    return names.stream().map(name -> name + " " + words).toList();
  }

  private static List<String> names(Plant plant, List<Integer> entries) {
    int m = plant.inputCount();
    return entries.stream().map(k -> plant.inputs().get(k % m) + " correction " + k / m).toList();
  }
}
