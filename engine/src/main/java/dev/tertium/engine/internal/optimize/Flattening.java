package dev.tertium.engine.internal.optimize;

import dev.tertium.compiler.internal.bind.Types;
import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.compiler.internal.tree.Trees;
import dev.tertium.engine.internal.logical.Columns;
import dev.tertium.engine.internal.logical.Conditions;
import dev.tertium.engine.internal.logical.Node;
import dev.tertium.engine.internal.logical.Operators;
import dev.tertium.engine.internal.logical.SharedQuery;
import dev.tertium.engine.internal.logical.Speculation;
import dev.tertium.engine.internal.plan.JoinKind;
import dev.tertium.engine.internal.plan.Plan;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.internal.SqlStates;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Turns what would run for each outer row into joins with a {@link OuterDomain}: a LATERAL subquery
 * always, and a subquery in an expression where the estimates favour it. The outer rows are then
 * read twice, and so are kept in memory.
 */
final class Flattening {
  /** For this many outer values or fewer, running the subquery for each is no slower. */
  private static final double FEW_VALUES = 8;

  /** How many times more rows than its largest input a join may give without a doubt. */
  private static final double GROWTH = 16;

  /** How many rows a scan can filter in the time that a join takes to give one. */
  private static final double PAIR_COST = 32;

  /** How many rows a join can probe in the time of one run of a subquery over an index. */
  private static final double LOOKUP_COST = 4000;

  /**
   * Documents are large, and a join holds all that it has as keys, where separate runs hold one.
   */
  private static final double MOST_DOCUMENTS = 1 << 17;

  private final PushDown pushDown;
  private final Columns columns;
  private final Speculation speculation;
  private final Estimates estimates;
  private final UnaryOperator<Expr> asText;

  /** A trial that is turned down plans the subquery twice, which nesting would multiply. */
  private int trialsLeft = 64;

  Flattening(
      PushDown pushDown,
      Columns columns,
      Speculation speculation,
      Estimates estimates,
      UnaryOperator<Expr> asText) {
    this.pushDown = pushDown;
    this.columns = columns;
    this.speculation = speculation;
    this.estimates = estimates;
    this.asText = asText;
  }

  /** {@code input} is the optimized input of the operator. */
  Node apply(Node input, Node.Apply apply) {
    Node joined = asJoin(input, apply);
    return joined != null
        ? joined
        : new Node.Apply(
            input,
            pushDown.optimize(apply.subquery()),
            apply.answer(),
            apply.guard(),
            apply.column());
  }

  private @Nullable Node asJoin(Node input, Node.Apply apply) {
    boolean scalar = apply.answer() == Plan.Answer.SCALAR;
    if (estimates.rows(input) <= FEW_VALUES
        || !(apply.subquery() instanceof Node.Project project)
        || !Operators.isDeterministic(project)
        || !Trees.isDeterministic(apply.guard())
        || !Operators.outerColumns(input).isEmpty()
        || trialsLeft-- <= 0) {
      return null;
    }
    Expr value = project.expressions().get(0);
    Node subquery =
        scalar
            ? new Node.Project(project.input(), List.of(apply.column()), List.of(value))
            : project.input();
    List<Expr.Input> read = read(subquery, input);
    Supplier<Node> shared = share(input);
    Node outer = shared.get();
    List<Expr> guard = Conditions.split(apply.guard());
    OuterDomain domain =
        new OuterDomain(columns, () -> Node.Filter.of(shared.get(), guard), read, asText);
    double runs = estimates.rows(domain.rows());
    OuterDomain.Keyed keyed =
        read.isEmpty()
                || runs <= FEW_VALUES
                || (runs > MOST_DOCUMENTS
                    && read.stream().anyMatch(column -> Types.isDocument(column.type())))
            ? null
            : domain.join(subquery);
    boolean canFail =
        Operators.canFail(project)
            || guard.stream().anyMatch(Trees::canFail)
            || (scalar && !Operators.hasAtMostOneRow(project));
    double scanned = runs * most(project, node -> node instanceof Node.Leaf);
    if (keyed == null
        || (canFail && !speculation.take() && scanned <= Estimates.AFFORDABLE_PAIRS * PAIR_COST)) {
      return null;
    }
    Node rows = pushDown.optimize(keyed.rows());
    if (!beatsRuns(rows, runs, estimates.rows(input))) {
      return null;
    }
    return scalar
        ? new Node.Join(JoinKind.SINGLE, outer, rows, keyed.matches())
        : new Node.Join(JoinKind.MARK, outer, rows, keyed.matches(), value, apply.column());
  }

  private boolean beatsRuns(Node rows, double runs, double outer) {
    double input = most(rows, node -> node instanceof Node.Leaf);
    double indexed =
        most(
            rows,
            node -> node instanceof Node.Scan scan && !scan.table().rules().indexes().isEmpty());
    return indexed <= runs * LOOKUP_COST
        && outer * GROWTH <= runs * (input + LOOKUP_COST)
        && most(rows, node -> node instanceof Node.Sort) <= input * GROWTH
        && most(rows, node -> true) <= input * Math.max(GROWTH, runs / PAIR_COST);
  }

  /** The most rows that an operator of some kind gives in a tree. */
  private double most(Node node, Predicate<Node> kind) {
    double most = kind.test(node) ? estimates.rows(node) : 0;
    for (Node input : node.inputs()) {
      most = Math.max(most, most(input, kind));
    }
    return most;
  }

  /** {@code left} is the optimized left side of the operator. */
  Node lateral(Node left, Node.Lateral lateral) {
    Node right = lateral.right();
    if (right instanceof Node.Project project && project.input().equals(Node.ONE_ROW)) {
      Node extended = left;
      for (int i = 0; i < project.columns().size(); i++) {
        extended =
            new Node.Extend(extended, project.columns().get(i), project.expressions().get(i));
      }
      return extended;
    }
    JoinKind kind = lateral.outer() ? JoinKind.LEFT : JoinKind.INNER;
    List<Expr.Input> read = read(right, left);
    if (read.isEmpty()) {
      return new Node.Join(kind, left, pushDown.optimize(right), List.of());
    }
    // Rows that differ from one run of an enclosing subquery to the next cannot be kept.
    boolean kept = Operators.outerColumns(left).isEmpty();
    Supplier<Node> shared = kept ? share(left) : () -> left;
    Node outer = shared.get();
    OuterDomain.Keyed keyed = new OuterDomain(columns, shared, read, asText).join(right);
    if (keyed == null
        || !Operators.isDeterministic(right)
        || !(kept || Operators.isDeterministic(left))) {
      throw new SqlException(
              SqlStates.FEATURE_NOT_SUPPORTED,
              "a join whose right side reads the left one is not supported"
                  + " with a FULL JOIN, a LIMIT that is not a count, or a volatile function")
          .atPosition(lateral.position());
    }
    return new Node.Join(kind, outer, pushDown.optimize(keyed.rows()), keyed.matches());
  }

  private static List<Expr.Input> read(Node subquery, Node outer) {
    BitSet given = Operators.given(outer);
    return Operators.outerColumns(subquery).stream()
        .filter(column -> given.get(column.index()))
        .toList();
  }

  private static Supplier<Node> share(Node node) {
    List<Expr.Input> columns = OuterDomain.nullable(node.columns());
    return new SharedQuery("outer rows", new Node.Project(node, columns, List.copyOf(columns)))
        ::use;
  }
}
