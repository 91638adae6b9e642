package dev.tertium.engine.internal.write;

import dev.tertium.compiler.internal.bind.Names;
import dev.tertium.engine.internal.catalog.StoredTable;
import dev.tertium.engine.internal.catalog.TableRules;
import dev.tertium.engine.internal.index.Excerpts;
import dev.tertium.engine.internal.index.Index;
import dev.tertium.engine.internal.index.Span;
import dev.tertium.engine.internal.index.UniqueKeys;
import dev.tertium.engine.internal.plan.ColumnPath;
import dev.tertium.storage.Field;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.internal.SqlStates;
import dev.tertium.storage.internal.vector.Vector;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Checks the rows that a statement wrote to one table against the table's constraints. */
final class Enforcer {
  private final Map<String, UniqueKeys> uniqueKeys = new HashMap<>();

  /**
   * Checks a version that is not yet published. Keys are thus unique between statements, not
   * between the rows of one.
   *
   * @param before the version that the statement started from, with the same rules
   * @param changed the columns that got new values
   */
  void check(
      StoredTable before, StoredTable after, List<Span> written, Collection<Integer> changed) {
    for (Span span : written) {
      changed.forEach(column -> requireValues(after, column, span));
      after.rules().checks().forEach(check -> requireNotFalse(after, check, span));
    }
    for (Index index : after.rules().indexes()) {
      if (index.keys().stream().anyMatch(key -> key.value().readsAny(changed))
          || after.rowCount() > before.rowCount()) {
        checkKeys(index, before, after, written);
      }
    }
  }

  /** Checks a table's rows against an index that is about to be added. */
  void admit(Index index, StoredTable table) {
    if (index.isUnique()) {
      uniqueKeys.put(index.name(), new UniqueKeys(index, table));
    } else {
      checkKeys(index, table, table, Span.allOf(table));
    }
  }

  void forget(Index index) {
    uniqueKeys.remove(index.name());
  }

  /** Forgets all rows, as is needed once they have moved. */
  void reset() {
    uniqueKeys.clear();
  }

  private void checkKeys(Index index, StoredTable before, StoredTable after, List<Span> written) {
    if (!index.isUnique()) {
      for (Index.Key key : index.keys()) {
        if (key.value().column() == null) {
          written.forEach(span -> key.value().evaluate(after, span));
        }
      }
      return;
    }
    UniqueKeys keys = uniqueKeys.get(index.name());
    if (keys == null || !keys.serves(index, before)) {
      keys = new UniqueKeys(index, before);
      uniqueKeys.put(index.name(), keys);
    }
    for (Span span : written) {
      keys.add(after, span);
    }
  }

  private static void requireValues(StoredTable table, int column, Span span) {
    Field field = table.schema().field(column);
    if (field.nullable()) {
      return;
    }
    Vector values = table.column(span.chunk(), ColumnPath.of(column));
    for (int row = span.next(0); row >= 0; row = span.next(row + 1)) {
      if (!values.isValid(span.from() + row)) {
        String rule = "NULL_001: column " + Names.quote(field.name()) + " is NOT NULL";
        throw violation(SqlStates.NOT_NULL_VIOLATION, rule, table, span, row);
      }
    }
  }

  private static void requireNotFalse(StoredTable table, TableRules.Check check, Span span) {
    Vector truth = check.condition().evaluate(table, span);
    for (int row = span.next(0); row >= 0; row = span.next(row + 1)) {
      if (truth.isValid(row) && !truth.booleanAt(row)) {
        String rule =
            "check constraint " + Names.quote(check.name()) + " requires " + check.clause().text();
        throw violation(SqlStates.CHECK_VIOLATION, rule, table, span, row);
      }
    }
  }

  private static SqlException violation(
      String state, String rule, StoredTable table, Span span, int row) {
    List<Vector> columns = table.chunks().get(span.chunk()).columns();
    return new SqlException(
        state,
        rule
            + ", so table "
            + Names.quote(table.name())
            + " cannot hold the row "
            + Excerpts.ofRow(columns, span.from() + row));
  }
}
