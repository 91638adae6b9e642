package dev.tertium.engine.internal.aggregate;

import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.engine.internal.pipeline.Block;
import dev.tertium.engine.internal.pipeline.Memory;
import dev.tertium.engine.internal.pipeline.OrderKeys;
import dev.tertium.engine.internal.pipeline.Pipeline;
import dev.tertium.engine.internal.pipeline.Rows;
import dev.tertium.engine.internal.pipeline.Selection;
import dev.tertium.engine.internal.pipeline.Threads;
import dev.tertium.storage.internal.vector.Vector;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The groups of some neighbouring parts, and their totals. */
final class Stripe {
  /** Null if the aggregation has no keys. */
  final @Nullable Groups groups;

  final Totals totals;
  private final CompiledAggregate aggregate;
  private final Memory memory;

  Stripe(CompiledAggregate aggregate, OrderKeys reader) {
    this.aggregate = aggregate;
    this.memory = aggregate.context.memory().scope();
    this.groups =
        aggregate.keys.isEmpty()
            ? null
            : new Groups(aggregate.plan.keys().stream().map(Expr::type).toList(), memory);
    this.totals = new Totals(aggregate, reader, size());
  }

  int size() {
    return groups == null ? 1 : groups.size();
  }

  /** Merges neighbours in pairs, and returns the first stripe, into which all have gone. */
  static Stripe mergeAll(List<Stripe> stripes, Threads threads) {
    return Pairs.merge(
        stripes, stripes.get(0).groups == null ? threads.alone() : threads, Stripe::merge);
  }

  /** After the {@code last} merge, nothing may be added until the groups {@link Groups#resume}. */
  void merge(Stripe later, boolean last) {
    Threads threads = aggregate.context.threads().forRows(later.size());
    int[] numbers =
        groups == null || later.groups == null
            ? new int[] {0, 1}
            : last
                ? groups.endWith(later.groups.keys(), later.memory, threads)
                : groups.addAll(later.groups, later.memory, threads);
    totals.merge(later.totals, numbers, size(), last, threads);
    later.memory.close();
  }

  Pipeline results() {
    totals.finish(size());
    if (groups == null) {
      return Pipeline.of(1, only -> block(new Rows(new Vector[0], 1), 1));
    }
    aggregate.note(() -> "keys: " + groups.describe());
    List<Rows> pieces = groups.keys();
    int[] firsts = Groups.firstNumbers(pieces);
    return Pipeline.of(pieces.size(), part -> block(pieces.get(part), firsts[part]));
  }

  private Block block(Rows values, int first) {
    int keys = aggregate.keys.size();
    return new Block(new Selection(values.count()), keys + aggregate.plan.calls().size()) {
      @Override
      protected Vector fetch(int index) {
        return index < keys
            ? values.column(index)
            : totals.of(aggregate.columns.indexOf(index)).results(first, selection());
      }

      @Override
      public boolean isDurable(int index) {
        return index < keys;
      }
    };
  }
}
