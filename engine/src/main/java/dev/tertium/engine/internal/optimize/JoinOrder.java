package dev.tertium.engine.internal.optimize;

import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.engine.internal.logical.Conditions;
import dev.tertium.engine.internal.logical.Node;
import dev.tertium.engine.internal.plan.JoinKind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Orders inner joins greedily: next comes the pair that an equality connects and that gives the
 * fewest rows. Two parts that no condition connects are joined only when no others are left.
 */
final class JoinOrder {
  /** A side this small is as cheap to hold as the other, so it stays where it was written. */
  static final double SMALL_SIDE = 256;

  /** A conjunct over several inputs, with the share of combinations that pass it. */
  private record Link(Expr conjunct, BitSet inputs, boolean hashable, double share) {}

  /** A join of the parts at two indexes. */
  private record Step(int first, int second, boolean hashable, double rows) {
    boolean beats(Step other) {
      return hashable != other.hashable ? hashable : rows < other.rows;
    }
  }

  private final Estimates estimates;

  /** Each part is kept at the index of its first input. */
  private final Map<Integer, Node> parts = new TreeMap<>();

  private final int[] partOfInput;
  private final List<Link> links = new ArrayList<>();
  private double largestLoop;

  /** {@code inputsOf} tells, by their indexes, the two or more inputs that a conjunct reads. */
  JoinOrder(
      Estimates estimates,
      List<Node> inputs,
      List<Expr> conjuncts,
      Function<Expr, BitSet> inputsOf) {
    this.estimates = estimates;
    this.partOfInput = IntStream.range(0, inputs.size()).toArray();
    for (int i = 0; i < inputs.size(); i++) {
      parts.put(i, inputs.get(i));
    }
    Map<BitSet, Double> keyShares = new HashMap<>();
    for (Expr conjunct : conjuncts) {
      BitSet read = inputsOf.apply(conjunct);
      var key = Conditions.equality(conjunct);
      boolean hashable =
          key != null && areApart(inputsOf.apply(key.left()), inputsOf.apply(key.right()));
      double smallest = read.stream().mapToDouble(this::rows).min().orElseThrow();
      double share = estimates.joinShare(conjunct, smallest);
      Double earlier = hashable ? keyShares.putIfAbsent(read, share) : null;
      if (earlier != null) {
        // The columns of one key are seldom independent: together they find a row of the smaller
        // table.
        double table =
            read.stream().mapToDouble(i -> estimates.unfiltered(inputs.get(i))).min().orElseThrow();
        share = Math.min(1, Math.max(share, 1 / (table * earlier)));
        keyShares.put(read, earlier * share);
      }
      links.add(new Link(conjunct, read, hashable, share));
    }
  }

  private static boolean areApart(BitSet left, BitSet right) {
    return !left.isEmpty() && !right.isEmpty() && !left.intersects(right);
  }

  Node.Join join() {
    Node.Join joined;
    do {
      joined = take(best());
    } while (parts.size() > 1);
    return joined;
  }

  /** The most pairs of rows that a join without a key has to try. */
  double largestLoop() {
    return largestLoop;
  }

  private Step best() {
    Map<Integer, Step> steps = new LinkedHashMap<>();
    for (Link link : links) {
      BitSet read = partsOf(link);
      if (read.cardinality() == 2) {
        int first = read.nextSetBit(0);
        int second = read.length() - 1;
        int pair = first * partOfInput.length + second;
        Step known = steps.getOrDefault(pair, product(first, second));
        boolean hashable = known.hashable() || link.hashable();
        steps.put(pair, new Step(first, second, hashable, known.rows() * link.share()));
      }
    }
    return steps.values().stream()
        .reduce((best, step) -> step.beats(best) ? step : best)
        .orElseGet(this::smallestProduct);
  }

  /** Where a condition over three or more parts is waiting, the product is of two of those. */
  private Step smallestProduct() {
    Stream<Integer> candidates =
        links.isEmpty() ? parts.keySet().stream() : partsOf(links.get(0)).stream().boxed();
    List<Integer> pair =
        candidates
            .sorted(Comparator.comparingDouble(part -> Math.max(rows(part), SMALL_SIDE)))
            .limit(2)
            .sorted()
            .toList();
    return product(pair.get(0), pair.get(1));
  }

  private Step product(int first, int second) {
    return new Step(first, second, false, rows(first) * rows(second));
  }

  private Node.Join take(Step step) {
    double firstRows = rows(step.first());
    double secondRows = rows(step.second());
    if (!step.hashable()) {
      largestLoop = Math.max(largestLoop, firstRows * secondRows);
    }
    Node first = Objects.requireNonNull(parts.get(step.first()));
    Node second = Objects.requireNonNull(parts.remove(step.second()));
    Arrays.setAll(
        partOfInput, i -> partOfInput[i] == step.second() ? step.first() : partOfInput[i]);
    List<Expr> conjuncts = new ArrayList<>();
    for (Iterator<Link> waiting = links.iterator(); waiting.hasNext(); ) {
      Link link = waiting.next();
      if (partsOf(link).cardinality() == 1) {
        conjuncts.add(link.conjunct());
        waiting.remove();
      }
    }
    Node.Join join =
        secondRows > Math.max(firstRows, SMALL_SIDE)
            ? new Node.Join(JoinKind.INNER, second, first, conjuncts)
            : new Node.Join(JoinKind.INNER, first, second, conjuncts);
    estimates.remember(join, step.rows());
    parts.put(step.first(), join);
    return join;
  }

  private BitSet partsOf(Link link) {
    BitSet read = new BitSet(partOfInput.length);
    for (int i = link.inputs().nextSetBit(0); i >= 0; i = link.inputs().nextSetBit(i + 1)) {
      read.set(partOfInput[i]);
    }
    return read;
  }

  private double rows(int part) {
    return estimates.rows(Objects.requireNonNull(parts.get(part)));
  }
}
