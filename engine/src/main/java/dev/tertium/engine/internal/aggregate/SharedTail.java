package dev.tertium.engine.internal.aggregate;

import dev.tertium.engine.internal.hash.KeyTable;
import dev.tertium.engine.internal.pipeline.Block;
import dev.tertium.engine.internal.pipeline.Pipeline;
import dev.tertium.engine.internal.pipeline.Threads;
import dev.tertium.engine.internal.pipeline.Worker;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the parts after a head that has met nearly all groups. All threads search the head's one
 * table, and each keeps only totals of its own. Rows of other groups, the strays, are grouped
 * stripe by stripe, so groups keep the order of their first rows. Too many strays end the tail.
 */
final class SharedTail {
  /**
   * With more strays than this share of a stripe's rows, tables of their own serve threads better.
   */
  private static final double MOST_STRAYS = 0.1;

  /** So few strays cost nothing, and their share says little. */
  private static final int FEW_STRAYS = 256;

  private final CompiledAggregate aggregate;
  private final Stripe head;
  private final Groups known;
  private final int[] starts;
  private final @Nullable Stripe[] strays;

  /** The threads' totals, of which the first is the head's own. */
  private final List<Totals> totals = new ArrayList<>();

  private int started;
  private double strayShare;

  /** The stripes lie between neighbours in {@code starts}. */
  SharedTail(CompiledAggregate aggregate, Stripe head, int[] starts) {
    this.aggregate = aggregate;
    this.head = head;
    this.known = Objects.requireNonNull(head.groups);
    this.starts = starts;
    this.strays = new Stripe[starts.length - 1];
  }

  /** Adds rows to the head, as its last merge, and returns the first part that was left unread. */
  int read(Pipeline input) {
    Threads threads = aggregate.context.threads();
    threads.forEach(strays.length, worker -> new Reader(input, worker));
    int size = known.size();
    if (totals.size() > 1) {
      int[] same = IntStream.rangeClosed(0, size).toArray();
      Threads mergers = threads.forRows(size);
      Pairs.merge(
          totals,
          mergers,
          (earlier, later, last) -> earlier.merge(later, same, size, last, mergers));
    }
    List<Stripe> found = Arrays.stream(strays).filter(Objects::nonNull).toList();
    if (!found.isEmpty()) {
      head.merge(Stripe.mergeAll(found, threads), true);
    }
    return starts[started];
  }

  /** The share of strays in the stripe that ended the tail. */
  double strayShare() {
    return strayShare;
  }

  /** Whether a stripe is to be read. Once the tail ends, only gaps among the stripes are filled. */
  private synchronized boolean start(int stripe) {
    if (strayShare == 0) {
      started = Math.max(started, stripe + 1);
    }
    return stripe < started;
  }

  private synchronized void end(double share) {
    strayShare = Math.max(strayShare, share);
  }

  private synchronized boolean takeHeadsTotals() {
    return totals.isEmpty() && totals.add(head.totals);
  }

  private synchronized Totals keep(Totals own) {
    totals.add(own);
    return own;
  }

  private final class Reader implements IntConsumer {
    private final Feed feed;
    private final KeyTable table = known.fork();
    private final Totals own;
    private long rows;
    private long strayRows;

    Reader(Pipeline input, Worker worker) {
      feed = new Feed(aggregate, input, worker);
      own = takeHeadsTotals() ? head.totals : keep(feed.newTotals(known.size()));
    }

    @Override
    public void accept(int stripe) {
      if (!start(stripe)) {
        return;
      }
      Stripe rest = feed.newStripe();
      rows = 0;
      strayRows = 0;
      for (int part = starts[stripe]; part < starts[stripe + 1]; part++) {
        feed.read(part, starts[stripe + 1], block -> share(block, rest));
        if (strayRows > Math.max(FEW_STRAYS, rows * MOST_STRAYS)) {
          end((double) strayRows / rows);
        }
      }
      strays[stripe] = strayRows == 0 ? null : rest;
    }

    private void share(Block block, Stripe rest) {
      rows += block.selection().count();
      strayRows += feed.share(block, table, own, rest);
    }
  }
}
