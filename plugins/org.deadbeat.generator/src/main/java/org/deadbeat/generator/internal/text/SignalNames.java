package org.deadbeat.generator.internal.text;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.deadbeat.core.Controller;
import org.deadbeat.core.Design;
import org.deadbeat.core.GainSchedule;
import org.deadbeat.core.Output;
import org.deadbeat.core.Plant;
import org.deadbeat.core.text.Figures;

/** Names for what goes into a controller and comes out of it. */
public final class SignalNames {
  private SignalNames() {}

  /**
   * What the caller passes: the readings, the disturbances that are fed forward, and a scheduled
   * constant.
   */
  public static List<String> measurements(Design design) {
    return Stream.of(
            readings(design),
            design.problem().measuredDisturbances(),
            design.schedule().map(GainSchedule::name).stream().toList())
        .flatMap(List::stream)
        .toList();
  }

  /** The measured output, or else the plant's own states. */
  public static List<String> readings(Design design) {
    Plant plant = design.plant();
    Optional<Output> measured = design.problem().measured();
    return measured.isPresent()
        ? measured.get().rowNames(plant)
        : plant.states().subList(0, plant.ownOrder());
  }

  /** The tracked output; empty if there is none. */
  public static List<String> references(Design design) {
    Optional<Output> tracked = design.problem().tracked();
    return tracked.isPresent() ? tracked.get().rowNames(design.plant()) : List.of();
  }

  /** The controller's own states. */
  public static List<String> memory(Controller controller) {
    return IntStream.rangeClosed(1, controller.order()).mapToObj(number -> "c" + number).toList();
  }

  /** Such as {@code -300 to 300}; empty if there is no limit. */
  public static String range(Plant.Limits limits) {
    String low = Figures.of(limits.low(), 6);
    String high = Figures.of(limits.high(), 6);
    if (Double.isInfinite(limits.low())) {
      return Double.isInfinite(limits.high()) ? "" : "at most " + high;
    }
    return Double.isInfinite(limits.high()) ? "at least " + low : low + " to " + high;
  }
}
