package dev.tertium.compiler;

import dev.tertium.compiler.internal.bind.Parameters;
import dev.tertium.compiler.internal.row.RowAnalysis;
import dev.tertium.storage.Column;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.SqlType;
import java.lang.invoke.MethodHandle;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An expression that compiles to a method over one row of a host's own objects, for hosts that have
 * no batches. It gives the answers and errors that a {@link Filter} or {@link Projection} would.
 * Immutable, and safe to share between threads, as are its handles.
 *
 * <p>The method has one parameter for each argument, of the class that the argument's first getter
 * takes, or {@code Object} if it has none. SQL names an argument by its name, and an argument's
 * members with that name in front or, where only one argument has them, without.
 *
 * <p>Each handle is a new class in which literals and bound values are constants. It runs at full
 * speed where the JIT sees it as a constant too, as in a {@code static final} field. Pass a value
 * that changes often as an argument.
 */
public final class RowExpression {
  private final RowAnalysis analysis;

  RowExpression(RowAnalysis analysis) {
    this.analysis = analysis;
  }

  /**
   * Returns a copy in which {@code :name} has a value, as in {@link Filter#bind(String, Object)}.
   */
  public RowExpression bind(String name, @Nullable Object value) {
    return new RowExpression(analysis.with(Parameters.key(name), value));
  }

  /** As {@link #bind(String, Object)}, for a {@code ?} or {@code $n} by its position from 1. */
  public RowExpression bind(int position, @Nullable Object value) {
    return new RowExpression(analysis.with(Parameters.key(position), value));
  }

  /** Returns the type of the result. It can change with the types of the parameters' values. */
  public SqlType type() {
    return analysis.type();
  }

  /** Returns the compiler's warnings. */
  public List<Warning> warnings() {
    return analysis.warnings();
  }

  /**
   * Compiles a method that returns {@code boolean}: whether WHERE would keep the row.
   *
   * @throws SqlException if this is no condition, or a parameter has no value
   */
  public MethodHandle filter() {
    return analysis.filter();
  }

  /**
   * Compiles a method that returns the value, converted as if it were assigned to a column of the
   * result's type. NULL is null or {@code Trilean.UNKNOWN}, and for a primitive a {@code NULL_001}
   * error.
   *
   * @param result {@code boolean}, {@code int}, {@code long}, {@code double}, a class that {@link
   *     Column#get} returns, {@code Instant}, {@code Trilean}, or {@code Object} for no conversion
   * @throws SqlException if the value cannot have that type, or a parameter has no value
   * @throws IllegalArgumentException if the result is of any other class
   */
  public MethodHandle value(Class<?> result) {
    return analysis.value(result);
  }
}
