package dev.tertium.engine.internal.planner;

import dev.tertium.compiler.internal.bind.Binder;
import dev.tertium.compiler.internal.bind.Conversion;
import dev.tertium.compiler.internal.syntax.Expression;
import dev.tertium.compiler.internal.syntax.Name;
import dev.tertium.compiler.internal.syntax.Query;
import dev.tertium.compiler.internal.syntax.Relation;
import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.engine.internal.catalog.Catalog;
import dev.tertium.engine.internal.catalog.StoredTable;
import dev.tertium.engine.internal.logical.Node;
import dev.tertium.engine.internal.logical.Speculation;
import dev.tertium.engine.internal.optimize.Lowering;
import dev.tertium.engine.internal.plan.ColumnPath;
import dev.tertium.engine.internal.plan.Plan;
import dev.tertium.storage.Field;
import dev.tertium.storage.Schema;
import dev.tertium.storage.SqlType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The way from syntax to a {@link Plan}. An instance plans one query. */
public final class Planner {
  private final Planning planning;
  private final QueryPlanner queries;

  /**
   * Plans over one snapshot.
   *
   * @param files gives the table for a quoted name in FROM
   */
  public Planner(
      Catalog catalog,
      Function<String, StoredTable> files,
      Binder binder,
      Speculation speculation) {
    this.planning = new Planning(catalog, files, binder, speculation);
    this.queries = new QueryPlanner(planning, Surroundings.TOP);
  }

  /** As {@link Queries#run}. */
  public PlannedQuery query(Query query, List<SqlType> targets) {
    Rows rows = queries.plan(query, targets);
    List<Expr> values = new ArrayList<>(rows.columns());
    for (int i = 0; i < Math.min(targets.size(), values.size()); i++) {
      values.set(
          i,
          queries.convert(
              rows.values().get(i), targets.get(i), Conversion.ASSIGNMENT, query.position()));
    }
    return finish(queries.project(rows, values), rows.names());
  }

  /** As {@link Queries#matching}. */
  public PlannedQuery matching(
      Name table,
      @Nullable Name alias,
      @Nullable Expression where,
      List<Expression> values,
      List<SqlType> targets) {
    Relation.Alias renamed = alias == null ? null : new Relation.Alias(alias, List.of());
    FromPlanner.From from =
        new FromPlanner(planning, Surroundings.TOP)
            .plan(List.of(new Relation.Named(table, renamed)));
    QueryScope scope = new QueryScope(planning, from.namespace(), Surroundings.TOP);
    List<Expr> outputs = new ArrayList<>();
    outputs.add(planning.columns().read((Node.Scan) from.node(), ColumnPath.ROW_ID, "row id"));
    for (int i = 0; i < values.size(); i++) {
      Expr value = scope.clause("UPDATE").untyped(values.get(i));
      int position = values.get(i).position();
      outputs.add(queries.convert(value, targets.get(i), Conversion.ASSIGNMENT, position));
    }
    Expr condition = where == null ? Expr.Literal.TRUE : scope.condition(where, "WHERE");
    Subqueries subqueries = planning.subqueries();
    Node rows = subqueries.attach(subqueries.filter(from.node(), condition), outputs);
    List<String> names = Collections.nCopies(outputs.size(), "value");
    return finish(planning.columns().project(rows, names, outputs, false), names);
  }

  private PlannedQuery finish(Node node, List<String> names) {
    Lowering lowering =
        new Lowering(
            planning.columns(),
            planning.speculation(),
            value ->
                planning.binder().coercions().convert(value, SqlType.VARCHAR, Conversion.EXPLICIT));
    Plan plan = planning.subqueries().plan(node, lowering);
    List<Expr.Input> columns = node.columns();
    List<Field> fields = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      fields.add(Field.of(names.get(i), columns.get(i).type()));
    }
    return new PlannedQuery(
        plan,
        Schema.of(fields),
        planning.columns().count(),
        planning.binder().warnings(),
        planning.speculation().wasUsed());
  }
}
