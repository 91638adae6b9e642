package dev.tertium.engine.internal.optimize;

import dev.tertium.compiler.internal.simplify.Nodes;
import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.engine.internal.logical.Columns;
import dev.tertium.engine.internal.logical.Conditions;
import dev.tertium.engine.internal.logical.Node;
import dev.tertium.engine.internal.logical.Operators;
import dev.tertium.engine.internal.plan.JoinKind;
import dev.tertium.engine.internal.plan.Plan;
import dev.tertium.engine.internal.plan.Plans;
import dev.tertium.runtime.internal.kernel.Comparison;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The distinct values of the outer columns that a subquery reads. Joined into the subquery's tree,
 * they let it run once for all outer rows (Neumann and Kemper's unnesting of arbitrary queries).
 * Inside that tree the domain's columns have the numbers of the outer columns that they stand for.
 */
final class OuterDomain {
  /** Rows for all values of the domain, and the conjuncts that pair them with the outer rows. */
  record Keyed(Node rows, List<Expr> matches) {}

  private final Columns columns;
  private final Supplier<Node> outerRows;
  private final BitSet outerColumns;
  private final List<Expr.Input> keys;
  private final List<Expr> values;

  /** Cleared by a part of a tree that cannot run for all values at once. */
  private boolean possible = true;

  OuterDomain(
      Columns columns,
      Supplier<Node> outerRows,
      List<Expr.Input> read,
      UnaryOperator<Expr> asText) {
    this.columns = columns;
    this.outerRows = outerRows;
    this.outerColumns = Operators.numbers(read);
    this.keys = new ArrayList<>(read);
    this.values = new ArrayList<>(read);
    for (Expr.Input column : read) {
      if (!Plans.equalMeansSame(column.type())) {
        Expr text = asText.apply(column);
        keys.add(columns.create(column.name() + " as text", text));
        values.add(text);
      }
    }
  }

  /** One more use of the distinct values. */
  Node rows() {
    return new Node.Aggregate(outerRows.get(), keys, values, List.of());
  }

  /** The subquery's rows for every value, or null if it has a part that does not allow that. */
  @Nullable Keyed join(Node subquery) {
    Keyed keyed = apart(subquery, values);
    return possible ? keyed : null;
  }

  /** Gives the domain's columns new numbers, so that they can be compared with {@code others}. */
  private Keyed apart(Node node, List<? extends Expr> others) {
    List<Expr.Input> own = nullable(node.columns());
    List<Expr.Input> copies = keys.stream().map(key -> columns.create(key.name(), key)).toList();
    Node rows = new Node.Project(over(node), Node.concat(own, copies), Node.concat(own, keys));
    return new Keyed(rows, matches(others, copies));
  }

  private static List<Expr> matches(List<? extends Expr> left, List<Expr.Input> right) {
    List<Expr> matches = new ArrayList<>();
    for (int i = 0; i < left.size(); i++) {
      matches.add(
          right.get(i).nullable()
              ? new Expr.NotDistinct(left.get(i), right.get(i))
              : new Expr.Compare(Comparison.EQUAL, left.get(i), right.get(i)));
    }
    return matches;
  }

  /** An operator lists a column as its source does, though an outer join may have padded it. */
  static List<Expr.Input> nullable(List<Expr.Input> columns) {
    return columns.stream().map(Conditions::nullable).toList();
  }

  /** The node's rows for each value, with the domain's columns added. */
  private Node over(Node node) {
    if (!depends(node) && !isSorted(node)) {
      return new Node.Join(JoinKind.INNER, node, rows(), List.of());
    } else if (node instanceof Node.Selection selection) {
      return selection(selection, over(selection.input()));
    } else if (node instanceof Node.Project project) {
      return new Node.Project(
          over(project.input()),
          Node.concat(project.columns(), keys),
          Node.concat(project.expressions(), keys));
    } else if (node instanceof Node.Aggregate aggregate) {
      return aggregate(aggregate);
    } else if (node instanceof Node.Join join) {
      return joined(join);
    } else if (node instanceof Node.SetOperation set) {
      List<Node> inputs =
          set.inputs().stream()
              .map(input -> withKeys(over(input), nullable(input.columns())))
              .toList();
      return new Node.SetOperation(set.kind(), set.all(), inputs, Node.concat(set.columns(), keys));
    } else if (node instanceof Node.Values list) {
      return values(list);
    }
    return Operators.withInput(node, over(node.inputs().get(0)));
  }

  private Node values(Node.Values list) {
    List<Expr.Input> given = Node.concat(list.columns(), keys);
    List<Node> inputs = new ArrayList<>();
    list.rows().forEach(row -> inputs.add(new Node.Project(rows(), given, Node.concat(row, keys))));
    return inputs.size() == 1
        ? inputs.get(0)
        : new Node.SetOperation(Plan.SetKind.UNION, true, inputs, given);
  }

  private boolean depends(Node node) {
    return Operators.reads(node, outerColumns);
  }

  /** A join above a sort could lose the order that a LIMIT or a STRING_AGG relies on. */
  private static boolean isSorted(Node node) {
    return node instanceof Node.Sort
        || ((node instanceof Node.Project || node instanceof Node.Filter)
            && isSorted(node.inputs().get(0)));
  }

  private Node withKeys(Node node, List<Expr.Input> own) {
    return new Node.Project(node, Node.concat(own, keys), Node.concat(own, keys));
  }

  private Node selection(Node.Selection node, Node input) {
    if (node instanceof Node.Filter filter) {
      return new Node.Filter(input, filter.expressions());
    } else if (node instanceof Node.Sort sort) {
      return new Node.Sort(input, sort.orders());
    } else if (node instanceof Node.FirstRows first) {
      return new Node.FirstRows(input, Node.concat(first.keys(), keys), first.skip(), first.take());
    } else if (node instanceof Node.Limit limit) {
      return new Node.FirstRows(
          input, keys, bound(limit.offset(), 0), bound(limit.count(), Long.MAX_VALUE));
    }
    return new Node.Distinct(input);
  }

  private long bound(Expr bound, long ifNull) {
    if (Nodes.constant(bound) instanceof Long rows && rows >= 0) {
      return rows;
    }
    possible &= Nodes.isNull(bound);
    return ifNull;
  }

  private Node aggregate(Node.Aggregate aggregate) {
    Node input = over(aggregate.input());
    List<Expr.Input> results = aggregate.columns();
    if (!aggregate.keys().isEmpty()) {
      return new Node.Aggregate(
          input,
          Node.concat(keys, results),
          Node.concat(keys, aggregate.keys()),
          aggregate.calls());
    }
    // Without GROUP BY there is a row even for a value that has no input.
    List<Expr.Input> copies = keys.stream().map(key -> columns.create(key.name(), key)).toList();
    Node groups =
        new Node.Aggregate(
            input, Node.concat(copies, results), List.copyOf(keys), aggregate.calls());
    return new Node.Project(
        new Node.Join(JoinKind.LEFT, rows(), groups, matches(keys, copies)),
        Node.concat(results, keys),
        Node.concat(aggregate.resultsOrEmpty(), keys));
  }

  private Node joined(Node.Join join) {
    if (join.kind() == JoinKind.RIGHT) {
      return joined(join.asLeftJoin());
    }
    possible &= join.kind() != JoinKind.FULL;
    List<Expr> on = new ArrayList<>(join.conjuncts());
    Node right = Operators.pullUp(join.right(), outerColumns, on);
    if (!depends(right)) {
      return join.with(over(join.left()), right, on);
    } else if (join.kind() == JoinKind.INNER && !depends(join.left())) {
      return join.with(join.left(), over(join.right()), join.conjuncts());
    }
    Keyed keyed = apart(join.right(), keys);
    return join.with(
        over(join.left()), keyed.rows(), Node.concat(join.conjuncts(), keyed.matches()));
  }
}
