package org.deadbeat.dsl.analysis;

import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.deadbeat.dsl.source.Memo;
import org.deadbeat.dsl.source.Symbol;

/**
 * The latest result for each name, carried from one analysis to the next while it is still good.
 */
final class ResultCache<T> {
  private record Entry<T>(Fingerprint fingerprint, Memo<T> memo) {}

  private final Map<String, Entry<T>> entries = new ConcurrentHashMap<>();

  /** A {@link Failure} is not carried, as it holds a place that may move. */
  T get(Symbol symbol, Fingerprint fingerprint, Supplier<T> work) {
    fingerprint.contents();
    Entry<T> earlier = entries.get(symbol.qualifiedName());
    boolean good = earlier != null && earlier.fingerprint().matches(fingerprint);
    Entry<T> entry =
        new Entry<>(fingerprint, earlier != null && good ? earlier.memo() : new Memo<>());
    entries.put(symbol.qualifiedName(), entry);
    return entry.memo().getForgettingFailure(work);
  }

  void retain(Set<String> qualifiedNames) {
    entries.keySet().retainAll(qualifiedNames);
  }
}
