package org.deadbeat.core.internal.realisation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.internal.multiprecision.MpMatrix;
import org.deadbeat.core.internal.multiprecision.Precision;
import org.deadbeat.core.internal.system.DelayLine;
import org.jspecify.annotations.Nullable;

/**
 * A controller written as its equations, before any rounding. Each step computes named values from
 * the states and the arguments, then the command, then the next states.
 *
 * <p>The next states may use the applied command, which is the command within its limits. With that
 * taken as an input, the law's own dynamics must be stable: this is the anti-windup.
 */
public final class ControlLaw {
  private static final Pattern PAST = Pattern.compile("(.*)\\[k-(\\d{1,8})]");

  private final Precision precision;
  private Ports ports;
  private final Bus readings;
  private final Bus disturbances;
  private Bus planned = new Bus(List.of());
  private final Bus reference;
  private final Bus constant = new Bus(List.of("one"));
  private final Bus command;
  private final Bus applied;
  private final List<Bus> states = new ArrayList<>();
  private final List<Bus> values = new ArrayList<>();
  private final List<Bus> estimates = new ArrayList<>();
  private List<Matrix> generators = List.of(Matrix.row(1));
  private @Nullable Signal integrated;
  private boolean internalModel;
  private int remembered;

  public ControlLaw(Precision precision, Ports ports) {
    this.precision = precision;
    this.ports = ports;
    readings = new Bus(ports.readings());
    disturbances = new Bus(ports.disturbances());
    reference = new Bus(ports.references().stream().map(name -> name + " reference").toList());
    command = new Bus(ports.commands().stream().map(name -> name + " wanted").toList());
    applied = new Bus(ports.commands());
  }

  public Precision precision() {
    return precision;
  }

  public Signal readings() {
    return signal(readings);
  }

  /** The disturbances that are measured and fed forward. */
  public Signal disturbances() {
    return signal(disturbances);
  }

  /**
   * Inputs that a {@link ReferenceFilter} gives, and that are zero at rest. Until that is joined
   * they count as the last disturbances. A law asks for them once.
   */
  public Signal planned(List<String> names) {
    planned = new Bus(names);
    List<String> given = Stream.concat(disturbances.names().stream(), names.stream()).toList();
    ports = new Ports(ports.readings(), given, ports.references(), ports.commands());
    return signal(planned);
  }

  public int plannedCount() {
    return planned.size();
  }

  public Signal reference() {
    return signal(reference);
  }

  /** The number one. */
  public Signal constant() {
    return signal(constant);
  }

  public Signal applied() {
    return signal(applied);
  }

  public Signal zero(int size) {
    return Signal.zero(precision, size);
  }

  /** The applied commands that a delay keeps. They must be the first states. */
  public Signal pastCommands(DelayLine line) {
    if (!states.isEmpty()) {
      throw new IllegalStateException("the past commands come first");
    }
    List<String> names =
        line.states().stream()
            .map(tap -> past(ports.commands().get(tap.input()), tap.age()))
            .toList();
    remembered = names.size();
    Signal past = state(names);
    next(past, past.above(applied()).through(line.shift()));
    return past;
  }

  /** New states, which are zero after a reset. {@link #next} gives their equation. */
  public Signal state(List<String> names) {
    Bus bus = new Bus(names);
    states.add(bus);
    return signal(bus);
  }

  /** Says what a signal that {@link #state} returned is at the next sample. */
  public void next(Signal state, Signal value) {
    state.buses().iterator().next().define(value);
  }

  /** Names a value, which the observer form then computes once, as it is written. */
  public Signal let(List<String> names, Signal value) {
    return computed(new Bus(names), value);
  }

  /** Gives the command, and returns it as it is before clamping. */
  public Signal command(Signal value) {
    return computed(command, value);
  }

  /** Lets the caller read these values after a step. */
  public void estimates(List<String> names, Signal value) {
    Bus bus = new Bus(names);
    bus.define(value);
    estimates.add(bus);
  }

  /**
   * Declares integral action: the law cannot rest unless this is zero. The signal is over the
   * readings, the reference and the applied command, and its factor on the reference is I.
   */
  public void integrates(Signal error) {
    integrated = error;
  }

  /**
   * Declares that the law rejects ramps or sines by a model of them, which must stay as written.
   */
  public void holdsInternalModel() {
    internalModel = true;
  }

  /**
   * Declares the references that are followed with no error; by default, steps. Each is the first
   * entry of a w with {@code w[k+1] = S w} and no entry above one, for one of these S.
   */
  public void follows(List<Matrix> signalGenerators) {
    generators = List.copyOf(signalGenerators);
  }

  public List<Matrix> followed() {
    return generators;
  }

  /** How many of the first states are {@link #pastCommands}. */
  public int remembered() {
    return remembered;
  }

  /** The name of a signal so many samples ago. */
  public static String past(String name, int age) {
    Matcher earlier = PAST.matcher(name);
    return earlier.matches()
        ? earlier.group(1) + "[k-" + (Integer.parseInt(earlier.group(2)) + age) + "]"
        : name + "[k-" + age + "]";
  }

  Ports ports() {
    return ports;
  }

  /** In the order of the columns of {@link StateSpaceLaw}. */
  List<Bus> inputBuses() {
    return List.of(readings, disturbances, planned, reference, constant, applied);
  }

  List<Bus> stateBuses() {
    return states;
  }

  /** In the order of their equations; the command is among them. */
  List<Bus> valueBuses() {
    return values;
  }

  List<Bus> estimateBuses() {
    return estimates;
  }

  Bus commandBus() {
    return command;
  }

  Optional<Signal> integrated() {
    return Optional.ofNullable(integrated);
  }

  boolean hasInternalModel() {
    return internalModel;
  }

  /** The gain times the {@link #inputBuses}, one above the other. */
  Signal inputsThrough(MpMatrix gain) {
    return Signal.of(inputBuses(), gain);
  }

  List<String> inputNames() {
    return names(inputBuses());
  }

  static List<String> names(List<Bus> buses) {
    return buses.stream().flatMap(bus -> bus.names().stream()).toList();
  }

  Signal signal(Bus bus) {
    return Signal.of(precision, bus);
  }

  private Signal computed(Bus bus, Signal value) {
    bus.define(value);
    values.add(bus);
    return signal(bus);
  }

  /** What multiplies these buses, side by side, in these signals, one above the other. */
  MpMatrix factors(List<Signal> signals, List<Bus> buses) {
    MpMatrix all =
        precision.zeros(
            signals.stream().mapToInt(Signal::size).sum(),
            buses.stream().mapToInt(Bus::size).sum());
    int row = 0;
    for (Signal signal : signals) {
      all.put(row, 0, signal.factors(buses));
      row += signal.size();
    }
    return all;
  }
}
