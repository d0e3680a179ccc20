package example.carriage;

/** Parks the carriage with {@link Parking}, which the build generates from carriage.dbc. */
public final class ParkingDemo {
  private ParkingDemo() {}

  public static void main(String[] args) {
    Carriage carriage = new Carriage(0.01, 0);
    Parking controller = new Parking();
    double[] force = new double[1];
    for (int step = 0; step < 4; step++) {
      double[] measured = carriage.measure();
      controller.step(measured, force);
      System.out.printf(
          "step %d: at %6.2f mm, force %6.1f N%n", step, 1000 * measured[0], force[0]);
      carriage.push(force[0]);
    }
  }
}
