package dev.tertium.engine.internal.optimize;

import dev.tertium.compiler.internal.simplify.Simplifier;
import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.compiler.internal.tree.Trees;
import dev.tertium.engine.internal.logical.Columns;
import dev.tertium.engine.internal.logical.Conditions;
import dev.tertium.engine.internal.logical.Node;
import dev.tertium.engine.internal.logical.Operators;
import dev.tertium.engine.internal.logical.SharedQuery;
import dev.tertium.engine.internal.logical.Speculation;
import dev.tertium.engine.internal.plan.AggregateCall;
import dev.tertium.engine.internal.plan.Plan;
import dev.tertium.storage.internal.vector.Vector;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * Optimizes a tree of {@link Node}s and turns it into a {@link Plan}, whose columns go by position.
 * A column of an enclosing query becomes the parameter that has the column's number.
 */
public final class Lowering {
  /** The positions of an operator's columns. */
  private static final class Layout {
    private final Map<Integer, Integer> positions = new HashMap<>();

    Layout(List<Expr.Input> columns) {
      for (int i = 0; i < columns.size(); i++) {
        positions.put(columns.get(i).index(), i);
      }
    }

    boolean has(Expr.Input column) {
      return positions.containsKey(column.index());
    }

    /** For an expression that is simplified already. */
    Expr place(Expr expr) {
      return Conditions.substitute(
          expr,
          column -> {
            Integer position = positions.get(column.index());
            return position == null
                ? new Expr.Parameter(column.index(), column.type())
                : new Expr.Input(position, column.type(), column.nullable(), column.name());
          });
    }

    Expr value(Expr expr) {
      return place(Simplifier.normalize(expr));
    }

    List<Expr> values(List<? extends Expr> exprs) {
      return exprs.stream().map(this::value).toList();
    }

    List<Plan.Order> orders(List<Plan.Order> orders) {
      return orders.stream()
          .map(order -> new Plan.Order(value(order.key()), order.descending(), order.nullsFirst()))
          .toList();
    }

    AggregateCall call(AggregateCall call) {
      return new AggregateCall(
          call.function(),
          values(call.arguments()),
          call.distinct(),
          value(call.filter()),
          orders(call.orders()));
    }
  }

  private static final Layout NO_COLUMNS = new Layout(List.of());

  private final Speculation speculation;
  private final Estimates estimates;
  private final PushDown pushDown;
  private final Map<SharedQuery, Plan> sharedPlans = new HashMap<>();

  /** {@code asText} casts a value to VARCHAR. */
  public Lowering(Columns columns, Speculation speculation, UnaryOperator<Expr> asText) {
    this.speculation = speculation;
    this.estimates = new Estimates(columns);
    this.pushDown = new PushDown(columns, speculation, estimates, asText);
  }

  /** Takes a tree whose order of columns a projection fixes. */
  public Plan plan(Node node) {
    return lower(pushDown.optimize(node));
  }

  private Plan lower(Node node) {
    if (node instanceof Node.Scan scan) {
      return scan(scan, Expr.Literal.TRUE);
    } else if (node instanceof Node.Values values) {
      return new Plan.Values(
          values.columns().stream().map(Expr::type).toList(),
          values.rows().stream().map(NO_COLUMNS::values).toList());
    } else if (node instanceof Node.Shared shared) {
      return shared(shared.query());
    } else if (node instanceof Node.Join join) {
      return join(join);
    } else if (node instanceof Node.SetOperation set) {
      List<Plan> inputs = set.inputs().stream().map(this::lower).toList();
      return new Plan.SetOperation(set.kind(), set.all(), inputs);
    }
    Node below = node.inputs().get(0);
    Layout layout = new Layout(below.columns());
    if (node instanceof Node.Filter filter) {
      Expr condition = layout.place(Conditions.and(filter.expressions()));
      return below instanceof Node.Scan scan
          ? scan(scan, condition)
          : new Plan.Filter(lower(below), condition);
    }
    return over(lower(below), layout, node);
  }

  private Plan over(Plan input, Layout layout, Node node) {
    if (node instanceof Node.Project project) {
      return new Plan.Project(input, layout.values(project.expressions()));
    } else if (node instanceof Node.Extend extend) {
      List<Expr> values = Node.concat(extend.input().columns(), List.of(extend.value()));
      return new Plan.Project(input, layout.values(values));
    } else if (node instanceof Node.Aggregate aggregate) {
      List<AggregateCall> calls = aggregate.calls().stream().map(layout::call).toList();
      double rows = aggregate.keys().isEmpty() ? 1 : estimates.rows(aggregate.inputs().get(0));
      // A small input is not worth a sample.
      double groups = rows > Vector.CHUNK_ROWS ? estimates.rows(aggregate) : rows;
      return new Plan.Aggregate(input, layout.values(aggregate.keys()), calls, rows, groups);
    } else if (node instanceof Node.Distinct) {
      return new Plan.Distinct(input);
    } else if (node instanceof Node.FirstRows first) {
      List<Integer> keys =
          first.keys().stream().map(key -> ((Expr.Input) layout.place(key)).index()).toList();
      return new Plan.Distinct(input, keys, first.skip(), first.take());
    } else if (node instanceof Node.Sort sort) {
      return new Plan.Sort(input, layout.orders(sort.orders()));
    } else if (node instanceof Node.Limit limit) {
      return new Plan.Limit(input, layout.value(limit.count()), layout.value(limit.offset()));
    } else if (node instanceof Node.Unnest unnest) {
      Expr array = layout.value(unnest.array());
      return new Plan.Unnest(input, array, unnest.element().type(), unnest.outer());
    }
    Node.Apply apply = (Node.Apply) node;
    List<Plan.Binding> bindings =
        Operators.outerColumns(apply.subquery()).stream()
            .filter(layout::has)
            .map(column -> new Plan.Binding(column.index(), layout.place(column)))
            .toList();
    return new Plan.Apply(
        input, lower(apply.subquery()), apply.answer(), bindings, layout.value(apply.guard()));
  }

  private static Plan scan(Node.Scan scan, Expr filter) {
    return new Plan.Scan(scan.table(), List.copyOf(scan.paths()), filter);
  }

  private Plan shared(SharedQuery query) {
    Plan plan = sharedPlans.get(query);
    if (plan == null) {
      plan = new Plan.Shared(query.name(), plan(query.node()));
      sharedPlans.put(query, plan);
    }
    return plan;
  }

  private Plan join(Node.Join join) {
    List<Expr.Input> leftColumns = join.left().columns();
    List<Expr.Input> rightColumns = join.right().columns();
    BitSet leftNumbers = Operators.numbers(leftColumns);
    BitSet rightNumbers = Operators.numbers(rightColumns);
    Layout left = new Layout(leftColumns);
    Layout right = new Layout(rightColumns);
    // A key is computed for every row, whether or not another condition rejects all its pairs.
    List<Expr> safeFirst = new ArrayList<>(join.conjuncts());
    safeFirst.sort(Comparator.comparing(Trees::canFail));
    List<Plan.Key> keys = new ArrayList<>();
    List<Expr> residual = new ArrayList<>();
    for (Expr conjunct : safeFirst) {
      Plan.Key key = Conditions.key(conjunct, leftNumbers, rightNumbers);
      if (key != null && (speculation.mayMove(conjunct) || (keys.isEmpty() && isLarge(join)))) {
        keys.add(new Plan.Key(left.place(key.left()), right.place(key.right()), key.nullSafe()));
      } else {
        residual.add(conjunct);
      }
    }
    boolean keysAlone = residual.isEmpty() && join.test() instanceof Expr.Literal;
    Layout both = keysAlone ? NO_COLUMNS : new Layout(Node.concat(leftColumns, rightColumns));
    return new Plan.Join(
        join.kind(),
        lower(join.left()),
        lower(join.right()),
        keys,
        both.place(Conditions.and(residual)),
        both.value(join.test()));
  }

  private boolean isLarge(Node.Join join) {
    return estimates.rows(join.left()) * estimates.rows(join.right()) > Estimates.AFFORDABLE_PAIRS;
  }
}
