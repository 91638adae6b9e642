package dev.tertium.engine.internal.write;

import dev.tertium.compiler.internal.bind.Binder;
import dev.tertium.compiler.internal.bind.Conversion;
import dev.tertium.compiler.internal.bind.Parameters;
import dev.tertium.compiler.internal.bind.Scope;
import dev.tertium.compiler.internal.bind.json.TypedColumns;
import dev.tertium.compiler.internal.syntax.Expression;
import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.compiler.internal.tree.Trees;
import dev.tertium.engine.internal.catalog.StoredTable;
import dev.tertium.engine.internal.catalog.TableRules;
import dev.tertium.engine.internal.index.Index;
import dev.tertium.engine.internal.index.RowFormula;
import dev.tertium.engine.internal.plan.ColumnPath;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.SqlStates;
import java.util.List;
import java.util.function.Function;

/** Binds the SQL in a table's definition: its checks, defaults and index keys. */
final class Clauses {
  private Clauses() {}

  static TableRules.Check check(StoredTable table, String name, TableRules.Clause clause) {
    TableScope scope = new TableScope(table.name(), table.schema(), false);
    Expr condition =
        bind(
            clause,
            scope,
            binder -> {
              binder.letClockRun();
              return binder.condition(clause.syntax(), "CHECK");
            });
    return new TableRules.Check(name, clause, formula(condition, scope.inputs(), clause));
  }

  /** A column's default as of now. */
  static RowFormula defaultValue(TableRules.Clause clause, SqlType type, boolean uniqueKeys) {
    Scope none =
        parts -> {
          throw new SqlException(
              SqlStates.FEATURE_NOT_SUPPORTED, "a DEFAULT cannot refer to a column");
        };
    Expression syntax = uniqueKeys ? Targets.withUniqueKeys(clause.syntax()) : clause.syntax();
    Expr value =
        bind(
            clause,
            none,
            binder ->
                binder.coercions().convert(binder.untyped(syntax), type, Conversion.ASSIGNMENT));
    return formula(value, List.of(), clause);
  }

  static Index.Key key(StoredTable table, TableRules.Clause clause) {
    RowFormula value = keyFormula(table, clause, false);
    try {
      return new Index.Key(clause.text(), value, keyFormula(table, clause, true));
    } catch (SqlException e) {
      // The expression does not fit the types of the nested fields, so no query can hold it.
      return new Index.Key(clause.text(), value, value);
    }
  }

  private static RowFormula keyFormula(
      StoredTable table, TableRules.Clause clause, boolean typedChildren) {
    TableScope scope = new TableScope(table.name(), table.schema(), typedChildren);
    Expr key =
        bind(
            clause,
            scope,
            binder -> {
              binder.letClockRun();
              return binder.value(clause.syntax());
            });
    if (!Trees.isDeterministic(key)) {
      throw new SqlException(
              SqlStates.INVALID_OBJECT_DEFINITION,
              "an index expression must give the same value every time")
          .atPosition(clause.syntax().position());
    }
    // Queries compare the typed column that stands behind an item, where there is one.
    Expr column = typedChildren ? TypedColumns.behind(key) : null;
    return formula(column != null ? column : key, scope.inputs(), clause);
  }

  private static Expr bind(TableRules.Clause clause, Scope scope, Function<Binder, Expr> binding) {
    try {
      Binder binder = new Binder(clause.settings(), Parameters.NONE, scope);
      Expr bound = binding.apply(binder);
      if (!binder.parameterKeys().isEmpty()) {
        throw new SqlException(
            SqlStates.UNDEFINED_PARAMETER, "a table's definition cannot hold a parameter");
      }
      return bound;
    } catch (SqlException e) {
      throw e.atPosition(clause.syntax().position());
    }
  }

  private static RowFormula formula(Expr expr, List<ColumnPath> inputs, TableRules.Clause clause) {
    return new RowFormula(expr, inputs, clause.settings().limits());
  }
}
