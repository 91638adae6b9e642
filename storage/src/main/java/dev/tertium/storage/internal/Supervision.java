package dev.tertium.storage.internal;

import dev.tertium.storage.SqlException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Stops work that is cancelled, or that has used up the stack or the heap, and reports it as a
 * {@link SqlException}.
 *
 * <p>A stop travels as an {@link Error} up to the API, where {@link #report} converts it. As a
 * {@code SqlException} it would be taken for the failure of one row, which TRY_CAST, NULL ON ERROR
 * or a false conjunct could hide.
 */
public final class Supervision {
  private static final ThreadLocal<@Nullable Runnable> CHECK = new ThreadLocal<>();

  private static final class Stop extends Error {
    private static final long serialVersionUID = 1L;

    final RuntimeException reason;

    Stop(RuntimeException reason) {
      super(reason.getMessage(), reason, false, false);
      this.reason = reason;
    }
  }

  private Supervision() {}

  /** Runs work on this thread, during which {@link #check} asks {@code check}, which may throw. */
  public static <T extends @Nullable Object> T run(Runnable check, Supplier<T> work) {
    Runnable outer = CHECK.get();
    CHECK.set(check);
    try {
      return run(work);
    } finally {
      CHECK.set(outer);
    }
  }

  /** Runs work that only an interrupt, or the statement around it, can cancel. */
  public static <T extends @Nullable Object> T run(Supplier<T> work) {
    boolean began = begin();
    try {
      return work.get();
    } catch (Error e) {
      throw report(e);
    } finally {
      end(began);
    }
  }

  /**
   * The start of {@link #run(Supplier)}, for a caller that must not allocate. That caller reports
   * errors, and passes the result to {@link #end}.
   */
  public static boolean begin() {
    boolean outermost = CHECK.get() == null;
    if (outermost) {
      CHECK.set(Supervision::checkInterrupt);
    }
    return outermost;
  }

  private static void checkInterrupt() {
    if (Thread.currentThread().isInterrupted()) {
      throw new SqlException(SqlStates.QUERY_CANCELED, "the thread was interrupted");
    }
  }

  public static void end(boolean began) {
    if (began) {
      CHECK.set(null);
    }
  }

  /** Stops supervised work that is no longer wanted. Call it now and then in long loops. */
  public static void check() {
    Runnable check = CHECK.get();
    try {
      if (check != null) {
        check.run();
      }
    } catch (RuntimeException reason) {
      throw new Stop(reason);
    }
  }

  /**
   * The exception for a stop, or for a stack or heap that ran out within the limits: the thread may
   * be small, or the heap held by others. Any other error is thrown again.
   */
  public static RuntimeException report(Error error) {
    if (error instanceof Stop stop) {
      return stop.reason;
    } else if (error instanceof StackOverflowError) {
      return new SqlException(
          SqlStates.STATEMENT_TOO_COMPLEX,
          "the nesting is too deep for this thread's stack: lower the limits sql_nesting and json_depth",
          error);
    } else if (error instanceof OutOfMemoryError) {
      return new SqlException(
          SqlStates.OUT_OF_MEMORY,
          "the heap is full: lower the limit query_memory, or enlarge the heap",
          error);
    }
    throw error;
  }
}
