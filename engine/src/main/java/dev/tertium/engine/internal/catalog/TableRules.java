package dev.tertium.engine.internal.catalog;

import dev.tertium.compiler.internal.bind.Settings;
import dev.tertium.compiler.internal.syntax.Expression;
import dev.tertium.engine.internal.index.Index;
import dev.tertium.engine.internal.index.RowFormula;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a table's rows must satisfy beyond their schema, and how they are indexed.
 *
 * @param columns by index, for the columns that have any rule
 */
public record TableRules(
    Map<Integer, ColumnRules> columns, List<Check> checks, List<Index> indexes) {
  public static final TableRules NONE = new TableRules(Map.of(), List.of(), List.of());

  /** SQL that a definition holds. It keeps the meaning that it had under these settings. */
  public record Clause(String text, Expression syntax, Settings settings) {}

  /** {@code maxLength} is the n of VARCHAR(n), or 0. */
  public record ColumnRules(int maxLength, boolean uniqueKeys, @Nullable Clause defaultValue) {
    public static final ColumnRules NONE = new ColumnRules(0, false, null);
  }

  public record Check(String name, Clause clause, RowFormula condition) {}

  public TableRules {
    columns = Map.copyOf(columns);
    checks = List.copyOf(checks);
    indexes = List.copyOf(indexes);
  }

  public ColumnRules column(int index) {
    return columns.getOrDefault(index, ColumnRules.NONE);
  }

  public TableRules withIndexes(List<Index> changed) {
    return new TableRules(columns, checks, changed);
  }
}
