package dev.tertium.compiler.internal.row;

import dev.tertium.runtime.internal.function.Invocations;
import dev.tertium.storage.Limits;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.internal.SqlStates;
import org.jspecify.annotations.Nullable;

/** What the code for a row calls, apart from SQL's functions. */
public final class RowSupport {
  private RowSupport() {}

  /** Throws the outcome if it is a failure. */
  public static void raise(@Nullable Object outcome) {
    if (outcome instanceof SqlException failure) {
      throw failure;
    }
  }

  public static Object first(Object caught, @Nullable Object earlier) {
    return earlier != null ? earlier : caught;
  }

  /** What SQL makes of an exception from a function. */
  public static SqlException failure(Exception thrown, Object function) {
    return thrown instanceof SqlException failure
        ? failure
        : new SqlException(
            SqlStates.EXTERNAL_ROUTINE_EXCEPTION,
            "function " + function + " failed: " + thrown,
            thrown);
  }

  /** A failure as the host gets it. Until then it has no stack trace, since it may be absorbed. */
  public static SqlException traced(SqlException failure) {
    return new SqlException(failure.sqlState(), failure.reason(), failure.getCause());
  }

  public static SqlException nullResult() {
    return new SqlException(
        SqlStates.NULL_VALUE_NOT_ALLOWED,
        "NULL_001: the result is NULL, which a primitive cannot hold");
  }

  /** Compiles a pattern or path that depends on the row, whenever its text changes. */
  public static final class Preparer {
    private final Class<?> type;
    private final Limits limits;

    /** Threads may race for it, since an entry is immutable and any will do. */
    private @Nullable Entry last;

    private record Entry(Object text, Object prepared) {}

    Preparer(Class<?> type, Limits limits) {
      this.type = type;
      this.limits = limits;
    }

    public @Nullable Object prepare(@Nullable Object text) {
      if (text == null) {
        return null;
      }
      Entry entry = last;
      if (entry == null || !entry.text().equals(text)) {
        entry = new Entry(text, Invocations.prepare(type, limits, (String) text));
        last = entry;
      }
      return entry.prepared();
    }
  }
}
