package dev.tertium.compiler.internal.batch;

import dev.tertium.compiler.Warning;
import dev.tertium.compiler.internal.bind.Binder;
import dev.tertium.compiler.internal.bind.Parameters;
import dev.tertium.compiler.internal.bind.Settings;
import dev.tertium.compiler.internal.syntax.Expression;
import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.storage.Limits;
import dev.tertium.storage.Schema;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.internal.Supervision;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An expression bound to a schema and to the parameter values that are known so far.
 *
 * @param tree the expression before it is simplified
 * @param inputs the columns that it reads
 */
public record Analysis(
    Source source,
    Parameters parameters,
    List<String> parameterKeys,
    Expr tree,
    List<InputColumn> inputs,
    List<Warning> warnings) {

  /**
   * What a host asked to compile.
   *
   * @param sql the text that the syntax came from, if any
   * @param condition whether it must be a BOOLEAN
   */
  public record Source(
      Settings settings,
      @Nullable String sql,
      Expression syntax,
      Schema schema,
      boolean condition) {}

  public static Analysis of(Source source, Parameters parameters) {
    SchemaScope scope = new SchemaScope(source.schema());
    Binder binder = new Binder(source.settings(), parameters, scope);
    binder.letClockRun();
    try {
      Expr tree =
          source.condition()
              ? binder.condition(source.syntax(), "a filter")
              : binder.value(source.syntax());
      return new Analysis(
          source, parameters, binder.parameterKeys(), tree, scope.readBy(tree), binder.warnings());
    } catch (SqlException e) {
      String sql = source.sql();
      throw sql == null ? e : e.inSql(sql);
    } catch (Error e) {
      throw Supervision.report(e);
    }
  }

  /** Gives a parameter a value. The expression is bound again once all of them have one. */
  public Analysis with(String key, @Nullable Object value) {
    Parameters.requireKnown(key, parameterKeys);
    Analysis changed =
        new Analysis(source, parameters.with(key, value), parameterKeys, tree, inputs, warnings);
    return changed.isComplete() ? of(source, changed.parameters) : changed;
  }

  /** Whether every parameter has a value, so that the expression can run. */
  public boolean isComplete() {
    for (String key : parameterKeys) {
      if (!parameters.has(key)) {
        return false;
      }
    }
    return true;
  }

  public void requireComplete() {
    parameters.requireAll(parameterKeys);
  }

  public Limits limits() {
    return source.settings().limits();
  }
}
