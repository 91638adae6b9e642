package dev.tertium.engine.internal.optimize;

import dev.tertium.compiler.internal.simplify.Nodes;
import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.compiler.internal.tree.Trees;
import dev.tertium.engine.internal.logical.Columns;
import dev.tertium.engine.internal.logical.Conditions;
import dev.tertium.engine.internal.logical.Node;
import dev.tertium.engine.internal.plan.ColumnPath;
import dev.tertium.engine.internal.plan.Plan;
import dev.tertium.storage.SqlType;
import java.util.IdentityHashMap;
import java.util.List;

/** Guesses how many rows operators give, from row counts and sampled distinct counts. */
final class Estimates {
  /** The most pairs of rows that are tried one by one for the sake of the error rule. */
  static final double AFFORDABLE_PAIRS = 1 << 22;

  private static final double UNKNOWN_SHARE = 1.0 / 3;
  private static final double UNKNOWN_EQUAL_SHARE = 0.1;
  private static final double ARRAY_LENGTH = 5;
  private static final double MOST_ROWS = 1e100;

  private final Columns columns;
  private final IdentityHashMap<Node, Double> known = new IdentityHashMap<>();

  Estimates(Columns columns) {
    this.columns = columns;
  }

  /** At least 1. */
  double rows(Node node) {
    Double rows = known.get(node);
    return rows != null ? rows : remember(node, estimate(node));
  }

  double remember(Node node, double rows) {
    double bounded = Math.max(1, Math.min(rows, MOST_ROWS));
    known.put(node, bounded);
    return bounded;
  }

  private double estimate(Node node) {
    if (node instanceof Node.Scan scan) {
      return (double) scan.table().rowCount();
    } else if (node instanceof Node.Values values) {
      return values.rows().size();
    } else if (node instanceof Node.Shared shared) {
      return rows(shared.query().node());
    } else if (node instanceof Node.SetOperation set && set.kind() == Plan.SetKind.UNION) {
      return set.inputs().stream().mapToDouble(this::rows).sum();
    }
    double rows = rows(node.inputs().get(0));
    if (node instanceof Node.Filter filter) {
      return rows * share(Conditions.and(filter.expressions()));
    } else if (node instanceof Node.Join join) {
      return joined(join, rows, rows(join.right()));
    } else if (node instanceof Node.Aggregate aggregate) {
      return groups(aggregate.keys(), rows);
    } else if (node instanceof Node.Limit limit
        && Nodes.constant(limit.count()) instanceof Long count) {
      return Math.min(rows, count.doubleValue());
    }
    if (node instanceof Node.FirstRows first) {
      return Math.min(rows, groups(first.keys(), rows) * (double) first.take());
    }
    return node instanceof Node.Unnest ? rows * ARRAY_LENGTH : rows;
  }

  private double groups(List<? extends Expr> keys, double rows) {
    double groups = 1;
    for (Expr key : keys) {
      groups *= key.type().equals(SqlType.BOOLEAN) ? 2 : distinct(key, rows);
    }
    return Math.min(rows, groups);
  }

  private double joined(Node.Join join, double left, double right) {
    double matches = left * right;
    for (Expr conjunct : join.conjuncts()) {
      matches *= joinShare(conjunct, Math.min(left, right));
    }
    return switch (join.kind()) {
      case INNER -> matches;
      case LEFT -> Math.max(matches, left);
      case RIGHT -> Math.max(matches, right);
      case FULL -> Math.max(matches, Math.max(left, right));
      case SEMI -> Math.min(left / 2, matches);
      case ANTI, NULL_AWARE_ANTI -> left / 2;
      case SINGLE, MARK -> left;
    };
  }

  /** The share of pairs that pass. A computed key is taken to be unique on the smaller side. */
  double joinShare(Expr conjunct, double smallerSide) {
    Plan.Key key = Conditions.equality(conjunct);
    return key == null
        ? share(conjunct)
        : 1 / Math.max(distinct(key.left(), smallerSide), distinct(key.right(), smallerSide));
  }

  /** The rows of a node before its own filter. */
  double unfiltered(Node node) {
    return rows(node instanceof Node.Filter filter ? filter.input() : node);
  }

  private double share(Expr condition) {
    if (condition instanceof Expr.And and) {
      return and.operands().stream().mapToDouble(this::share).reduce(1, (a, b) -> a * b);
    } else if (condition instanceof Expr.Or or) {
      return Math.min(1, or.operands().stream().mapToDouble(this::share).sum());
    } else if (condition instanceof Expr.Not not) {
      return Math.max(UNKNOWN_EQUAL_SHARE, 1 - share(not.operand()));
    } else if (condition instanceof Expr.In in) {
      return Math.min(1, in.items().size() * equalShare(in.operand()));
    } else if (condition instanceof Expr.IsNull) {
      return UNKNOWN_EQUAL_SHARE;
    } else if (condition instanceof Expr.Literal literal) {
      return literal.equals(Expr.Literal.TRUE) ? 1 : 0;
    } else if (condition instanceof Expr.Compare compare) {
      Expr column = Trees.isConstant(compare.left()) ? compare.right() : compare.left();
      return switch (compare.operator()) {
        case EQUAL -> equalShare(column);
        case NOT_EQUAL -> 1 - UNKNOWN_EQUAL_SHARE;
        default -> UNKNOWN_SHARE;
      };
    }
    return UNKNOWN_SHARE;
  }

  private double equalShare(Expr value) {
    return 1 / distinct(value, 1 / UNKNOWN_EQUAL_SHARE);
  }

  private double distinct(Expr value, double otherwise) {
    if (value instanceof Expr.Retype retype) {
      return distinct(retype.operand(), otherwise);
    }
    Columns.Origin origin = columns.origin(value);
    if (origin == null || origin.path().equals(ColumnPath.DOCUMENT)) {
      return otherwise;
    }
    return (double) Math.max(1, origin.table().distinctEstimate(origin.path().steps()));
  }
}
