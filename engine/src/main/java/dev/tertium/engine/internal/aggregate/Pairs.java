package dev.tertium.engine.internal.aggregate;

import dev.tertium.engine.internal.pipeline.Threads;
import java.util.List;

/** Merges neighbours in pairs, round after round, and the pairs of a round side by side. */
final class Pairs {
  interface Merger<T> {
    /** {@code last} is true for the one merge of the last round. */
    void merge(T earlier, T later, boolean last);
  }

  private Pairs() {}

  /** Returns the first of the states, into which all others have gone. */
  static <T> T merge(List<T> states, Threads threads, Merger<T> merger) {
    for (int step = 1; step < states.size(); step *= 2) {
      int apart = step;
      boolean last = 2 * step >= states.size();
      threads.forEach(
          (states.size() + step - 1) / (2 * step),
          worker ->
              pair ->
                  merger.merge(
                      states.get(2 * apart * pair), states.get(2 * apart * pair + apart), last));
    }
    return states.get(0);
  }
}
