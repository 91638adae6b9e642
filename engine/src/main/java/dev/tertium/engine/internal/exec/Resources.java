package dev.tertium.engine.internal.exec;

import dev.tertium.storage.Limits;
import java.util.concurrent.Executor;

/**
 * What one statement may use.
 *
 * @param threads the most threads that work at once, the caller's included
 * @param executor lends the other threads; if it is busy or refuses, the caller does the work
 */
public record Resources(Limits limits, int threads, Executor executor, Cancellation cancellation) {
  /** The calling thread alone, for as long as it takes. */
  public static Resources of(Limits limits) {
    return new Resources(limits, 1, Runnable::run, Cancellation.never());
  }
}
