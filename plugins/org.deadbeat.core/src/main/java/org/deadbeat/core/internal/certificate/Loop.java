package org.deadbeat.core.internal.certificate;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.deadbeat.core.Controller;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Output;
import org.deadbeat.core.internal.certificate.IntervalMatrix.Width;
import org.deadbeat.core.internal.system.StateSpace;

/**
 * A plant under a controller, inside the input limits. Its state is the plant's and then the
 * controller's. No measurement with feedthrough reaches the command in the same sample.
 *
 * @param plant with its delay states
 * @param measured over the whole state of the plant
 * @param controller what closes the loop: the whole controller, less the disturbances that it is
 *     told
 * @param remembered how many of the controller's first states copy the plant's last ones
 * @param whole the controller as it was given
 */
public record Loop(
    StateSpace plant, Output measured, Controller controller, int remembered, Controller whole) {
  /** The loop of a controller whose measurements may go on after the readings. */
  public Loop(StateSpace plant, Output measured, Controller whole, int remembered) {
    this(plant, measured, reading(whole, measured.size()), remembered, whole);
  }

  private static Controller reading(Controller whole, int readings) {
    return new Controller(
        whole.a(),
        whole.b().columnRange(0, readings),
        whole.c(),
        whole.d().columnRange(0, readings),
        whole.br(),
        whole.dr(),
        whole.e());
  }

  public int order() {
    return plant.order() + controller.order();
  }

  /** The matrix M that takes the loop's state one step on, rounded to doubles. */
  public Matrix matrix() {
    return assemble(UnaryOperator.identity());
  }

  /** Columns that span the states in which the controller remembers its commands rightly. */
  public Matrix consistentStates() {
    int n = plant.order();
    return Matrix.generate(
        order(), order() - remembered, (i, j) -> j == (i < n ? i : i - remembered) ? 1 : 0);
  }

  /** M on those states. It lacks only poles at zero, which would blur the others when computed. */
  public Matrix inOperation() {
    Matrix m = remembered == 0 ? matrix() : matrix().times(consistentStates());
    return m.rowRange(0, plant.order()).above(m.rowRange(plant.order() + remembered, order()));
  }

  /** What M would be with no cancellation, which shows the natural units of the loop. */
  Matrix magnitudes() {
    return assemble(Matrix::abs);
  }

  /** M, with its rounding errors bounded. */
  IntervalMatrix enclose(Width width) {
    return enclose(IntStream.range(0, order()).boxed().toList(), width);
  }

  /** Some rows of M, in ascending order. */
  IntervalMatrix enclose(List<Integer> rows, Width width) {
    int n = plant.order();
    List<Integer> upper = rows.stream().filter(row -> row < n).toList();
    List<Integer> lower = rows.stream().filter(row -> row >= n).map(row -> row - n).toList();
    IntervalMatrix command = command(width);
    IntervalMatrix top =
        width
            .of(select(plant.a(), upper).beside(Matrix.zeros(upper.size(), controller.order())))
            .plusProduct(width.of(select(plant.b(), upper)), command);
    if (lower.isEmpty()) {
      return top;
    }
    return top.above(
        width
            .of(Matrix.zeros(lower.size(), n).beside(select(controller.a(), lower)))
            .plusProduct(
                width.of(select(controller.b(), lower)), enclose(measured, command, width)));
  }

  /** For each state, the one that it merely copies, as in a delay; or else -1. */
  int[] copied() {
    int n = plant.order();
    int[] copied = new int[order()];
    Arrays.setAll(
        copied,
        i ->
            i < n
                ? copied(plant.a(), plant.b(), i, 0)
                : copied(controller.a(), controller.b(), i - n, n));
    return copied;
  }

  private static int copied(Matrix a, Matrix b, int row, int offset) {
    int source = new StateSpace(a, b).copiedBy(row);
    return source >= 0 && source < a.columns() ? offset + source : -1;
  }

  private static Matrix select(Matrix matrix, List<Integer> rows) {
    return rows.size() == matrix.rows()
        ? matrix
        : Matrix.generate(rows.size(), matrix.columns(), (i, j) -> matrix.get(rows.get(i), j));
  }

  /** The map from the loop's state to an output of the plant, with its rounding errors bounded. */
  IntervalMatrix enclose(Output output, Width width) {
    return enclose(output, command(width), width);
  }

  /** What that map would be with no cancellation. */
  Matrix magnitudes(Output output) {
    return rows(output).abs().plus(output.d().abs().times(command(Matrix::abs)));
  }

  private IntervalMatrix enclose(Output output, IntervalMatrix command, Width width) {
    return width.of(rows(output)).plusProduct(width.of(output.d()), command);
  }

  private IntervalMatrix command(Width width) {
    if (readsTheState()) {
      return width.of(controller.d().beside(controller.c()));
    }
    return width.of(commanded()).plusProduct(width.of(controller.d()), width.of(rows(measured)));
  }

  private boolean readsTheState() {
    return measured.size() == plant.order()
        && Arrays.equals(measured.c().toRowMajor(), Matrix.identity(plant.order()).toRowMajor());
  }

  private Matrix command(UnaryOperator<Matrix> each) {
    return each.apply(commanded())
        .plus(each.apply(controller.d()).times(each.apply(rows(measured))));
  }

  private Matrix assemble(UnaryOperator<Matrix> each) {
    Matrix command = command(each);
    Matrix measurement = each.apply(rows(measured)).plus(each.apply(measured.d()).times(command));
    Matrix fed = each.apply(plant.b()).times(command);
    return each.apply(open()).plus(fed.above(each.apply(controller.b()).times(measurement)));
  }

  private Matrix open() {
    Matrix zeros = Matrix.zeros(plant.order(), controller.order());
    return plant.a().beside(zeros).above(zeros.transpose().beside(controller.a()));
  }

  private Matrix rows(Output output) {
    return output.c().beside(Matrix.zeros(output.size(), controller.order()));
  }

  private Matrix commanded() {
    return Matrix.zeros(plant.inputs(), plant.order()).beside(controller.c());
  }
}
