package dev.tertium.engine.internal.planner;

import dev.tertium.compiler.internal.bind.Binder;
import dev.tertium.compiler.internal.bind.Conversion;
import dev.tertium.compiler.internal.bind.Literals;
import dev.tertium.compiler.internal.syntax.Expression;
import dev.tertium.compiler.internal.syntax.Query;
import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.compiler.internal.tree.Trees;
import dev.tertium.engine.internal.logical.Node;
import dev.tertium.engine.internal.plan.Plan;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.SqlStates;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.Collectors;

/** Plans a query of any form. */
final class QueryPlanner {
  private final Planning planning;
  private final Surroundings around;

  QueryPlanner(Planning planning, Surroundings around) {
    this.planning = planning;
    this.around = around;
  }

  Rows plan(Query query) {
    return plan(query, List.of());
  }

  /** The cells of a VALUES list go straight to their targets, and need no type in common. */
  Rows plan(Query query, List<SqlType> targets) {
    Rows rows = Planning.at(query.position(), () -> dispatch(query, targets));
    Planning.at(query.position(), () -> planning.bounded(rows.node()));
    return rows;
  }

  private Rows dispatch(Query query, List<SqlType> targets) {
    if (query instanceof Query.Select select) {
      return new SelectPlanner(planning, select, around).plan(null);
    } else if (query instanceof Query.Values values) {
      return values(values, targets);
    } else if (query instanceof Query.SetOperation operation) {
      return setOperations(operation);
    } else if (query instanceof Query.With with) {
      Surroundings inside =
          new Surroundings(around.scope(), WithQueries.define(planning, with, around));
      return new QueryPlanner(planning, inside).plan(with.body(), targets);
    }
    Query.Ordered ordered = (Query.Ordered) query;
    return ordered.body() instanceof Query.Select select
        ? new SelectPlanner(planning, select, around).plan(ordered)
        : ordered(plan(ordered.body()), ordered);
  }

  private Rows ordered(Rows rows, Query.Ordered ordered) {
    List<Expr> columns = List.copyOf(rows.columns());
    QueryScope scope =
        new QueryScope(
            planning, Namespace.of("", rows.names(), columns, () -> Literals.NULL), around);
    SelectList outputs = new SelectList(rows.names(), columns, columns);
    SortAndLimit tail = SortAndLimit.bind(planning, ordered, outputs, scope);
    if (!scope.aggregates().calls().isEmpty()) {
      throw Aggregates.misplaced("this ORDER BY", ordered.orderBy().get(0).value().position());
    }
    Node sorted = tail.over(planning.subqueries().attach(rows.node(), tail.keys()));
    return new Rows(sorted, rows.names(), rows.columns(), columns);
  }

  private Rows values(Query.Values values, List<SqlType> targets) {
    Binder binder = new QueryScope(planning, Namespace.EMPTY, around).clause("VALUES");
    List<List<Expr>> rows = new ArrayList<>();
    for (List<Expression> row : values.rows()) {
      rows.add(row.stream().map(binder::untyped).collect(Collectors.toList()));
    }
    List<Expr.Input> columns = new ArrayList<>();
    for (int i = 0; i < rows.get(0).size(); i++) {
      int column = i;
      List<Expr> cells = rows.stream().map(row -> row.get(column)).toList();
      boolean assigned = i < targets.size();
      SqlType type = assigned ? targets.get(i) : binder.coercions().commonType(cells, "VALUES");
      boolean nullable = false;
      for (int row = 0; row < rows.size(); row++) {
        int position = values.rows().get(row).get(i).position();
        Conversion conversion = assigned ? Conversion.ASSIGNMENT : Conversion.IMPLICIT;
        Expr cell = convert(cells.get(row), type, conversion, position);
        rows.get(row).set(i, cell);
        nullable |= Trees.canBeNull(cell);
      }
      columns.add(planning.columns().create("column" + (i + 1), type, nullable));
    }
    Node.Values node = new Node.Values(columns, rows);
    if (node.expressions().stream().noneMatch(planning.subqueries()::isWaitedFor)) {
      return Rows.of(node);
    }
    List<String> names = columns.stream().map(Expr.Input::name).toList();
    List<Node> inputs = new ArrayList<>();
    for (List<Expr> row : rows) {
      Node input = planning.subqueries().attach(Node.ONE_ROW, row);
      inputs.add(planning.columns().project(input, names, row, false));
    }
    return Rows.of(
        inputs.size() == 1
            ? inputs.get(0)
            : new Node.SetOperation(Plan.SetKind.UNION, true, inputs, columns));
  }

  Expr convert(Expr value, SqlType type, Conversion conversion, int position) {
    return Planning.at(
        position, () -> planning.binder().coercions().convert(value, type, conversion));
  }

  /** Walks a chain in a loop, and gives a run of one operator one node, however long it is. */
  private Rows setOperations(Query.SetOperation last) {
    Deque<Query.SetOperation> chain = new ArrayDeque<>();
    Query first = last;
    while (first instanceof Query.SetOperation operation) {
      chain.push(operation);
      first = operation.left();
    }
    Rows rows = plan(first);
    for (Query.SetOperation operation : chain) {
      Rows left = rows;
      Rows right = plan(operation.right());
      rows = Planning.at(operation.right().position(), () -> combine(left, right, operation));
    }
    return rows;
  }

  private Rows combine(Rows left, Rows right, Query.SetOperation operation) {
    Plan.SetKind kind = Plan.SetKind.valueOf(operation.kind().name());
    if (left.width() != right.width()) {
      throw new SqlException(
          SqlStates.SYNTAX_ERROR, "each " + kind + " query must have the same number of columns");
    }
    List<Expr> leftValues = new ArrayList<>();
    List<Expr> rightValues = new ArrayList<>();
    List<Expr.Input> columns = new ArrayList<>();
    for (int i = 0; i < left.width(); i++) {
      List<Expr> pair = List.of(left.values().get(i), right.values().get(i));
      List<Expr> unified = planning.binder().coercions().unify(pair, kind.name());
      leftValues.add(unified.get(0));
      rightValues.add(unified.get(1));
      boolean nullable = unified.stream().anyMatch(Trees::canBeNull);
      columns.add(planning.columns().create(left.names().get(i), unified.get(0).type(), nullable));
    }
    Node first = project(left, leftValues);
    List<Node> inputs =
        first instanceof Node.SetOperation run && run.kind() == kind && run.all() == operation.all()
            ? run.inputs()
            : List.of(first);
    inputs = Node.concat(inputs, List.of(project(right, rightValues)));
    return Rows.of(planning.bounded(new Node.SetOperation(kind, operation.all(), inputs, columns)));
  }

  /** An operator that gives exactly these values. */
  Node project(Rows rows, List<Expr> values) {
    Node node = rows.node();
    boolean ordered = node instanceof Node.Project || node instanceof Node.SetOperation;
    return (ordered || node instanceof Node.Values) && node.columns().equals(values)
        ? node
        : planning.columns().project(node, rows.names(), values, false);
  }
}
