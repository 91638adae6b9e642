package dev.tertium.engine.internal.pipeline;

import dev.tertium.storage.internal.Supervision;
import dev.tertium.storage.internal.vector.Vector;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The threads of one statement: the caller, and helpers that an executor lends. */
public final class Threads {

  private static final int SHARE_ROWS = Vector.CHUNK_ROWS;

  /** Longer than most steps that one thread of a statement takes alone. */
  private static final Duration STANDBY_WITHIN = Duration.ofMillis(2);

  /** Longer than it takes to plan a short statement. */
  private static final Duration STANDBY_AFTER = Duration.ofNanos(200_000);

  private final int count;
  private final Executor executor;
  private final Runnable cancellation;
  private final Semaphore spare;
  private final Standby standby = new Standby(STANDBY_WITHIN, STANDBY_AFTER);

  public Threads(int count, Executor executor, Runnable cancellation) {
    this.count = count;
    this.executor = executor;
    this.cancellation = cancellation;
    this.spare = new Semaphore(count - 1);
  }

  public int count() {
    return count;
  }

  /** Throws if the statement was cancelled. */
  public void check() {
    cancellation.run();
  }

  /** The calling thread alone. */
  public Threads alone() {
    return count == 1 ? this : new Threads(1, executor, cancellation);
  }

  /** These threads, or the caller alone if the rows are too few to be worth waking a helper. */
  public Threads forRows(long rows) {
    return rows < SHARE_ROWS ? alone() : this;
  }

  /** Runs work of the caller's that may have several jobs, between which helpers stand by. */
  public <T extends @Nullable Object> T inOneGo(Supplier<T> work) {
    standby.expectJobs(true);
    try {
      return work.get();
    } finally {
      standby.expectJobs(false);
    }
  }

  public Worker newWorker() {
    return new Worker(cancellation);
  }

  /**
   * Runs tasks, which threads claim in ascending order. When it returns, no helper is at work. Of
   * several failures it throws that of the lowest task, as one thread would.
   */
  public void forEach(int tasks, Function<Worker, IntConsumer> perWorker) {
    if (tasks == 0) {
      return;
    }
    Job job = new Job(tasks, perWorker);
    int helpers = 0;
    try {
      while (helpers < tasks - 1 && spare.tryAcquire()) {
        helpers++;
        executor.execute(job::help);
      }
    } catch (RejectedExecutionException refused) {
      // The caller does what is left.
    }
    job.work();
    job.awaitHelpers();
    spare.release(helpers);
    job.rethrow();
  }

  /** Runs a few different steps side by side, as {@link #forEach} does. */
  public void all(Runnable... steps) {
    forEach(steps.length, worker -> step -> steps[step].run());
  }

  /** How many threads can share so many rows with profit. */
  public int shares(int rows) {
    return Math.max(1, Math.min(count, rows / SHARE_ROWS));
  }

  private final class Job {
    private final Function<Worker, IntConsumer> perWorker;
    private final AtomicInteger next = new AtomicInteger();
    private final AtomicInteger helping = new AtomicInteger();
    private final Thread caller = Thread.currentThread();

    /** Tasks from this one on are not wanted. */
    private volatile int end;

    private volatile @Nullable Throwable failure;

    Job(int tasks, Function<Worker, IntConsumer> perWorker) {
      this.end = tasks;
      this.perWorker = perWorker;
    }

    void help() {
      helping.incrementAndGet();
      try {
        Supervision.run(
            cancellation,
            () -> {
              work();
              return this;
            });
      } finally {
        helping.decrementAndGet();
        LockSupport.unpark(caller);
      }
      if (!Thread.currentThread().equals(caller)) {
        standby.awaitTask();
      }
    }

    void work() {
      int[] task = {next.getAndIncrement()};
      if (task[0] >= end) {
        return;
      }
      try (Worker worker = new Worker(() -> checkWanted(task[0]))) {
        IntConsumer run = perWorker.apply(worker);
        for (; task[0] < end; task[0] = next.getAndIncrement()) {
          run.accept(task[0]);
        }
      } catch (RuntimeException | Error e) {
        fail(task[0], e);
      }
    }

    private void checkWanted(int task) {
      check();
      if (task >= end) {
        throw new CancellationException("an earlier task has failed");
      }
    }

    private synchronized void fail(int task, Throwable cause) {
      if (task < end) {
        end = task;
        failure = cause;
      }
    }

    /** A helper that starts later finds no task, so only those at work are waited for. */
    void awaitHelpers() {
      standby.awaitBriefly(() -> helping.get() == 0);
      while (helping.get() > 0) {
        LockSupport.park(this);
      }
    }

    void rethrow() {
      if (failure instanceof RuntimeException exception) {
        throw exception;
      }
      if (failure instanceof Error error) {
        throw error;
      }
    }
  }
}
