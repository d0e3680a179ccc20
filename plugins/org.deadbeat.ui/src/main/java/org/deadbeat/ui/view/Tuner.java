package org.deadbeat.ui.view;

import java.util.List;
import java.util.Optional;
import org.deadbeat.core.Design;
import org.deadbeat.dsl.ide.Document;
import org.deadbeat.dsl.ide.Knob;
import org.deadbeat.dsl.ide.RefusedException;
import org.deadbeat.dsl.ide.Tuning;
import org.deadbeat.generator.Overview;
import org.deadbeat.generator.chart.Chart;
import org.deadbeat.ui.Background;
import org.deadbeat.ui.model.Edits;
import org.deadbeat.ui.model.OpenModel;
import org.deadbeat.ui.view.Sliders.Setting;
import org.jspecify.annotations.Nullable;

/** Redraws a design while a slider moves, and edits the model when it is let go. */
final class Tuner {
  /** The design that the sliders belong to. */
  record Target(OpenModel model, Tuning tuning, List<Knob> knobs) {
    Optional<Knob> knob(Setting setting) {
      return knobs.stream().filter(knob -> knob.name().equals(setting.knob())).findFirst();
    }
  }

  /** What one position of a slider gives: an overview and charts, or else a refusal. */
  record Frame(Optional<Overview> overview, List<List<Chart>> charts, String refusal) {}

  private final Background drawing = new Background();
  private final DesignPanel panel;
  private @Nullable Target target;
  private @Nullable Setting toDraw;
  private @Nullable Setting toWrite;

  Tuner(DesignPanel panel) {
    this.panel = panel;
  }

  /** Null when the view turns to another design. */
  void aimAt(@Nullable Target next) {
    target = next;
    if (next == null) {
      drawing.cancel();
      toDraw = null;
      toWrite = null;
    }
    write();
  }

  void moved(Setting setting) {
    toDraw = setting;
    draw();
  }

  void released(Setting setting) {
    toWrite = setting;
    write();
  }

  /** Forgets frames of the last text, as the design of a new one is shown. */
  void settle() {
    drawing.cancel();
    toDraw = null;
  }

  /** A frame is never cancelled for the next, or a steady drag would show none. */
  private void draw() {
    Setting setting = toDraw;
    Target now = target;
    if (setting == null || now == null || drawing.isBusy()) {
      return;
    }
    toDraw = null;
    Scene scene = panel.scene();
    now.knob(setting)
        .ifPresent(
            knob ->
                drawing.request(
                    () -> frame(now.tuning, knob, setting.number(), scene),
                    frame -> {
                      draw();
                      panel.show(frame);
                    }));
  }

  private static Frame frame(Tuning tuning, Knob knob, String number, Scene scene) {
    try {
      Design design = tuning.with(knob, number);
      return new Frame(Optional.of(Overview.of(tuning.info(), design)), scene.chartsOf(design), "");
    } catch (RefusedException refused) {
      return new Frame(Optional.empty(), List.of(), String.valueOf(refused.getMessage()));
    }
  }

  /** Knobs of an earlier text have the wrong places, so the edit waits for the next ones. */
  private void write() {
    Setting setting = toWrite;
    Target now = target;
    if (setting == null || now == null || !now.model.isCurrent(now.tuning.document())) {
      return;
    }
    Knob knob = now.knob(setting).orElse(null);
    Document written = now.tuning.document().other(knob == null ? now.model.path() : knob.file());
    if (!OpenModel.at(written.file()).map(open -> open.isCurrent(written)).orElse(true)) {
      return;
    }
    toWrite = null;
    if (knob == null || knob.scale().origin().equals(setting.number())) {
      settle();
      panel.restore();
    } else {
      target = null;
      Edits.apply(knob.setTo(setting.number()), now.model, panel.shell());
    }
  }
}
