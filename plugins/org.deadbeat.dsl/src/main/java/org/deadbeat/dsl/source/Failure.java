package org.deadbeat.dsl.source;

import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.dsl.values.ValueException;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;

/**
 * Ends the reading of a declaration. All that depends on it fails with the same object, so one
 * mistake gives one diagnostic.
 */
public final class Failure extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient @Nullable Place place;
  private final transient @Nullable Diagnostic diagnostic;

  Failure(@Nullable Place place, @Nullable Diagnostic diagnostic) {
    super(null, null, false, false);
    this.place = place;
    this.diagnostic = diagnostic;
  }

  /** For a syntax error or a name with no meaning, which parsing or linking has reported. */
  public static Failure reported() {
    return new Failure(null, null);
  }

  /** Runs an operation on values, whose refusal is placed on an object. */
  public static <T> T at(EObject object, Supplier<T> operation) {
    try {
      return operation.get();
    } catch (ValueException problem) {
      throw Place.of(object).failure(problem);
    }
  }

  public static <T> T at(Place place, Supplier<T> operation) {
    try {
      return operation.get();
    } catch (ValueException problem) {
      throw place.failure(problem);
    }
  }

  /** Runs work, and makes a fault of the program in it a failure at this place. */
  public static <T> T guard(Supplier<Place> place, Supplier<T> work) {
    try {
      return work.get();
    } catch (Failure | CancellationException expected) {
      throw expected;
    } catch (RuntimeException fault) {
      String message = "Deadbeat failed here: " + fault.toString().lines().findFirst().orElse("");
      throw place
          .get()
          .failure(DiagnosticCode.INTERNAL, message, "Please report this with the model.");
    }
  }

  /** The result of work whose failure is reported elsewhere. */
  public static <T> Optional<T> orEmpty(Supplier<T> work) {
    try {
      return Optional.of(work.get());
    } catch (Failure failure) {
      return Optional.empty();
    }
  }

  public Optional<Place> place() {
    return Optional.ofNullable(place);
  }

  public Optional<Diagnostic> diagnostic() {
    return Optional.ofNullable(diagnostic);
  }
}
