package dev.tertium.engine.internal.write;

import dev.tertium.compiler.internal.syntax.Expression;
import dev.tertium.compiler.internal.syntax.Name;
import dev.tertium.compiler.internal.syntax.Query;
import dev.tertium.compiler.internal.syntax.Statement;
import dev.tertium.engine.internal.catalog.Chunk;
import dev.tertium.engine.internal.catalog.StoredTable;
import dev.tertium.engine.internal.catalog.TableRules;
import dev.tertium.engine.internal.index.RowFormula;
import dev.tertium.engine.internal.index.Span;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.Table;
import dev.tertium.storage.internal.SqlStates;
import dev.tertium.storage.internal.vector.ConstantVector;
import dev.tertium.storage.internal.vector.Vector;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Works out the rows that an INSERT, UPDATE or DELETE writes to one table, and has them written.
 */
final class Changes {
  /** The table's next version, and how many rows the statement wrote. */
  record Outcome(StoredTable table, long rows) {}

  private final StoredTable table;
  private final TableEditor editor;
  private final Queries queries;

  Changes(StoredTable table, TableEditor editor, Queries queries) {
    this.table = table;
    this.editor = editor;
    this.queries = queries;
  }

  /** The rows of a result, at most a chunk at a time. */
  static List<Chunk> chunksOf(Table result) {
    return StoredTable.of("", result).chunks();
  }

  Outcome insert(Statement.Insert insert) {
    List<Integer> all = IntStream.range(0, table.schema().size()).boxed().toList();
    boolean listed = !insert.columns().isEmpty();
    Targets targets =
        targets(
            listed
                ? TableScope.columns(table.schema(), insert.columns(), SqlStates.DUPLICATE_COLUMN)
                : all);
    Query source = insert.source();
    List<Chunk> given = List.of(new Chunk(List.of(), 1, null));
    if (source != null) {
      Table result = queries.run(prepare(source, targets), targets.types());
      int surplus = result.columnCount() - targets.columns().size();
      if (surplus > 0 || (surplus < 0 && listed)) {
        String reason =
            surplus > 0 ? "more values than target columns" : "more target columns than values";
        throw new SqlException(SqlStates.SYNTAX_ERROR, "INSERT has " + reason)
            .atPosition(source.position());
      }
      given = chunksOf(result);
    }
    Map<Integer, RowFormula> defaults = new HashMap<>();
    List<Chunk> rows = given.stream().map(chunk -> complete(chunk, targets, defaults)).toList();
    StoredTable after = editor.insert(table, rows, queries.settings());
    return new Outcome(after, after.rowCount() - table.rowCount());
  }

  Outcome update(Statement.Update update) {
    List<Name> names = update.assignments().stream().map(Statement.Assignment::column).toList();
    Targets targets = targets(TableScope.columns(table.schema(), names, SqlStates.SYNTAX_ERROR));
    List<Expression> values =
        prepare(update.assignments().stream().map(Statement.Assignment::value).toList(), targets);
    Table matches =
        queries.matching(update.table(), update.alias(), update.where(), values, targets.types());
    List<Chunk> changes = new ArrayList<>();
    for (Chunk chunk : chunksOf(matches)) {
      List<Vector> fitted = new ArrayList<>(chunk.columns());
      for (int place = 0; place < values.size(); place++) {
        fitted.set(place + 1, targets.fit(targets.columns().get(place), fitted.get(place + 1)));
      }
      changes.add(new Chunk(fitted, chunk.rows(), null));
    }
    return new Outcome(
        editor.update(table, targets.columns(), changes, queries.settings()), matches.rowCount());
  }

  Outcome delete(Statement.Delete delete) {
    Table matches =
        queries.matching(delete.table(), delete.alias(), delete.where(), List.of(), List.of());
    return new Outcome(editor.delete(table, chunksOf(matches)), matches.rowCount());
  }

  private Targets targets(List<Integer> columns) {
    return new Targets(table, columns, queries.settings().limits());
  }

  /** Rewrites the values that stand right in the source: DEFAULT, and text for unique JSON keys. */
  private static Query prepare(Query source, Targets targets) {
    if (source instanceof Query.Values values) {
      return new Query.Values(
          values.rows().stream().map(row -> prepare(row, targets)).toList(), values.position());
    } else if (source instanceof Query.With with) {
      return new Query.With(with.definitions(), prepare(with.body(), targets), with.position());
    } else if (source instanceof Query.Ordered ordered) {
      return new Query.Ordered(
          prepare(ordered.body(), targets), ordered.orderBy(), ordered.limit(), ordered.offset());
    } else if (source instanceof Query.Select select) {
      List<Query.Item> items = new ArrayList<>(select.items());
      for (int place = 0;
          place < items.size() && items.get(place) instanceof Query.Output output;
          place++) {
        if (!(output.value() instanceof Expression.Default)) {
          items.set(
              place, new Query.Output(targets.prepare(place, output.value()), output.alias()));
        }
      }
      return new Query.Select(
          select.distinct(),
          List.of(),
          items,
          select.from(),
          select.where(),
          select.groupBy(),
          select.having(),
          select.position());
    }
    return source;
  }

  private static List<Expression> prepare(List<Expression> row, Targets targets) {
    return IntStream.range(0, row.size())
        .mapToObj(place -> targets.prepare(place, row.get(place)))
        .toList();
  }

  /** Whole rows of the table, from values for the first targets. */
  private Chunk complete(Chunk given, Targets targets, Map<Integer, RowFormula> defaults) {
    Map<Integer, Vector> values = new HashMap<>();
    for (int place = 0; place < given.columns().size(); place++) {
      values.put(targets.columns().get(place), given.columns().get(place));
    }
    List<Vector> columns = new ArrayList<>();
    for (int column = 0; column < table.schema().size(); column++) {
      Vector vector = values.get(column);
      columns.add(
          targets.fit(
              column, vector != null ? vector : defaultValues(column, given.rows(), defaults)));
    }
    return new Chunk(columns, given.rows(), null);
  }

  private Vector defaultValues(int column, int rows, Map<Integer, RowFormula> bound) {
    SqlType type = table.schema().field(column).type();
    TableRules.ColumnRules rules = table.rules().column(column);
    TableRules.Clause clause = rules.defaultValue();
    if (clause == null) {
      return new ConstantVector(type, null, rows);
    }
    return bound
        .computeIfAbsent(column, unused -> Clauses.defaultValue(clause, type, rules.uniqueKeys()))
        .evaluate(table, new Span(0, 0, rows, null));
  }
}
