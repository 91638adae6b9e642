package dev.tertium.engine.internal.exec;

import dev.tertium.storage.SqlException;
import dev.tertium.storage.internal.SqlStates;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** Stops one statement, at the request of any thread or when its time is up. */
public final class Cancellation {
  private final long started = System.nanoTime();
  private final long allowedNanos;
  private final BooleanSupplier requested;

  /** A time-out of zero is none. {@code requested} is asked often, from any thread. */
  public Cancellation(Duration timeout, BooleanSupplier requested) {
    this.allowedNanos = TimeUnit.NANOSECONDS.convert(timeout);
    this.requested = requested;
  }

  public static Cancellation never() {
    return new Cancellation(Duration.ZERO, () -> false);
  }

  /** Throws if the statement must stop. */
  public void check() {
    if (requested.getAsBoolean()) {
      throw new SqlException(SqlStates.QUERY_CANCELED, "the statement was cancelled");
    }
    if (allowedNanos > 0 && System.nanoTime() - started > allowedNanos) {
      throw new SqlException(
          SqlStates.QUERY_CANCELED,
          "the statement passed its time-out of "
              + TimeUnit.NANOSECONDS.toMillis(allowedNanos)
              + " ms");
    }
  }
}
