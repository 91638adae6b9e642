package dev.tertium.engine.internal.optimize;

import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.compiler.internal.tree.Trees;
import dev.tertium.engine.internal.logical.Conditions;
import dev.tertium.engine.internal.logical.Forgiving;
import dev.tertium.engine.internal.logical.Node;
import dev.tertium.engine.internal.logical.Speculation;
import dev.tertium.engine.internal.plan.JoinKind;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** A tree of inner joins, taken apart into its inputs and conjuncts and put together anew. */
final class InnerJoins {
  private final PushDown pushDown;
  private final Estimates estimates;
  private final Speculation speculation;
  private final List<Node> inputs = new ArrayList<>();
  private final List<Expr> conjuncts = new ArrayList<>();
  private final Map<Integer, Integer> inputOfColumn = new HashMap<>();

  InnerJoins(
      PushDown pushDown,
      Estimates estimates,
      Speculation speculation,
      Node.Join tree,
      List<Expr> above) {
    this.pushDown = pushDown;
    this.estimates = estimates;
    this.speculation = speculation;
    collect(tree, above);
    conjuncts.addAll(above);
    conjuncts.addAll(Implications.constantTests(conjuncts, conjuncts));
    for (Expr conjunct : List.copyOf(conjuncts)) {
      BitSet read = inputsOf(conjunct);
      if (conjunct instanceof Expr.Or or && read.cardinality() > 1) {
        read.stream()
            .forEach(
                input ->
                    conjuncts.addAll(Implications.ofEveryArm(or, part -> readsOnly(part, input))));
      }
    }
  }

  private void collect(Node node, List<Expr> above) {
    Node regrouped = Regrouping.of(node, above, speculation, estimates);
    if (regrouped != null) {
      collect(regrouped, above);
    } else if (node instanceof Node.Join join && join.kind() == JoinKind.INNER) {
      collect(join.left(), above);
      collect(join.right(), above);
      conjuncts.addAll(join.conjuncts());
    } else if (node instanceof Node.Filter filter) {
      collect(filter.input(), Node.concat(filter.expressions(), above));
      conjuncts.addAll(filter.expressions());
    } else {
      node.columns().forEach(column -> inputOfColumn.put(column.index(), inputs.size()));
      inputs.add(node);
    }
  }

  /** Conjuncts that may not move wait at the top, unless that makes a join unaffordable. */
  Node plan() {
    List<Expr> held = new ArrayList<>();
    JoinOrder order = order(speculation::mayMove, held);
    Node.Join join = order.join();
    if (order.largestLoop() > Estimates.AFFORDABLE_PAIRS
        && held.stream().anyMatch(Trees::isDeterministic)) {
      held.clear();
      join = order(Trees::isDeterministic, held).join();
    }
    return held.isEmpty()
        ? join
        : join.with(join.left(), join.right(), Node.concat(join.conjuncts(), held));
  }

  private JoinOrder order(Predicate<Expr> mayMove, List<Expr> held) {
    List<List<Expr>> local = new ArrayList<>();
    inputs.forEach(unused -> local.add(new ArrayList<>()));
    List<Expr> links = new ArrayList<>();
    for (Expr conjunct : conjuncts) {
      BitSet read = inputsOf(conjunct);
      if (!mayMove.test(conjunct)) {
        held.add(conjunct);
        Expr forgiving = read.cardinality() == 1 ? Forgiving.of(conjunct) : null;
        if (forgiving != null) {
          local.get(read.nextSetBit(0)).addAll(Conditions.split(forgiving));
        }
      } else if (read.cardinality() > 1) {
        links.add(conjunct);
      } else {
        local.get(Math.max(0, read.nextSetBit(0))).add(conjunct);
      }
    }
    List<Node> filtered = new ArrayList<>();
    for (int i = 0; i < inputs.size(); i++) {
      filtered.add(pushDown.push(inputs.get(i), local.get(i)));
    }
    return new JoinOrder(estimates, filtered, links, this::inputsOf);
  }

  private BitSet inputsOf(Expr expr) {
    BitSet read = new BitSet();
    for (Expr.Input column : Trees.inputs(expr)) {
      Integer input = inputOfColumn.get(column.index());
      if (input != null) {
        read.set(input);
      }
    }
    return read;
  }

  private boolean readsOnly(Expr expr, int input) {
    BitSet read = inputsOf(expr);
    return read.get(input) && read.cardinality() == 1;
  }
}
