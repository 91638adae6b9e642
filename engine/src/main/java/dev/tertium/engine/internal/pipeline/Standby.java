package dev.tertium.engine.internal.pipeline;

import java.time.Duration;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.function.BooleanSupplier;

/**
 * Keeps a statement's threads awake through short waits. Waking a thread takes time, and on a busy
 * machine Linux often wakes it on the waker's own core, where the two take turns for many
 * milliseconds.
 */
final class Standby {
  private final long longestNanos;
  private final long afterNanos;
  private volatile boolean expectsJobs;

  /**
   * Sets how long threads stay awake.
   *
   * @param longest the bound on any wait
   * @param after the bound on a helper's wait once the statement expects no more jobs
   */
  Standby(Duration longest, Duration after) {
    this.longestNanos = longest.toNanos();
    this.afterNanos = after.toNanos();
  }

  void expectJobs(boolean expected) {
    expectsJobs = expected;
  }

  /** Returns once the condition holds, or has not for too long. */
  @SuppressWarnings("ThreadPriorityCheck") // Any other thread that wants the core is to have it.
  void awaitBriefly(BooleanSupplier condition) {
    long start = System.nanoTime();
    while (!condition.getAsBoolean() && System.nanoTime() - start < longestNanos) {
      Thread.yield();
    }
  }

  /**
   * Holds a helper until its pool has any task, be it the host's or a statement's. Only a fork-join
   * pool shows that, so any other thread returns at once.
   */
  void awaitTask() {
    ForkJoinPool pool = ForkJoinTask.getPool();
    if (pool == null) {
      return;
    }
    long[] lastExpected = {System.nanoTime()};
    awaitBriefly(
        () -> {
          long now = System.nanoTime();
          lastExpected[0] = expectsJobs ? now : lastExpected[0];
          return now - lastExpected[0] >= afterNanos
              || pool.hasQueuedSubmissions()
              || pool.getQueuedTaskCount() > 0;
        });
  }
}
