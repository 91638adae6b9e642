package dev.tertium.engine.internal.logical;

import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.engine.internal.catalog.StoredTable;
import dev.tertium.engine.internal.plan.AggregateCall;
import dev.tertium.engine.internal.plan.AggregateFunction;
import dev.tertium.engine.internal.plan.ColumnPath;
import dev.tertium.engine.internal.plan.JoinKind;
import dev.tertium.engine.internal.plan.Plan;
import dev.tertium.storage.SqlType;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A relational operator while a query is planned. Here the index of an {@link Expr.Input} is a
 * number that names one column throughout the statement, so operators and conditions can move
 * without being rewritten. An input that no operator below gives belongs to an enclosing query.
 *
 * <p>The lists of a {@link Scan} and of a {@link Project} grow as names are resolved. Compare nodes
 * by identity.
 */
public sealed interface Node {
  /** Stands for a missing FROM. */
  Node ONE_ROW = new Values(List.of(), List.of(List.of()));

  List<Expr.Input> columns();

  List<Node> inputs();

  /** Every expression that this operator itself evaluates. */
  List<Expr> expressions();

  /** An operator that gives some of the rows of its one input. */
  sealed interface Selection extends Node {
    Node input();

    @Override
    default List<Expr.Input> columns() {
      return input().columns();
    }

    @Override
    default List<Node> inputs() {
      return List.of(input());
    }
  }

  /** An operator with nothing below it. */
  sealed interface Leaf extends Node {
    @Override
    default List<Node> inputs() {
      return List.of();
    }

    @Override
    default List<Expr> expressions() {
      return List.of();
    }
  }

  record Scan(StoredTable table, List<Expr.Input> columns, List<ColumnPath> paths)
      implements Leaf {}

  record Values(List<Expr.Input> columns, List<List<Expr>> rows) implements Leaf {
    @Override
    public List<Expr> expressions() {
      List<Expr> cells = new ArrayList<>();
      rows.forEach(cells::addAll);
      return cells;
    }
  }

  /** A use of a WITH query that reads no column of an enclosing query. */
  record Shared(SharedQuery query) implements Leaf {
    @Override
    public List<Expr.Input> columns() {
      return query.node().columns();
    }
  }

  record Filter(Node input, List<Expr> expressions) implements Selection {
    public static Node of(Node input, List<Expr> conjuncts) {
      return conjuncts.isEmpty() ? input : new Filter(input, conjuncts);
    }
  }

  record Distinct(Node input) implements Selection {
    @Override
    public List<Expr> expressions() {
      return List.of();
    }
  }

  record Sort(Node input, List<Plan.Order> orders) implements Selection {
    @Override
    public List<Expr> expressions() {
      return orders.stream().map(Plan.Order::key).toList();
    }
  }

  record Limit(Node input, Expr count, Expr offset) implements Selection {
    @Override
    public List<Expr> expressions() {
      return List.of(count, offset);
    }
  }

  /** As {@link Plan.Distinct}. */
  record FirstRows(Node input, List<Expr.Input> keys, long skip, long take) implements Selection {
    @Override
    public List<Expr> expressions() {
      return List.copyOf(keys);
    }
  }

  record Project(Node input, List<Expr.Input> columns, List<Expr> expressions) implements Node {
    @Override
    public List<Node> inputs() {
      return List.of(input);
    }
  }

  /** The columns of the input, and one more. */
  record Extend(Node input, Expr.Input column, Expr value) implements Node {
    @Override
    public List<Expr.Input> columns() {
      return concat(input.columns(), List.of(column));
    }

    @Override
    public List<Node> inputs() {
      return List.of(input);
    }

    @Override
    public List<Expr> expressions() {
      return List.of(value);
    }
  }

  /**
   * As {@link Plan.Join}, with keys and residual still together.
   *
   * @param mark the column that a MARK join adds
   */
  record Join(
      JoinKind kind,
      Node left,
      Node right,
      List<Expr> conjuncts,
      Expr test,
      Expr.@Nullable Input mark)
      implements Node {
    public Join(JoinKind kind, Node left, Node right, List<Expr> conjuncts) {
      this(kind, left, right, conjuncts, Expr.Literal.TRUE, null);
    }

    /** The join that keeps all rows of this one's right side, with the sides exchanged. */
    public Join asLeftJoin() {
      return new Join(JoinKind.LEFT, /* left= */ right, /* right= */ left, conjuncts);
    }

    public Join with(Node newLeft, Node newRight, List<Expr> newConjuncts) {
      return new Join(kind, newLeft, newRight, newConjuncts, test, mark);
    }

    @Override
    public List<Expr.Input> columns() {
      return switch (kind) {
        case INNER, LEFT, RIGHT, FULL, SINGLE -> concat(left.columns(), right.columns());
        case SEMI, ANTI, NULL_AWARE_ANTI -> left.columns();
        case MARK -> concat(left.columns(), List.of(Objects.requireNonNull(mark)));
      };
    }

    @Override
    public List<Node> inputs() {
      return List.of(left, right);
    }

    @Override
    public List<Expr> expressions() {
      return concat(conjuncts, List.of(test));
    }
  }

  /**
   * Pairs each left row with the rows that {@code right}, which reads it, gives for it.
   *
   * @param outer whether a left row for which there are none is kept once, with NULLs
   */
  record Lateral(Node left, Node right, boolean outer, int position) implements Node {
    @Override
    public List<Expr.Input> columns() {
      return concat(left.columns(), right.columns());
    }

    @Override
    public List<Node> inputs() {
      return List.of(left, right);
    }

    @Override
    public List<Expr> expressions() {
      return List.of();
    }
  }

  /** As {@link Plan.Apply}. */
  record Apply(Node input, Node subquery, Plan.Answer answer, Expr guard, Expr.Input column)
      implements Node {
    @Override
    public List<Expr.Input> columns() {
      return concat(input.columns(), List.of(column));
    }

    @Override
    public List<Node> inputs() {
      return List.of(input, subquery);
    }

    @Override
    public List<Expr> expressions() {
      return List.of(guard);
    }
  }

  /** A key that is a plain column keeps that column's number. */
  record Aggregate(Node input, List<Expr.Input> columns, List<Expr> keys, List<AggregateCall> calls)
      implements Node {
    @Override
    public List<Node> inputs() {
      return List.of(input);
    }

    @Override
    public List<Expr> expressions() {
      List<Expr> all = new ArrayList<>(keys);
      for (AggregateCall call : calls) {
        all.addAll(call.arguments());
        all.add(call.filter());
        call.orders().forEach(order -> all.add(order.key()));
      }
      return all;
    }

    /**
     * The results above an outer join: where it found no group, what the calls give for no rows.
     */
    public List<Expr> resultsOrEmpty() {
      List<Expr> padded = new ArrayList<>();
      for (int i = 0; i < calls.size(); i++) {
        Expr result = Conditions.nullable(columns.get(keys.size() + i));
        Expr zero = new Expr.Literal(SqlType.BIGINT, 0L);
        padded.add(
            calls.get(i).function() == AggregateFunction.COUNT
                ? new Expr.Coalesce(List.of(result, zero), SqlType.BIGINT)
                : result);
      }
      return padded;
    }
  }

  record SetOperation(Plan.SetKind kind, boolean all, List<Node> inputs, List<Expr.Input> columns)
      implements Node {
    @Override
    public List<Expr> expressions() {
      return List.of();
    }
  }

  record Unnest(Node input, Expr array, boolean outer, Expr.Input element, Expr.Input position)
      implements Node {
    @Override
    public List<Expr.Input> columns() {
      return concat(input.columns(), List.of(element, position));
    }

    @Override
    public List<Node> inputs() {
      return List.of(input);
    }

    @Override
    public List<Expr> expressions() {
      return List.of(array);
    }
  }

  static <T> List<T> concat(List<? extends T> first, List<? extends T> second) {
    List<T> both = new ArrayList<>(first.size() + second.size());
    both.addAll(first);
    both.addAll(second);
    return both;
  }
}
