package dev.tertium.engine.internal.planner;

import dev.tertium.compiler.internal.bind.Binder;
import dev.tertium.compiler.internal.syntax.Expression;
import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.compiler.internal.tree.Trees;
import dev.tertium.engine.internal.logical.Columns;
import dev.tertium.engine.internal.logical.Conditions;
import dev.tertium.engine.internal.logical.Forgiving;
import dev.tertium.engine.internal.logical.Node;
import dev.tertium.engine.internal.logical.Operators;
import dev.tertium.engine.internal.logical.Speculation;
import dev.tertium.engine.internal.optimize.Lowering;
import dev.tertium.engine.internal.plan.JoinKind;
import dev.tertium.engine.internal.plan.Plan;
import dev.tertium.runtime.internal.kernel.Comparison;
import dev.tertium.storage.Limit;
import dev.tertium.storage.Limits;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.internal.SqlStates;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The subqueries in the expressions of one statement. One that depends on no row runs first, and
 * becomes a parameter. Any other binds as a column, and waits to be attached to the operator below
 * its expression: as a join if it can be, and else to run for each distinct outer row.
 */
final class Subqueries {
  /** Each subquery that runs first wraps the plan, so this many count as one level of nesting. */
  private static final int RUN_FIRST_PER_LEVEL = 3;

  private final Limits limits;
  private final Columns columns;
  private final Speculation speculation;
  private final UnaryOperator<Node> bounded;
  private final Map<Integer, Subquery> waiting = new HashMap<>();
  private final List<Subquery> first = new ArrayList<>();
  private int count;

  Subqueries(Columns columns, Speculation speculation, Limits limits, UnaryOperator<Node> bounded) {
    this.limits = limits;
    this.columns = columns;
    this.speculation = speculation;
    this.bounded = bounded;
  }

  /** Returns what stands for the subquery in its expression. */
  Expr bind(Expression.Subquery written, Rows rows, Binder binder) {
    if (written instanceof Expression.QuantifiedQuery quantified) {
      // x op ALL (q) is NOT (x opposite ANY (q)).
      Comparison operator =
          quantified.all() ? quantified.operator().negated() : quantified.operator();
      Expr test =
          Planning.at(
              written.position(), () -> comparison(operator, quantified.operand(), rows, binder));
      Expr any = add(Plan.Answer.ANY, rows.node(), test, Trees.canBeNull(test));
      return quantified.all() ? new Expr.Not(any) : any;
    } else if (written instanceof Expression.Exists) {
      return add(Plan.Answer.EXISTS, Decorrelation.rowsOf(rows.node()), Expr.Literal.TRUE, false);
    } else if (rows.width() != 1) {
      throw Planning.error(
          SqlStates.SYNTAX_ERROR, "the subquery must return only one column", written.position());
    }
    return add(Plan.Answer.SCALAR, rows.node(), rows.columns().get(0), true);
  }

  /** Compares a row with the only row of a subquery. */
  Expr bindRow(Comparison operator, Expression.Row row, Rows rows, Binder binder) {
    Expr test = Planning.at(row.position(), () -> comparison(operator, row, rows, binder));
    return add(Plan.Answer.SCALAR, rows.node(), test, true);
  }

  private static Expr comparison(
      Comparison operator, Expression operand, Rows rows, Binder binder) {
    List<Expression> fields =
        operand instanceof Expression.Row row ? row.fields() : List.of(operand);
    if (fields.size() != rows.width()) {
      String excess = fields.size() < rows.width() ? "many" : "few";
      throw new SqlException(SqlStates.SYNTAX_ERROR, "the subquery has too " + excess + " columns");
    }
    List<Expr> operands = fields.stream().map(binder::untyped).toList();

    return operands.size() == 1
        ? binder.comparisons().compare(operator, operands.get(0), rows.columns().get(0))
        : binder.comparisons().rows(operator, operands, List.copyOf(rows.columns()));
  }

  private Expr add(Plan.Answer answer, Node node, Expr value, boolean nullable) {
    Expr.Input column = columns.create("subquery" + ++count, value.type(), nullable);
    Subquery subquery = new Subquery(column, answer, node, value);
    if (subquery.outerColumns().isEmpty()
        && Trees.isDeterministic(value)
        && (!subquery.canFail() || speculation.take())) {
      return runFirst(subquery);
    }
    waiting.put(column.index(), subquery);
    return column;
  }

  private Expr runFirst(Subquery subquery) {
    first.add(subquery);
    limits.check(Limit.SQL_NESTING, first.size() / RUN_FIRST_PER_LEVEL);
    return new Expr.Parameter(subquery.column().index(), subquery.column().type());
  }

  /** For an expression that has no operator below it. */
  Expr runFirst(Expr expr, String clause, int position) {
    return Conditions.substitute(
        expr,
        column -> {
          Subquery subquery = waiting.remove(column.index());
          if (subquery != null && !subquery.outerColumns().isEmpty()) {
            throw Planning.unsupported("a correlated subquery in " + clause, position);
          }
          return subquery == null ? column : runFirst(subquery);
        });
  }

  /** The plan of the statement's query, preceded by the subqueries that run first. */
  Plan plan(Node query, Lowering lowering) {
    Plan plan = lowering.plan(query);
    for (int i = first.size() - 1; i >= 0; i--) {
      Subquery subquery = first.get(i);
      Plan values = lowering.plan(subquery.values(columns));
      plan = new Plan.Let(subquery.column().index(), values, subquery.answer(), plan);
    }
    return plan;
  }

  /** Whether the expression holds a subquery that is not attached yet. */
  boolean isWaitedFor(Expr expr) {
    return !waiting.isEmpty() && Trees.contains(expr, part -> waitingAt(part) != null);
  }

  private @Nullable Subquery waitingAt(Expr expr) {
    return expr instanceof Expr.Input column ? waiting.get(column.index()) : null;
  }

  /** If the column is a subquery's, moves that above an aggregation. */
  void restate(
      Expr.Input column, UnaryOperator<Expr> restate, Consumer<Expr.Input> requireGrouped) {
    Subquery subquery = waiting.get(column.index());
    if (subquery != null) {
      Operators.outerColumns(subquery.node()).forEach(requireGrouped);
      Expr value = restate.apply(subquery.value());
      waiting.put(column.index(), new Subquery(column, subquery.answer(), subquery.node(), value));
    }
  }

  /** Adds the columns of the subqueries in the expressions. */
  Node attach(Node input, List<Expr> expressions) {
    return attachAllBut(input, expressions, new BitSet());
  }

  /** As {@link #attach}, but leaves waiting those that read a column that is out of reach. */
  Node attachAllBut(Node input, List<Expr> expressions, BitSet outOfReach) {
    Node[] node = {input};
    Guards guards =
        new Guards(
            this::isWaitedFor,
            (column, guard) -> node[0] = attach(node[0], column, guard, outOfReach));
    expressions.forEach(guards::visit);
    return node[0];
  }

  private Node attach(Node input, Expr.Input column, List<Expr> guard, BitSet outOfReach) {
    Subquery subquery = Objects.requireNonNull(waiting.get(column.index()));
    if (Operators.numbers(subquery.outerColumns()).intersects(outOfReach)) {
      return input;
    }
    Node below = attachAllBut(input, List.of(subquery.value()), outOfReach);
    if (isWaitedFor(subquery.value())) {
      return below;
    }
    waiting.remove(column.index());
    Node joined = asJoin(below, subquery, !guard.isEmpty());
    if (joined != null) {
      return bounded.apply(joined);
    }
    List<Expr> usable = new ArrayList<>(guard);
    usable.removeIf(part -> Conditions.reads(part, outOfReach) || isWaitedFor(part));
    Node values = subquery.values(columns);
    return bounded.apply(
        new Node.Apply(below, values, subquery.answer(), Conditions.and(usable), column));
  }

  /** A join evaluates the subquery for rows that may not need it, unless all rows need it all. */
  private @Nullable Node asJoin(Node input, Subquery subquery, boolean guarded) {
    boolean alwaysNeeded = !guarded && !Operators.reads(subquery.node(), Operators.given(input));
    Node joined = new Decorrelation(columns, input).join(subquery);
    return joined != null && (alwaysNeeded || !subquery.canFail() || speculation.take())
        ? joined
        : null;
  }

  /**
   * The rows for which the condition is TRUE. Conjuncts that can fail come after the subqueries,
   * which may reject their rows. If a subquery can fail too, it is spared the rows that they
   * reject.
   */
  Node filter(Node input, Expr condition) {
    List<Expr> conjuncts = Conditions.split(condition);
    if (!isWaitedFor(condition)) {
      return Node.Filter.of(input, conjuncts);
    }
    boolean risky = Trees.contains(condition, part -> isRisky(waitingAt(part)));
    List<Expr> early = new ArrayList<>();
    List<Expr> withSubquery = new ArrayList<>();
    List<Expr> late = new ArrayList<>();
    for (Expr conjunct : conjuncts) {
      if (isWaitedFor(conjunct)) {
        withSubquery.add(conjunct);
      } else if (!Trees.canFail(conjunct)
          || (Trees.isDeterministic(conjunct) && speculation.take())) {
        early.add(conjunct);
      } else {
        Expr forgiving = risky ? Forgiving.of(conjunct) : Expr.Literal.TRUE;
        early.addAll(forgiving == null ? List.of(conjunct) : Conditions.split(forgiving));
        late.addAll(forgiving == null ? List.of() : List.of(conjunct));
      }
    }
    withSubquery.sort(
        Comparator.comparing(
            conjunct -> Trees.contains(conjunct, part -> isRisky(waitingAt(part)))));
    Node node = Node.Filter.of(input, early);
    for (Expr conjunct : withSubquery) {
      node = attach(node, List.of(conjunct));
      Node filtering = asFilteringJoin(node, conjunct, conjuncts);
      if (filtering != null) {
        node = filtering;
      } else if (risky || !Trees.canFail(conjunct)) {
        node = new Node.Filter(node, List.of(conjunct));
      } else {
        late.add(conjunct);
      }
    }
    return Node.Filter.of(node, late);
  }

  private static boolean isRisky(@Nullable Subquery subquery) {
    return subquery != null && subquery.canFail();
  }

  /** A mark that serves only to keep or to drop rows makes a semi or an anti join. */
  private static @Nullable Node asFilteringJoin(Node node, Expr conjunct, List<Expr> conjuncts) {
    Expr tested = conjunct instanceof Expr.Not not ? not.operand() : conjunct;
    if (!(node instanceof Node.Join join)
        || !tested.equals(join.mark())
        || conjuncts.stream().filter(other -> Trees.contains(other, tested::equals)).count() > 1) {
      return null;
    }
    boolean negated = conjunct instanceof Expr.Not;
    if (negated && Trees.canBeNull(join.test())) {
      return new Node.Join(
          JoinKind.NULL_AWARE_ANTI, join.left(), join.right(), join.conjuncts(), join.test(), null);
    }
    List<Expr> on = Node.concat(join.conjuncts(), Conditions.split(join.test()));
    return new Node.Join(negated ? JoinKind.ANTI : JoinKind.SEMI, join.left(), join.right(), on);
  }
}
