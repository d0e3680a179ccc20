package org.deadbeat.generator.internal.table;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.deadbeat.core.Arithmetic;
import org.deadbeat.core.Certificate;
import org.deadbeat.core.Controller;
import org.deadbeat.core.Design;
import org.deadbeat.core.Feedforward;
import org.deadbeat.core.Finding;
import org.deadbeat.core.GainSchedule;
import org.deadbeat.core.LengthLimit;
import org.deadbeat.core.Observer;
import org.deadbeat.core.Output;
import org.deadbeat.core.Plant;
import org.deadbeat.core.Problem;
import org.deadbeat.core.RangeProof;
import org.deadbeat.core.Sweep;
import org.deadbeat.core.Waveform;
import org.deadbeat.core.code.Realisation;
import org.deadbeat.core.code.WeightedSum;
import org.deadbeat.generator.DesignInfo;
import org.deadbeat.generator.internal.text.FileContent;
import org.deadbeat.generator.internal.text.SignalNames;

/** The whole of a design for programs to read. */
public record JsonTable(DesignInfo info, Design design) implements FileContent {
  private static final int FORMAT = 1;

  /** Written as null. */
  private static final double NONE = Double.NaN;

  @Override
  public void writeTo(Writer out) throws IOException {
    new JsonWriter(out).write(table().members(), "");
    out.write('\n');
  }

  private JsonObject table() {
    Problem problem = design.problem();
    JsonObject table =
        new JsonObject()
            .with("format", FORMAT)
            .with("package", info.packageName())
            .with("design", info.name())
            .with("goal", problem.goal().keyword())
            .with("method", problem.method().keyword());
    if (problem.arithmetic() instanceof Arithmetic.Modulo field) {
      table.with("modulo", field.prime());
    }
    table.with("plant", plant(design.plant()));
    if (problem.measured().isPresent()) {
      JsonObject measured = output(problem.measured().get());
      table.with("measure", measured.with("observer", problem.observerGoal().keyword()));
    }
    if (problem.measured().isPresent()
        || problem.observerGoal() != Observer.REDUCED
        || !problem.rejected().isEmpty()) {
      table.with("observer", problem.observerGoal().keyword());
    }
    if (problem.tracked().isPresent()) {
      table.with(
          "track",
          output(problem.tracked().get())
              .with("integral", problem.integral())
              .with("as", spelled(problem.references()))
              .with("reject", spelled(problem.rejected())));
    }
    if (!problem.feedforward().isEmpty()) {
      table.with(
          "feedforward", problem.feedforward().stream().map(JsonTable::feedforward).toList());
    }
    if (design.gain().isPresent()) {
      table.withMatrix("K", design.gain().get());
    }
    table.with("reachabilityIndices", design.reachabilityIndices());
    if (design.steps().isPresent()) {
      table.with("steps", design.steps().getAsInt());
    }
    table.withDetails(design.details());
    if (design.controller().isPresent()) {
      table.with("controller", controller(design.controller().get()));
    }
    design
        .schedule()
        .map(schedule -> schedule.code().pattern())
        .or(design::realisation)
        .ifPresent(code -> table.with("code", code(code)));
    if (design.certificate().isPresent()) {
      table.with("certificate", certificate(design.certificate().get()));
    }
    if (design.margins().isPresent()) {
      table.with("margins", MarginsJson.of(design.margins().get()));
    }
    design.schedule().ifPresent(schedule -> table.with("schedule", schedule(schedule)));
    if (design.sweep().isPresent()) {
      table.with("vary", sweep(design.sweep().get(), design.rangeProof()));
    }
    return table.with("findings", design.findings().stream().map(JsonTable::finding).toList());
  }

  private JsonObject plant(Plant plant) {
    List<Map<String, Object>> limits = new ArrayList<>();
    for (Plant.Limits range : plant.limits()) {
      limits.add(new JsonObject().with("low", range.low()).with("high", range.high()).members());
    }
    JsonObject json =
        new JsonObject()
            .with("name", info.plantName())
            .with("A", plant.a())
            .with("B", plant.b())
            .with("sampleTime", plant.sampleTime().orElse(NONE))
            .with("delay", plant.delay())
            .with("delays", plant.delays())
            .with("states", plant.states())
            .with("inputs", plant.inputs())
            .with("limits", limits)
            .with("disturbances", plant.disturbances());
    return plant.lengthLimits().isEmpty()
        ? json
        : json.with(
            "within", plant.lengthLimits().stream().map(one -> within(plant, one)).toList());
  }

  private static Map<String, Object> within(Plant plant, LengthLimit limit) {
    return new JsonObject()
        .with("inputs", plant.inputs().subList(limit.first(), limit.end()))
        .with("radius", limit.radius())
        .members();
  }

  private static Map<String, Object> feedforward(Feedforward known) {
    JsonObject entry = new JsonObject().with("name", known.disturbance());
    return (known instanceof Feedforward.Measured measured
            ? entry.with("as", spelled(measured.waveforms()))
            : entry.with("value", ((Feedforward.Constant) known).value()))
        .members();
  }

  private static List<String> spelled(List<Waveform> waveforms) {
    return waveforms.stream().map(Waveform::spelling).toList();
  }

  private static JsonObject output(Output output) {
    return new JsonObject().with("name", output.name()).with("C", output.c()).with("D", output.d());
  }

  private JsonObject controller(Controller controller) {
    JsonObject json =
        new JsonObject()
            .with("measurements", SignalNames.measurements(design))
            .with("A", controller.a())
            .with("B", controller.b())
            .with("C", controller.c())
            .with("D", controller.d());
    if (controller.referenceCount() > 0) {
      json.with("references", SignalNames.references(design))
          .with("Br", controller.br())
          .with("Dr", controller.dr());
    }
    return json.with("E", controller.e());
  }

  private JsonObject schedule(GainSchedule schedule) {
    List<GainSchedule.Point> points = schedule.points();
    JsonObject json =
        new JsonObject()
            .with("name", schedule.name())
            .with("proved", schedule.proof().stable())
            .with("deviation", schedule.deviation())
            .with("values", points.stream().map(GainSchedule.Point::value).toList());
    if (points.stream().allMatch(point -> point.gain().isPresent())) {
      json.with("K", points.stream().map(point -> point.gain().orElseThrow()).toList());
    }
    return json.with(
        "controller",
        points.stream()
            .map(point -> controller(point.controller()).withDetails(point.details()).members())
            .toList());
  }

  private static JsonObject code(Realisation code) {
    return new JsonObject()
        .with("precision", code.format().keyword())
        .with("form", code.form().keyword())
        .with("multiplications", code.multiplications())
        .with("states", code.next().stream().map(WeightedSum::name).toList())
        .with("estimates", code.estimates().stream().map(WeightedSum::name).toList());
  }

  private static JsonObject certificate(Certificate certificate) {
    JsonObject json =
        new JsonObject()
            .with("stable", true)
            .with("runtime", certificate.runtime())
            .with("roundoff", certificate.roundoff().orElse(NONE))
            .with("power", certificate.power())
            .with("powerBound", certificate.powerBound())
            .with("radiusBound", certificate.radiusBound())
            .with("precision", certificate.precision());
    if (certificate.residual().isPresent()) {
      json.with("residual", certificate.residual().getAsDouble());
    }
    return json.withDetails(certificate.details());
  }

  private static JsonObject sweep(Sweep sweep, Optional<RangeProof> proof) {
    return new JsonObject()
        .with("proved", proof.filter(RangeProof::stable).isPresent())
        .with("runtime", proof.filter(RangeProof::runtime).isPresent())
        .with("provedRadius", proof.map(found -> found.radius().orElse(NONE)).orElse(NONE))
        .with("points", sweep.points())
        .with("worstRadius", sweep.worstRadius())
        .with("worstPoint", sweep.worstPoint())
        .with("ranges", sweep.curves().stream().map(JsonTable::curve).toList());
  }

  private static Map<String, Object> curve(Sweep.Curve curve) {
    return new JsonObject()
        .with("name", curve.range().name())
        .with("nominal", curve.range().nominal())
        .with("low", curve.range().low())
        .with("high", curve.range().high())
        .with("lostBelow", curve.lostBelow().orElse(NONE))
        .with("lostAbove", curve.lostAbove().orElse(NONE))
        .with("values", curve.values())
        .with("radii", curve.radii())
        .members();
  }

  private static Map<String, Object> finding(Finding finding) {
    return new JsonObject()
        .with("severity", finding.severity().name().toLowerCase(Locale.ROOT))
        .with("code", finding.code())
        .with("message", finding.message())
        .members();
  }
}
