package org.deadbeat.generator.internal.chart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.deadbeat.core.Design;
import org.deadbeat.core.Goal;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Output;
import org.deadbeat.core.Plant;
import org.deadbeat.core.Problem;
import org.deadbeat.core.Requirement;
import org.deadbeat.core.Waveform;
import org.deadbeat.generator.chart.Chart;
import org.deadbeat.generator.chart.Ink;
import org.deadbeat.generator.chart.Plot;
import org.deadbeat.generator.chart.Plots;
import org.deadbeat.generator.chart.Surface;
import org.deadbeat.generator.chart.Surface.Anchor;
import org.deadbeat.generator.chart.Surface.Stroke;
import org.deadbeat.generator.internal.chart.Series.Point;
import org.deadbeat.generator.internal.chart.Series.Style;
import org.junit.jupiter.api.Test;

class ChartTest {
  private static Chart curve(double[] values) {
    double[] times = IntStream.range(0, values.length).asDoubleStream().toArray();
    Series series = Series.of("a name ".repeat(20), Ink.SERIES_1, Style.SAMPLED, times, values);
    Axis across = Axis.tight("time", 0, values.length - 1);
    return new XyChart("", across, Axis.around("y", List.of(values)), List.of(series), 1, false);
  }

  @Test
  void anyDataStaysInsideAnySize() {
    Random random = new Random(0);
    for (int trial = 0; trial < 300; trial++) {
      double scale = trial % 10 == 0 ? 0 : Math.pow(10, random.nextInt(640) - 320);
      double[] values =
          random.doubles(1 + random.nextInt(40)).map(v -> (v - 0.3) * scale).toArray();
      Recorder recorder = new Recorder(200 + random.nextInt(600), 130 + random.nextInt(400));
      curve(values).draw(recorder, recorder.width, recorder.height);
      assertThat(recorder.labels).hasSizeGreaterThanOrEqualTo(6).contains("0", "time", "y");
    }
  }

  @Test
  void aValueIsDrawnLevelWithItsTick() {
    Recorder recorder = new Recorder(400, 240);
    curve(new double[] {0, 40, 20}).draw(recorder, 400, 240);
    assertThat(recorder.dots.get(1)[1]).isEqualTo(recorder.heightOf("40"));
    assertThat(recorder.dots.get(2)[1]).isEqualTo(recorder.heightOf("20"));
  }

  @Test
  void thinningKeepsALonePeak() {
    double[] values = new Random(0).doubles(20_000).toArray();
    values[12_345] = 40;
    Recorder recorder = new Recorder(400, 240);
    curve(values).draw(recorder, 400, 240);
    assertThat(recorder.longest[1]).hasSizeLessThan(1000).contains(recorder.heightOf("40"));
  }

  @Test
  void theUnitCircleIsRoundAndADeadbeatPoleIsAtItsCentre() {
    Plant plant = Plant.discrete(Matrix.row(0.5), Matrix.row(1)).build();
    Design design = Problem.of(plant, new Goal.Deadbeat()).build().solve();
    Recorder recorder = new Recorder(600, 250);
    Plots.poles(design).orElseThrow().charts().get(0).draw(recorder, 600, 250);
    DoubleSummaryStatistics across = Arrays.stream(recorder.longest[0]).summaryStatistics();
    DoubleSummaryStatistics down = Arrays.stream(recorder.longest[1]).summaryStatistics();
    assertThat(across.getMax() - across.getMin())
        .isCloseTo(down.getMax() - down.getMin(), within(1e-6));
    assertThat(recorder.dots.get(recorder.dots.size() - 1))
        .containsExactly(
            new double[] {(across.getMin() + across.getMax()) / 2, recorder.heightOf("0")},
            within(1e-6));
  }

  @Test
  void aReadingIsTheNearestPointAsItIsDrawn() {
    Recorder recorder = new Recorder(400, 240);
    Chart chart = curve(new double[] {0, 40, 20});
    chart.draw(recorder, 400, 240);
    double[] peak = recorder.dots.get(1);

    assertThat(chart.read(recorder, 400, 240, peak[0] + 9, peak[1] + 9))
        .contains(new Chart.Reading(peak[0], peak[1], List.of("time: 1", "y: 40")));
    assertThat(chart.read(recorder, 400, 240, 1, 1)).isEmpty();
  }

  @Test
  void anOverlayHoldsBothCurvesOnOneScale() {
    Recorder recorder = new Recorder(400, 240);

    curve(new double[] {0, 4, 20})
        .over(List.of(curve(new double[] {0, 40, 20})))
        .draw(recorder, 400, 240);

    assertThat(recorder.dots.get(1)[1]).isEqualTo(recorder.heightOf("40"));
    assertThat(recorder.dots.get(5)).isEqualTo(recorder.dots.get(2));
  }

  @Test
  void anExperimentKeepsItsSizeForAnotherDesign() {
    Plant plant = Plant.discrete(Matrix.row(1), Matrix.row(1)).limits(0, -2, 2).build();
    Output state = new Output("x", Matrix.row(1), Matrix.row(0));
    Goal slow = new Goal.Poles(List.of(Complex.ofCartesian(0.75, 0)), false);
    Design gentle = Problem.of(plant, slow).track(state).build().solve();
    Design quick = Problem.of(plant, new Goal.Deadbeat()).track(state).build().solve();
    Plot step = Plots.all(gentle, List.of(new Requirement(Requirement.Kind.OVERSHOOT, 20))).get(0);

    XyChart chart = (XyChart) step.again().apply(quick).get(0);

    // The limit allows the gentle loop a step of 8, and lets the quick one rise by 2 a sample.
    assertThat(step.figure().title()).startsWith("Step of 5");
    assertThat(chart.series().get(chart.series().size() - 1).points().subList(0, 5))
        .extracting(Series.Point::y)
        .containsExactly(0.0, 2.0, 4.0, 5.0, 5.0);
    assertThat(chart.series().get(0).points()).extracting(Series.Point::y).containsOnly(6.0);
  }

  @Test
  void aRampIsRunAgainAsSteepForAnotherDesign() {
    Plant plant = Plant.discrete(Matrix.row(1), Matrix.row(1)).build();
    Output state = new Output("x", Matrix.row(1), Matrix.row(0));
    List<Waveform> ramp = List.of(new Waveform.Ramp());
    Goal slow = new Goal.Poles(List.of(Complex.ofCartesian(0.5, 0)), false);
    Design gentle = Problem.of(plant, slow).track(state, ramp).build().solve();
    Design quick = Problem.of(plant, new Goal.Deadbeat()).track(state, ramp).build().solve();
    Plot following = SignalFigures.plots(gentle).get(0);

    List<Chart> again = following.again().apply(quick);

    List<Series.Point> before =
        ((XyChart) following.figure().charts().get(0)).series().get(0).points();
    List<Series> after = ((XyChart) again.get(0)).series();
    assertThat(after.get(0).points()).startsWith(before.toArray(Series.Point[]::new));
    assertThat(after.get(1).points().get(5).y()).isCloseTo(before.get(5).y(), within(1e-12));
    assertThat(following.again().apply(Problem.of(plant, slow).track(state).build().solve()))
        .isEmpty();
  }

  /** Checks that all is drawn inside its area, and remembers some of it. */
  private static final class Recorder implements Surface {
    final double width;
    final double height;
    final List<String> labels = new ArrayList<>();
    final List<Double> heights = new ArrayList<>();
    final List<double[]> dots = new ArrayList<>();
    double[][] longest = {{}, {}};

    Recorder(double width, double height) {
      this.width = width;
      this.height = height;
    }

    double heightOf(String label) {
      return heights.get(labels.indexOf(label));
    }

    @Override
    public void line(double[] x, double[] y, Ink ink, Stroke stroke) {
      for (int i = 0; i < x.length; i++) {
        assertInside(x[i], y[i]);
      }
      longest = x.length > longest[0].length ? new double[][] {x, y} : longest;
    }

    @Override
    public void dot(double x, double y, double radius, Ink ink) {
      assertInside(x, y);
      dots.add(new double[] {x, y});
    }

    @Override
    public void text(String text, double x, double y, Anchor anchor, Ink ink) {
      double length = anchor == Anchor.UPWARDS ? 0 : textWidth(text);
      double start = x - (anchor == Anchor.START ? 0 : anchor == Anchor.END ? length : length / 2);
      assertInside(start, y);
      assertInside(start + length, y);
      labels.add(text);
      heights.add(y);
    }

    @Override
    public double textWidth(String text) {
      return 7.0 * text.length();
    }

    private void assertInside(double x, double y) {
      assertThat(x).isBetween(0.0, width);
      assertThat(y).isBetween(0.0, height);
    }
  }

  @Test
  void aCurveIsCutWhereItLeavesTheChartAndGoesOnWhereItReturns() {
    Axis unit = new Axis("", 0, 1);
    List<Point> curve =
        List.of(new Point(0, 0), new Point(0.5, 2), new Point(0.5, 3), new Point(0.5, 0.5));
    assertThat(Clipping.inside(curve, unit, unit))
        .containsExactly(
            List.of(new Point(0, 0), new Point(0.25, 1)),
            List.of(new Point(0.5, 1), new Point(0.5, 0.5)));
  }

  @Test
  void theMarginsOfAnyLoopStayInsideTheirCharts() {
    Random random = new Random(0);
    for (int trial = 0; trial < 8; trial++) {
      Matrix a = Matrix.generate(3, 3, (i, j) -> random.nextGaussian());
      Matrix b = Matrix.generate(3, 1 + trial % 4, (i, j) -> random.nextGaussian());
      Design design =
          Problem.of(Plant.discrete(a.times(trial), b).build(), new Goal.Deadbeat())
              .build()
              .solve();
      for (Chart chart : Plots.margins(design).orElseThrow().charts()) {
        Recorder recorder = new Recorder(300, 200);
        chart.draw(recorder, 300, 200);
        assertThat(recorder.longest[0]).hasSizeGreaterThan(1);
      }
    }
  }
}
