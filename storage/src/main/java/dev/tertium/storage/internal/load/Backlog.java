package dev.tertium.storage.internal.load;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.Semaphore;

/**
 * Work that a few borrowed threads share with its owner, first come first served. The owner takes
 * part through {@link #runNext}, so all of it gets done even if the executor is busy or refuses.
 */
final class Backlog {
  private final Queue<Runnable> waiting = new ConcurrentLinkedQueue<>();
  private final Executor executor;
  private final Semaphore freeThreads;

  Backlog(Executor executor, int borrowedThreads) {
    this.executor = executor;
    this.freeThreads = new Semaphore(borrowedThreads);
  }

  void add(Runnable work) {
    waiting.add(work);
    if (freeThreads.tryAcquire()) {
      try {
        executor.execute(this::drain);
      } catch (RejectedExecutionException e) {
        freeThreads.release();
      }
    }
  }

  /** Runs the oldest work that has not begun, and returns whether there was any. */
  boolean runNext() {
    Runnable work = waiting.poll();
    if (work != null) {
      work.run();
    }
    return work != null;
  }

  /** Drops the work that has not begun. */
  void clear() {
    waiting.clear();
  }

  private void drain() {
    boolean more = true;
    while (more) {
      more = runNext();
    }
    freeThreads.release();
  }
}
