package dev.tertium.engine.internal.write;

import dev.tertium.compiler.internal.bind.Names;
import dev.tertium.compiler.internal.program.Program;
import dev.tertium.compiler.internal.program.Run;
import dev.tertium.compiler.internal.syntax.Expression;
import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.engine.internal.catalog.StoredTable;
import dev.tertium.engine.internal.catalog.TableRules;
import dev.tertium.runtime.internal.function.FunctionRegistry;
import dev.tertium.runtime.internal.function.ScalarFunction;
import dev.tertium.storage.Limits;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.vector.Vector;
import java.util.List;
import java.util.Objects;

/** The columns that a statement gives values to, and how values get their declared form. */
final class Targets {
  private final StoredTable table;
  private final List<Integer> columns;
  private final Limits limits;

  Targets(StoredTable table, List<Integer> columns, Limits limits) {
    this.table = table;
    this.columns = columns;
    this.limits = limits;
  }

  /** Indexes into the table's schema. */
  List<Integer> columns() {
    return columns;
  }

  /** A column that has held only NULLs has no type yet, and takes any value. */
  List<SqlType> types() {
    return columns.stream()
        .map(column -> table.schema().field(column).type())
        .map(type -> type.equals(SqlType.UNKNOWN) ? SqlType.VARIANT : type)
        .toList();
  }

  /** What to compute for a value that was written for the target at a place in the list. */
  Expression prepare(int place, Expression written) {
    if (place >= columns.size()) {
      return written;
    }
    TableRules.ColumnRules rules = table.rules().column(columns.get(place));
    Expression value = written;
    if (written instanceof Expression.Default) {
      value =
          rules.defaultValue() == null
              ? new Expression.NullLiteral(written.position())
              : rules.defaultValue().syntax();
    }
    return rules.uniqueKeys() ? withUniqueKeys(value) : value;
  }

  /** Repeated keys can only be seen in text, since a JSON value has kept the last of each. */
  static Expression withUniqueKeys(Expression value) {
    if (value instanceof Expression.Cast cast
        && !cast.lenient()
        && cast.type().type().equals(SqlType.JSON)) {
      return cast.operand() instanceof Expression.StringLiteral text ? withUniqueKeys(text) : cast;
    }
    return new Expression.JsonParse(value, true, value.position());
  }

  /** Fails if a value is too long for VARCHAR(n), unless only by spaces, which it cuts off. */
  Vector fit(int column, Vector values) {
    int maxLength = table.rules().column(column).maxLength();
    if (maxLength == 0) {
      return values;
    }
    ScalarFunction assign =
        Objects.requireNonNull(
            FunctionRegistry.builtIn().exact("$varchar_assign", SqlType.VARCHAR, SqlType.INTEGER));
    Expr input = new Expr.Input(0, SqlType.VARCHAR, true, "");
    Expr length = new Expr.Literal(SqlType.INTEGER, (long) maxLength);
    Program program =
        Program.value(new Expr.Call(assign, List.of(input, length), SqlType.VARCHAR), limits);
    try (Run run = program.bind(new Object[0]).open()) {
      return run.evaluate(new Vector[] {values}, 0, values.size(), null);
    } catch (SqlException e) {
      throw new SqlException(
          e.sqlState(),
          e.reason() + " in column " + Names.quote(table.schema().field(column).name()),
          e);
    }
  }
}
