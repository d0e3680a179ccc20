package example.carriage;

/** Stands in for the machine: a mass that moves under a force held for one sample. */
public final class Carriage {
  private static final double MASS = 2.5;
  private static final double SAMPLE_TIME = 0.02;

  private double position;
  private double speed;

  public Carriage(double position, double speed) {
    this.position = position;
    this.speed = speed;
  }

  /** The position and the speed, in the order of the model's states. */
  public double[] measure() {
    return new double[] {position, speed};
  }

  public void push(double force) {
    double acceleration = force / MASS;
    position += (speed + acceleration * SAMPLE_TIME / 2) * SAMPLE_TIME;
    speed += acceleration * SAMPLE_TIME;
  }
}
