package dev.tertium.engine.internal.optimize;

import dev.tertium.compiler.internal.simplify.Nodes;
import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.compiler.internal.tree.Trees;
import dev.tertium.engine.internal.logical.Columns;
import dev.tertium.engine.internal.logical.Conditions;
import dev.tertium.engine.internal.logical.Node;
import dev.tertium.engine.internal.logical.Operators;
import dev.tertium.engine.internal.logical.Speculation;
import dev.tertium.engine.internal.plan.JoinKind;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.Lane;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** Moves each conjunct as near to the scans as its meaning allows, and has the joins ordered. */
final class PushDown {
  /** The most nodes of a computed column that is copied into a condition on it. */
  private static final int LARGEST_COPY = 32;

  /** Keeps conditions from doubling with each of many nested projections. */
  private static final int LARGEST_REWRITTEN = 256;

  private final Speculation speculation;
  private final Estimates estimates;
  private final Flattening flattening;
  private final ExistenceJoins existenceJoins;

  PushDown(
      Columns columns, Speculation speculation, Estimates estimates, UnaryOperator<Expr> asText) {
    this.flattening = new Flattening(this, columns, speculation, estimates, asText);
    this.existenceJoins = new ExistenceJoins(this, columns, speculation, estimates);
    this.speculation = speculation;
    this.estimates = estimates;
  }

  Node optimize(Node node) {
    return push(node, List.of());
  }

  /** The node's rows for which all conjuncts are TRUE. Its columns may change their order. */
  Node push(Node node, List<Expr> conjuncts) {
    Node regrouped = Regrouping.of(node, conjuncts, speculation, estimates);
    if (regrouped != null) {
      return push(regrouped, conjuncts);
    } else if (node instanceof Node.Filter filter) {
      return push(filter.input(), Node.concat(filter.expressions(), conjuncts));
    } else if (node instanceof Node.Join join) {
      return join(join, conjuncts);
    } else if (node instanceof Node.Shared shared && shared.query().isUsedOnce()) {
      return push(shared.query().node(), conjuncts);
    } else if (node instanceof Node.Leaf) {
      return Node.Filter.of(node, conjuncts);
    }
    List<Expr> kept = new ArrayList<>(conjuncts);
    return Node.Filter.of(through(node, kept), kept);
  }

  /** Takes from {@code kept} whatever can go below the node. */
  private Node through(Node node, List<Expr> kept) {
    if (node instanceof Node.Project project) {
      List<Expr> below = take(kept, conjunct -> isCheapToCopy(conjunct, project));
      Node input = push(project.input(), rewrite(below, project.columns(), project.expressions()));
      return new Node.Project(input, project.columns(), project.expressions());
    } else if (node instanceof Node.Aggregate aggregate) {
      return aggregate(aggregate, kept);
    } else if (node instanceof Node.SetOperation set) {
      List<Expr> below = take(kept, PushDown::treatsEqualValuesAlike);
      List<Node> inputs = new ArrayList<>();
      for (Node input : set.inputs()) {
        inputs.add(push(input, rewrite(below, set.columns(), input.columns())));
      }
      return new Node.SetOperation(set.kind(), set.all(), inputs, set.columns());
    } else if (node instanceof Node.Distinct distinct) {
      return new Node.Distinct(
          push(distinct.input(), take(kept, PushDown::treatsEqualValuesAlike)));
    } else if (node instanceof Node.Sort sort) {
      return new Node.Sort(push(sort.input(), take(kept, conjunct -> true)), sort.orders());
    } else if (node instanceof Node.Limit limit) {
      return new Node.Limit(optimize(limit.input()), limit.count(), limit.offset());
    } else if (node instanceof Node.Extend extend) {
      return Operators.withInput(
          extend, push(extend.input(), takeUnless(kept, List.of(extend.column()))));
    } else if (node instanceof Node.Apply apply) {
      Node input = push(apply.input(), takeUnless(kept, List.of(apply.column())));
      return flattening.apply(input, apply);
    } else if (node instanceof Node.Lateral lateral) {
      return flattening.lateral(
          push(lateral.left(), takeUnless(kept, lateral.right().columns())), lateral);
    } else if (node instanceof Node.FirstRows first) {
      List<Expr> below =
          take(
              kept,
              conjunct ->
                  first.keys().containsAll(Trees.inputs(conjunct))
                      && treatsEqualValuesAlike(conjunct));
      return new Node.FirstRows(
          push(first.input(), below), first.keys(), first.skip(), first.take());
    }
    Node.Unnest unnest = (Node.Unnest) node;
    List<Expr> below = takeUnless(kept, List.of(unnest.element(), unnest.position()));
    return Operators.withInput(unnest, push(unnest.input(), below));
  }

  private Node aggregate(Node.Aggregate aggregate, List<Expr> kept) {
    List<Expr> keys = aggregate.keys();
    List<Expr.Input> columns = aggregate.columns();
    BitSet results = Operators.numbers(columns.subList(keys.size(), columns.size()));
    // Without keys there is a row even for no input, so no condition may go below.
    boolean open = !keys.isEmpty() && keys.stream().allMatch(Trees::isDeterministic);
    List<Expr> below =
        take(
            kept,
            conjunct ->
                open && !Conditions.reads(conjunct, results) && treatsEqualValuesAlike(conjunct));
    Node input = push(aggregate.input(), rewrite(below, columns.subList(0, keys.size()), keys));
    return new Node.Aggregate(input, columns, keys, aggregate.calls());
  }

  private Node join(Node.Join join, List<Expr> above) {
    JoinKind kind = strengthen(join, above);
    if (kind == JoinKind.INNER) {
      Node.Join inner = new Node.Join(kind, join.left(), join.right(), join.conjuncts());
      return new InnerJoins(this, estimates, speculation, inner, above).plan();
    } else if (kind == JoinKind.RIGHT) {
      return join(join.asLeftJoin(), above);
    }
    List<Expr> kept = new ArrayList<>(above);
    List<Expr> on = new ArrayList<>(join.conjuncts());
    List<Expr> toLeft = new ArrayList<>();
    List<Expr> toRight = new ArrayList<>();
    if (kind != JoinKind.FULL) {
      Expr.Input mark = join.mark();
      toLeft.addAll(takeUnless(kept, mark != null ? List.of(mark) : join.right().columns()));
      toRight.addAll(takeUnless(on, join.left().columns()));
    }
    if (kind == JoinKind.SEMI) {
      toLeft.addAll(takeUnless(on, join.right().columns()));
    }
    if (kind != JoinKind.FULL) {
      List<Expr> known =
          join.left() instanceof Node.Filter filter
              ? Node.concat(filter.expressions(), toLeft)
              : toLeft;
      List<Expr> copied = Implications.constantTests(known, on);
      toRight.addAll(takeUnless(copied, join.left().columns()));
    }
    Node right =
        toRight.isEmpty() && existenceJoins.isOptimized(join.right())
            ? join.right()
            : push(join.right(), toRight);
    if (kind == JoinKind.SEMI
        || kind == JoinKind.ANTI
        || kind == JoinKind.NULL_AWARE_ANTI
        || kind == JoinKind.MARK) {
      return Node.Filter.of(
          existenceJoins.plan(join.with(Node.Filter.of(join.left(), toLeft), right, on)), kept);
    }
    Node left = push(join.left(), toLeft);
    boolean swap =
        (kind == JoinKind.LEFT || kind == JoinKind.FULL)
            && estimates.rows(right) > Math.max(2 * estimates.rows(left), JoinOrder.SMALL_SIDE);
    return Node.Filter.of(
        swap
            ? new Node.Join(
                kind == JoinKind.LEFT ? JoinKind.RIGHT : kind,
                /* left= */ right,
                /* right= */ left,
                on)
            : new Node.Join(kind, left, right, on, join.test(), join.mark()),
        kept);
  }

  /** An outer join need not add the rows that a condition above would drop for their NULLs. */
  private static JoinKind strengthen(Node.Join join, List<Expr> above) {
    JoinKind kind = join.kind();
    boolean keepsLeft = kind == JoinKind.LEFT || kind == JoinKind.FULL;
    boolean keepsRight = kind == JoinKind.RIGHT || kind == JoinKind.FULL;
    if (above.isEmpty() || !(keepsLeft || keepsRight)) {
      return kind;
    }
    Expr condition = Conditions.and(above);
    keepsLeft &= !Conditions.rejectsNulls(condition, Operators.given(join.right()));
    keepsRight &= !Conditions.rejectsNulls(condition, Operators.given(join.left()));
    if (keepsLeft) {
      return keepsRight ? JoinKind.FULL : JoinKind.LEFT;
    }
    return keepsRight ? JoinKind.RIGHT : JoinKind.INNER;
  }

  private List<Expr> takeUnless(List<Expr> conjuncts, List<Expr.Input> read) {
    BitSet numbers = Operators.numbers(read);
    return take(conjuncts, conjunct -> !Conditions.reads(conjunct, numbers));
  }

  /** Removes and returns the conjuncts that pass the test and may move. */
  private List<Expr> take(List<Expr> conjuncts, Predicate<Expr> test) {
    List<Expr> taken = new ArrayList<>();
    conjuncts.removeIf(
        conjunct -> test.test(conjunct) && speculation.mayMove(conjunct) && taken.add(conjunct));
    return taken;
  }

  private static List<Expr> rewrite(
      List<Expr> conjuncts, List<Expr.Input> columns, List<? extends Expr> values) {
    return conjuncts.isEmpty()
        ? conjuncts
        : Conditions.split(Conditions.substitute(Conditions.and(conjuncts), columns, values));
  }

  private boolean isCheapToCopy(Expr conjunct, Node.Project project) {
    for (Expr.Input column : Trees.inputs(conjunct)) {
      Expr value = Conditions.substitute(column, project.columns(), project.expressions());
      if (!Nodes.isFree(value)
          && (size(value) > LARGEST_COPY
              || size(conjunct) > LARGEST_REWRITTEN
              || !speculation.mayMove(value))) {
        return false;
      }
    }
    return true;
  }

  private static int size(Expr expr) {
    return 1 + Trees.children(expr).stream().mapToInt(PushDown::size).sum();
  }

  /** A function can tell 1.0 from 1.00 and -0.0 from 0.0, though each pair forms one group. */
  private static boolean treatsEqualValuesAlike(Expr conjunct) {
    return !Trees.contains(conjunct, Expr.Call.class::isInstance)
        || Trees.inputs(conjunct).stream()
            .allMatch(
                column ->
                    Lane.of(column.type()) == Lane.LONG || column.type().equals(SqlType.VARCHAR));
  }
}
