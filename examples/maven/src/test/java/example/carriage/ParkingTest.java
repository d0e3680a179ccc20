package example.carriage;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class ParkingTest {
  private final Parking controller = new Parking();
  private final double[] force = new double[1];

  @Test
  void stopsAtTheOriginInTwoSteps() {
    Carriage carriage = new Carriage(0.01, -0.2);
    for (int step = 0; step < 2; step++) {
      controller.step(carriage.measure(), force);
      carriage.push(force[0]);
    }
    assertArrayEquals(new double[] {0, 0}, carriage.measure(), 1e-12);
  }

  @Test
  void asksNoMoreThanTheMotorGives() {
    controller.step(new double[] {1, 0}, force);
    assertEquals(-120, force[0]);
  }
}
