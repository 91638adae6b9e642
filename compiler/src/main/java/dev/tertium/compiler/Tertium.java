package dev.tertium.compiler;

import dev.tertium.compiler.internal.batch.Analysis;
import dev.tertium.compiler.internal.bind.Parameters;
import dev.tertium.compiler.internal.bind.Settings;
import dev.tertium.compiler.internal.parse.SqlParser;
import dev.tertium.compiler.internal.row.FieldAccess;
import dev.tertium.compiler.internal.row.RowAnalysis;
import dev.tertium.compiler.internal.syntax.Expression;
import dev.tertium.storage.Batch;
import dev.tertium.storage.Limits;
import dev.tertium.storage.Schema;
import dev.tertium.storage.SqlException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Compiles SQL expressions into code that runs over {@link Batch}es. Immutable, and safe to share
 * between threads, as is everything that it compiles.
 *
 * <pre>{@code
 * Filter filter = Tertium.create().filter("age > :min", schema).bind("min", 30);
 * Bitmap kept = filter.select(batch);
 * }</pre>
 */
public final class Tertium {
  private final Settings settings;

  private Tertium(Settings settings) {
    this.settings = settings;
  }

  /** Returns a compiler in {@link NullMode#ANSI} with the default limits. */
  public static Tertium create() {
    return new Tertium(Settings.DEFAULTS);
  }

  /** Starts from the settings of {@link #create}. */
  public static Builder builder() {
    return new Builder(Settings.DEFAULTS);
  }

  /** Starts from this compiler's settings. */
  public Builder toBuilder() {
    return new Builder(settings);
  }

  /**
   * Compiles a condition, as it would stand after WHERE.
   *
   * @throws SqlException if it is not valid for the schema
   */
  public Filter filter(String sql, Schema schema) {
    return new Filter(analyze(sql, SqlParser.expression(sql, limits()), schema, true));
  }

  /** As {@link #filter(String, Schema)}, with no SQL text. */
  public Filter filter(SqlExpression condition, Schema schema) {
    return new Filter(analyze(null, condition.syntax(limits()), schema, true));
  }

  /**
   * Compiles an expression of any type, as it would stand after SELECT.
   *
   * @throws SqlException if it is not valid for the schema
   */
  public Projection projection(String sql, Schema schema) {
    return new Projection(analyze(sql, SqlParser.expression(sql, limits()), schema, false));
  }

  /** As {@link #projection(String, Schema)}, with no SQL text. */
  public Projection projection(SqlExpression value, Schema schema) {
    return new Projection(analyze(null, value.syntax(limits()), schema, false));
  }

  /**
   * Checks an expression that is to run on one row of a host's own objects at a time.
   *
   * @param arguments one field for each parameter of the method, at most 16
   * @throws SqlException if it is not valid for the arguments
   */
  public RowExpression rowExpression(String sql, List<RowField> arguments) {
    return rowExpression(sql, SqlParser.expression(sql, limits()), arguments);
  }

  /** As {@link #rowExpression(String, List)}, with no SQL text. */
  public RowExpression rowExpression(SqlExpression value, List<RowField> arguments) {
    return rowExpression(null, value.syntax(limits()), arguments);
  }

  private RowExpression rowExpression(
      @Nullable String sql, Expression syntax, List<RowField> arguments) {
    List<FieldAccess> fields = arguments.stream().map(RowField::access).toList();
    return new RowExpression(
        new RowAnalysis(new RowAnalysis.Source(settings, sql, syntax, fields), Parameters.NONE));
  }

  private Analysis analyze(
      @Nullable String sql, Expression syntax, Schema schema, boolean condition) {
    Objects.requireNonNull(schema, "schema");
    return Analysis.of(
        new Analysis.Source(settings, sql, syntax, schema, condition), Parameters.NONE);
  }

  /** Returns whether the switch is on. */
  public boolean isOn(NullSwitch choice) {
    return settings.isOn(choice);
  }

  /** Returns the limits in force. */
  public Limits limits() {
    return settings.limits();
  }

  /** Collects settings. Each call overrides what earlier calls set. */
  public static final class Builder {
    private Settings settings;

    private Builder(Settings settings) {
      this.settings = settings;
    }

    /** Sets every {@link NullSwitch} as the mode has it. */
    public Builder nullMode(NullMode mode) {
      settings = settings.with(mode);
      return this;
    }

    /** Sets one switch. */
    public Builder nullSwitch(NullSwitch choice, boolean on) {
      settings = settings.with(Objects.requireNonNull(choice, "choice"), on);
      return this;
    }

    /** Sets whether a {@link Warning} fails the compilation, with SQLSTATE 22004. */
    public Builder warningsAsErrors(boolean errors) {
      settings = settings.withWarningsAsErrors(errors);
      return this;
    }

    /** Sets whether a step to a missing JSON item, or into the wrong kind, is an error. */
    public Builder strictJsonPaths(boolean strict) {
      settings = settings.withStrictJsonPaths(strict);
      return this;
    }

    /** Sets the limits. */
    public Builder limits(Limits limits) {
      settings = settings.withLimits(Objects.requireNonNull(limits, "limits"));
      return this;
    }

    /** Adds a function, in place of any with the same name and parameter types. */
    public Builder function(UserFunction function) {
      settings = settings.withFunction(function.definition());
      return this;
    }

    /** Returns the compiler. */
    public Tertium build() {
      return new Tertium(settings);
    }
  }
}
