package org.deadbeat.dsl.vocabulary;

import static org.deadbeat.dsl.vocabulary.Descriptor.matrix;
import static org.deadbeat.dsl.vocabulary.Descriptor.rule;

import java.util.List;
import org.deadbeat.core.Finding.Subject;
import org.deadbeat.dsl.dbc.Constant;
import org.deadbeat.dsl.dbc.Continuous;
import org.deadbeat.dsl.dbc.Delay;
import org.deadbeat.dsl.dbc.DesignBlock;
import org.deadbeat.dsl.dbc.Disturbances;
import org.deadbeat.dsl.dbc.Import;
import org.deadbeat.dsl.dbc.Inputs;
import org.deadbeat.dsl.dbc.NoiseBlock;
import org.deadbeat.dsl.dbc.OutputBlock;
import org.deadbeat.dsl.dbc.PackageClause;
import org.deadbeat.dsl.dbc.PlantBlock;
import org.deadbeat.dsl.dbc.Property;
import org.deadbeat.dsl.dbc.Sample;
import org.deadbeat.dsl.dbc.States;
import org.deadbeat.dsl.dbc.Transfer;
import org.deadbeat.dsl.dbc.WeightingBlock;

/** The declarations, and the statements of the blocks that a design stands on. */
final class BlockDescriptors {
  static final List<Descriptor> DECLARATIONS =
      List.of(
          rule(
              PackageClause.class,
              "Puts the file's declarations, and their generated Java, in a package.",
              "package demo.drive"),
          rule(
              Import.class,
              "Makes a declaration, or a whole package, visible by simple names.",
              "import demo.drive.*"),
          rule(Constant.class, "Names a number or a matrix.", "const L = 2.5e-3"),
          rule(
              PlantBlock.class,
              "The system to be controlled, by its matrices or its transfer function.",
              "plant Motor { A = [0.9] B = [0.1] }"),
          rule(
              OutputBlock.class,
              "An output y = C x + D u of a plant, to measure or to track.",
              "output Speed of Motor { C = [1] }"),
          rule(
              WeightingBlock.class,
              "A quadratic cost on the states and inputs of a plant.",
              "weighting Cost of Motor { Q = 1 R = 0.1 }"),
          rule(
              NoiseBlock.class,
              "The covariances of a plant and its sensors in one sample, for a Kalman filter.",
              "noise Encoder of Speed { Q = 1e-4 R = 1e-6 }"),
          rule(
              DesignBlock.class,
              "A controller for a plant, from which tables, code and a report are made.",
              "design Loop for Motor { goal deadbeat }"));

  /** Stands for a matrix while its block is not known. */
  static final Descriptor ANY_MATRIX =
      rule(Property.class, "Gives one of the block's matrices.", "A = [0.9]");

  static final List<Descriptor> PLANT =
      List.of(
          matrix("A", "The state matrix, with a row and a column for each state.", "[1 0.1; 0 1]"),
          matrix(
              "B",
              "The input matrix, with a row for each state and a column for each input.",
              "[0; 0.1]"),
          matrix(
              "G",
              "How disturbances enter, with a row for each state and a column for each of them.",
              "[0; -1]"),
          rule(
                  Transfer.class,
                  "Gives the plant as a transfer function in s, in z, or in the delay d = 1/z.",
                  "transfer(s) = 1/(s + 2)")
              .proposing(List.of("s", "z", "d"))
              .insteadOf("A", "B", "G", "disturbances")
              .about(Subject.PLANT),
          rule(
              Continuous.class,
              "A and B describe dx/dt, and are discretised behind a zero-order hold.",
              "continuous"),
          rule(
                  Sample.class,
                  "The sample time, or its rate; in seconds if it has no unit.",
                  "sample 100 us")
              .in(List.of(Unit.values()))
              .about(Subject.SAMPLE),
          rule(
                  Delay.class,
                  "The time from measuring to acting; in samples if it has no unit.",
                  "delay 1")
              .in(Unit.TIMES)
              .about(Subject.DELAY),
          rule(States.class, "Names the states, in their order.", "states position, speed")
              .repeating(),
          rule(
                  Inputs.class,
                  "Names the inputs, and limits each to a range, or their vector's length to a radius.",
                  "inputs voltage in [-24, 24]")
              .repeating()
              .about(Subject.LIMITS),
          rule(
                  Disturbances.class,
                  "Names the disturbances, which enter through G.",
                  "disturbances load")
              .repeating());

  static final List<Descriptor> OUTPUT =
      List.of(
          matrix(
              "C",
              "The output matrix, with a row for each output and a column for each state.",
              "[1 0]"),
          matrix("D", "The feedthrough from inputs to outputs; zero if left out.", "0"));

  static final List<Descriptor> WEIGHTING =
      List.of(
          matrix(
              "Q",
              "The weight x'Qx on the states; a number is that multiple of the identity.",
              "diag([10 1])"),
          matrix(
              "R",
              "The weight u'Ru on the inputs; a number is that multiple of the identity.",
              "0.1"),
          matrix("N", "The cross weight 2x'Nu; zero if left out.", "[0; 0.1]"),
          matrix("H", "The states' part of a cost given as the squared length of Hx + Ju.", "[1 0]")
              .insteadOf("Q", "R", "N"),
          matrix("J", "The inputs' part of a cost given as the squared length of Hx + Ju.", "0.1")
              .insteadOf("Q", "R", "N"));

  static final List<Descriptor> NOISE =
      List.of(
          matrix("Q", "The covariance of the noise on the plant's own states.", "diag([0 1e-4])"),
          matrix("R", "The covariance of the noise on the readings.", "1e-6"),
          matrix("Qd", "The covariance of the noise on the estimated disturbances.", "1e-3"));

  private BlockDescriptors() {}
}
