package org.deadbeat.generator;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.deadbeat.core.Arithmetic;
import org.deadbeat.core.Design;
import org.deadbeat.core.Margins;
import org.deadbeat.core.RangeProof;
import org.deadbeat.core.text.Figures;
import org.deadbeat.generator.internal.chart.MoveRuns;

/** The summary of a design, for the command, the editors and the head of the report. */
public final class Headlines {
  /** One figure, as a labelled fact and as a part of the line. */
  private record Headline(Fact fact, String phrase) {}

  private final List<Headline> headlines = new ArrayList<>();

  private Headlines(Design design) {
    if (design.steps().isPresent()) {
      String steps = Figures.count(design.steps().getAsInt(), "step");
      add("Settles in", steps, steps);
    }
    if (design.problem().move().isPresent()) {
      String steps = Figures.count(MoveRuns.steps(design), "step");
      add("Moves in", steps, "move in " + steps);
    }
    if (design.problem().arithmetic() instanceof Arithmetic.Modulo field) {
      add("Exact", "modulo " + field.prime(), "modulo " + field.prime());
    } else if (design.gain().isPresent()) {
      String size = Figures.of(design.gain().get().norm());
      add("Size of the gain", size, "gain " + size);
    }
    if (design.margins().isPresent()) {
      Margins margins = design.margins().get();
      boolean bounded = Double.isFinite(margins.phase());
      String phase = bounded ? Figures.of(margins.phase(), 3) : "unlimited";
      add(
          "Phase margin",
          phase + (bounded ? "°" : ""),
          "phase margin " + phase + (bounded ? " deg" : ""));
      String noise = Figures.of(margins.noiseGain(), 3);
      add("Noise gain", noise, "noise gain " + noise);
    }
    if (design.certificate().isPresent()) {
      String verdict = stability(design.certificate().get().runtime());
      if (design.schedule().filter(gains -> !gains.proof().stable()).isPresent()) {
        verdict = "stable at its points";
      }
      add(design.schedule().isPresent() ? "Scheduled loop" : "Nominal loop", verdict, verdict);
    }
    if (design.sweep().isPresent()) {
      double worst = design.sweep().get().worstRadius();
      add(
          "Worst radius when varied",
          Figures.radius(worst) + (worst < 1 ? "" : ", unstable"),
          worst < 1 ? "" : "unstable when varied");
      if (worst < 1 && design.rangeProof().isPresent()) {
        RangeProof proof = design.rangeProof().get();
        boolean runtime = proof.runtime() && design.certificate().orElseThrow().runtime();
        add(
            "Over the ranges",
            proof.stable() ? stability(runtime) : "only sampled",
            proof.stable() ? "" : "ranges only sampled");
      }
    }
  }

  public static Headlines of(Design design) {
    return new Headlines(design);
  }

  /** Each figure with its label. */
  public List<Fact> facts() {
    return headlines.stream().map(Headline::fact).toList();
  }

  /**
   * In ASCII: {@code 2 steps, gain 24.43, phase margin 62.2 deg, noise gain 34.2, proved stable}.
   */
  public String line() {
    return headlines.stream()
        .map(Headline::phrase)
        .filter(phrase -> !phrase.isEmpty())
        .collect(Collectors.joining(", "));
  }

  private static String stability(boolean runtime) {
    return runtime ? "proved stable" : "stable in exact arithmetic";
  }

  private void add(String label, String value, String phrase) {
    headlines.add(new Headline(new Fact(label, value), phrase));
  }
}
