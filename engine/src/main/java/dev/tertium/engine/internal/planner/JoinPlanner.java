package dev.tertium.engine.internal.planner;

import dev.tertium.compiler.internal.bind.Binder;
import dev.tertium.compiler.internal.bind.Names;
import dev.tertium.compiler.internal.syntax.Expression;
import dev.tertium.compiler.internal.syntax.Name;
import dev.tertium.compiler.internal.syntax.Relation;
import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.engine.internal.logical.Conditions;
import dev.tertium.engine.internal.logical.Node;
import dev.tertium.engine.internal.logical.Operators;
import dev.tertium.engine.internal.plan.JoinKind;
import dev.tertium.runtime.internal.kernel.Comparison;
import dev.tertium.storage.internal.SqlStates;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Plans one written join: its condition, and the names that it gives. */
final class JoinPlanner {
  private final Planning planning;
  private final Surroundings around;
  private final Relation.Join join;
  private final JoinKind kind;

  JoinPlanner(Planning planning, Surroundings around, Relation.Join join) {
    this.planning = planning;
    this.around = around;
    this.join = join;
    this.kind =
        switch (join.kind()) {
          case INNER, CROSS -> JoinKind.INNER;
          case LEFT -> JoinKind.LEFT;
          case RIGHT -> JoinKind.RIGHT;
          case FULL -> JoinKind.FULL;
        };
  }

  boolean isLeft() {
    return kind == JoinKind.LEFT;
  }

  FromPlanner.From join(FromPlanner.From left, FromPlanner.From right) {
    return plan(left, right, condition -> joined(left.node(), right.node(), condition));
  }

  /** Joins an UNNEST that already has the left side as its input. */
  FromPlanner.From expand(FromPlanner.From left, FromPlanner.From elements) {
    requireLeftDriven();
    return plan(
        left,
        elements,
        condition -> {
          if (isLeft() && !Conditions.split(condition).isEmpty()) {
            throw Planning.unsupported(
                "LEFT JOIN UNNEST with a condition other than TRUE", join.position());
          }
          return planning.subqueries().filter(elements.node(), condition);
        });
  }

  /** Joins a subquery that reads the left side, whose conditions on that side move to the join. */
  FromPlanner.From lateral(FromPlanner.From left, FromPlanner.From right) {
    requireLeftDriven();
    return plan(
        left,
        right,
        condition -> {
          List<Expr> conjuncts = new ArrayList<>(List.of(condition));
          Node free = Decorrelation.lateral(right.node(), Operators.given(left.node()), conjuncts);
          if (free != null) {
            return joined(left.node(), free, Conditions.and(conjuncts));
          }
          return isLeft()
              ? forEachRow(left.node(), right.node(), condition)
              : planning
                  .subqueries()
                  .filter(
                      new Node.Lateral(left.node(), right.node(), false, join.right().position()),
                      condition);
        });
  }

  private void requireLeftDriven() {
    if (kind == JoinKind.RIGHT || kind == JoinKind.FULL) {
      throw Planning.error(
          SqlStates.INVALID_COLUMN_REFERENCE,
          "the right side of a " + kind + " JOIN cannot read its left side",
          join.right().position());
    }
  }

  private FromPlanner.From plan(
      FromPlanner.From left, FromPlanner.From right, Function<Expr, Node> build) {
    int position = join.right().position();
    Namespace both = left.namespace().and(right.namespace(), position);
    boolean leftNullable = kind == JoinKind.RIGHT || kind == JoinKind.FULL;
    boolean rightNullable = kind == JoinKind.LEFT || kind == JoinKind.FULL;
    Namespace leftAbove = leftNullable ? left.namespace().nullable() : left.namespace();
    Namespace rightAbove = rightNullable ? right.namespace().nullable() : right.namespace();
    Namespace above = kind == JoinKind.INNER ? both : leftAbove.and(rightAbove, position);
    Expression on = join.on();
    Expr condition = Expr.Literal.TRUE;
    if (on != null) {
      condition = new QueryScope(planning, both, around).condition(on, "JOIN conditions");
    } else if (join.natural() || !join.using().isEmpty()) {
      List<Expr> equalities = new ArrayList<>();
      above = new Namespace(above.ranges(), using(leftAbove, rightAbove, equalities));
      condition = Conditions.and(equalities);
    }
    Node node = build.apply(condition);
    return new FromPlanner.From(Planning.at(position, () -> planning.bounded(node)), above);
  }

  private Node joined(Node left, Node right, Expr condition) {
    Subqueries subqueries = planning.subqueries();
    if (kind == JoinKind.INNER) {
      return subqueries.filter(new Node.Join(kind, left, right, List.of()), condition);
    }
    List<Expr> conjuncts = Conditions.split(condition);
    Node newLeft = subqueries.attachAllBut(left, conjuncts, Operators.given(right));
    Node newRight = subqueries.attachAllBut(right, conjuncts, Operators.given(newLeft));
    if (conjuncts.stream().noneMatch(subqueries::isWaitedFor)) {
      return new Node.Join(kind, newLeft, newRight, conjuncts);
    } else if (kind == JoinKind.FULL) {
      throw Planning.unsupported(
          "a subquery that reads both sides of a FULL JOIN in its condition", join.position());
    }
    return isLeft()
        ? forEachRow(newLeft, newRight, condition)
        : forEachRow(newRight, newLeft, condition);
  }

  /** An outer join as a filter of the other side for each row that is kept. */
  private Node forEachRow(Node kept, Node other, Expr condition) {
    return new Node.Lateral(
        kept, planning.subqueries().filter(other, condition), true, join.right().position());
  }

  /** Returns the shared columns, each once, and then the other columns of both sides. */
  private List<Namespace.Slot> using(Namespace left, Namespace right, List<Expr> equalities) {
    QueryScope scope = new QueryScope(planning, Namespace.EMPTY, around);
    List<Namespace.Slot> shared = new ArrayList<>();
    List<Namespace.Slot> others = Node.concat(left.slots(), right.slots());
    for (Name name : join.natural() ? commonNames(left, right) : join.using()) {
      Namespace.Slot first = usingColumn(left, name, "left");
      Namespace.Slot second = usingColumn(right, name, "right");
      if (!others.remove(first) || !others.remove(second)) {
        throw Planning.error(
            SqlStates.DUPLICATE_COLUMN,
            "column " + Names.quote(name.text()) + " appears more than once in USING",
            name.position());
      }
      Expr leftValue = scope.read(first, name.position());
      Expr rightValue = scope.read(second, name.position());
      Binder binder = planning.binder();
      equalities.add(
          Planning.at(
              name.position(),
              () -> binder.comparisons().compare(Comparison.EQUAL, leftValue, rightValue)));
      List<Expr> unified = binder.coercions().unify(List.of(leftValue, rightValue), "JOIN/USING");
      Expr merged =
          kind == JoinKind.FULL
              ? new Expr.Coalesce(unified, unified.get(0).type())
              : unified.get(kind == JoinKind.RIGHT ? 1 : 0);
      shared.add(new Namespace.Slot("", first.name(), () -> merged));
    }
    return Node.concat(shared, others);
  }

  private List<Name> commonNames(Namespace left, Namespace right) {
    return left.slots().stream()
        .map(slot -> new Name(slot.name(), false, join.position()))
        .filter(name -> Namespace.find(right.slots(), name) != null)
        .toList();
  }

  private static Namespace.Slot usingColumn(Namespace side, Name name, String which) {
    Namespace.Slot slot = Namespace.find(side.slots(), name);
    if (slot == null) {
      throw Planning.error(
          SqlStates.UNDEFINED_COLUMN,
          "column "
              + Names.quote(name.text())
              + " of USING does not exist in the "
              + which
              + " table"
              + Names.suggestion(name.text(), Namespace.names(side.slots())),
          name.position());
    }
    return slot;
  }
}
