package dev.tertium.engine.internal.pipeline;

import java.time.Duration;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;

/**
 * Keeps a helper awake between jobs that follow closely. Waking a thread takes time, and on a busy
 * machine Linux often wakes it on the caller's own core, where the two take turns for many
 * milliseconds. Only a fork-join pool's threads wait so, since that pool shows when it needs them.
 */
final class Standby {
  private final long withinNanos;
  private final long afterNanos;
  private volatile boolean expectsJobs;

  /**
   * Sets how long a helper waits.
   *
   * @param within the longest wait in all
   * @param after the wait once the statement expects no more jobs
   */
  Standby(Duration within, Duration after) {
    this.withinNanos = within.toNanos();
    this.afterNanos = after.toNanos();
  }

  void expectJobs(boolean expected) {
    expectsJobs = expected;
  }

  /** Returns as soon as this thread's pool has any task, be it the host's or a statement's. */
  @SuppressWarnings("ThreadPriorityCheck") // Any other thread that wants the core is to have it.
  void await() {
    ForkJoinPool pool = ForkJoinTask.getPool();
    long start = System.nanoTime();
    for (long now = start, expected = start;
        pool != null && now - start < withinNanos && now - expected < afterNanos;
        now = System.nanoTime()) {
      if (pool.hasQueuedSubmissions() || pool.getQueuedTaskCount() > 0) {
        return;
      }
      Thread.yield();
      expected = expectsJobs ? System.nanoTime() : expected;
    }
  }
}
