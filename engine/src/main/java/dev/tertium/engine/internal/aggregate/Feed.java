package dev.tertium.engine.internal.aggregate;

import dev.tertium.engine.internal.hash.Ids;
import dev.tertium.engine.internal.hash.KeyTable;
import dev.tertium.engine.internal.pipeline.Block;
import dev.tertium.engine.internal.pipeline.Buffers;
import dev.tertium.engine.internal.pipeline.Cursor;
import dev.tertium.engine.internal.pipeline.Formula;
import dev.tertium.engine.internal.pipeline.OrderKeys;
import dev.tertium.engine.internal.pipeline.Pipeline;
import dev.tertium.engine.internal.pipeline.RowPicker;
import dev.tertium.engine.internal.pipeline.Worker;
import dev.tertium.nullbitmap.internal.Words;
import dev.tertium.storage.internal.vector.Vector;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One worker's way from an aggregation's input to groups and totals. */
final class Feed {
  /** With fewer selected rows than this share of a block, it pays to copy them before grouping. */
  private static final double GROUPED_SHARE = 0.6;

  private final CompiledAggregate aggregate;
  private final Worker worker;
  private final Cursor cursor;
  private final Function<Block, Vector[]> keyReader;
  private final CompiledCall.Feeder[] feeders;
  private final RowPicker picker;
  private final RowPicker strayPicker;
  private final OrderKeys reader = new OrderKeys();
  private long[] wanted = {};
  private long[] strays = {};
  private int[] ids = {};

  Feed(CompiledAggregate aggregate, Pipeline input, Worker worker) {
    this.aggregate = aggregate;
    this.worker = worker;
    this.cursor = input.open(worker);
    this.keyReader = Formula.open(aggregate.keys, worker);
    this.feeders = new CompiledCall.Feeder[aggregate.calls.size()];
    Arrays.setAll(feeders, i -> aggregate.calls.get(i).open(worker));
    this.picker = new RowPicker(aggregate.context.memory());
    this.strayPicker = new RowPicker(aggregate.context.memory());
  }

  Stripe newStripe() {
    return new Stripe(aggregate, reader);
  }

  Totals newTotals(int groups) {
    return new Totals(aggregate, reader, groups);
  }

  /** Passes on the blocks of one part, of a stripe that ends before the part {@code end}. */
  void read(int part, int end, Consumer<Block> sink) {
    if (aggregate.context.threads().count() > 1) {
      worker.ownParts(end - part);
    }
    cursor.drain(part, part + 1, sink);
  }

  void add(Block block, Stripe stripe) {
    add(block, stripe, picker);
  }

  private void add(Block input, Stripe stripe, RowPicker compactor) {
    if (stripe.groups == null) {
      feed(input, null, stripe.totals);
      return;
    }
    Block block = start(compactor.compact(input, GROUPED_SHARE));
    stripe.groups.add(keyReader.apply(block), block.rows(), wanted, ids);
    stripe.totals.grow(stripe.groups.capacity());
    feed(block, ids, stripe.totals);
  }

  /**
   * Adds the rows whose keys are {@code known} to the totals, and the others to {@code rest}.
   * Returns how many those others are.
   */
  int share(Block input, KeyTable known, Totals totals, Stripe rest) {
    Block block = start(picker.compact(input, GROUPED_SHARE));
    known.find(keyReader.apply(block), block.rows(), wanted, ids);
    feed(block, ids, totals);
    int count = block.selection().count() - Ids.count(ids, block.rows());
    if (count > 0) {
      strays = Buffers.fit(strays, block.selection().words());
      Ids.toPlane(ids, block.rows(), strays);
      Words.andNot(wanted, strays, strays, block.selection().words());
      block.selection().narrow(strays);
      add(block, rest, strayPicker);
    }
    return count;
  }

  private Block start(Block block) {
    wanted = block.selection().toPlane(wanted);
    ids = Buffers.fit(ids, block.rows());
    return block;
  }

  private void feed(Block block, int @Nullable [] groups, Totals totals) {
    for (int i = 0; i < feeders.length; i++) {
      feeders[i].feed(block, groups, totals.of(i));
    }
  }
}
