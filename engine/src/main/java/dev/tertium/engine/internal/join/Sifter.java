package dev.tertium.engine.internal.join;

import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.engine.internal.hash.KeyTable;
import dev.tertium.engine.internal.pipeline.Block;
import dev.tertium.engine.internal.pipeline.Context;
import dev.tertium.engine.internal.pipeline.Counters;
import dev.tertium.engine.internal.pipeline.RowPicker;
import dev.tertium.engine.internal.plan.Plan;
import dev.tertium.storage.internal.vector.Vector;
import org.jspecify.annotations.Nullable;

/**
 * Readies one worker's left blocks for a probe. While few rows find their key, and the others are
 * not wanted, it drops most of those by the table's key bitmap. It copies the rows of a sparse
 * block.
 */
final class Sifter {
  /** With fewer selected rows than this share of a block, it pays to copy them before a probe. */
  private static final double PROBED_SHARE = 0.5;

  /** The same before the bitmap, which costs less a row. */
  private static final double SIFTED_SHARE = 0.15;

  /** The bitmap pays while fewer rows than this share find their key. */
  private static final double HIT_SHARE = 0.25;

  private final KeyTable keys;
  private final int tableRows;

  /** The left column that is the key, or -1 if the bitmap is of no use. */
  private final int column;

  private final RowPicker beforeBitmap;
  private final RowPicker beforeProbe;
  private final @Nullable Counters counters;
  private long[] kept = {};
  private int lastRows;
  private long rowsSeen;

  Sifter(Plan.Join join, boolean dropsUnmatched, JoinTable table, Context context) {
    this.keys = table.keys().fork();
    this.tableRows = keys.size();
    Expr key =
        dropsUnmatched && keys.hasSieve() && join.keys().size() == 1
            ? join.keys().get(0).left()
            : null;
    this.column =
        (key instanceof Expr.Retype retype ? retype.operand() : key) instanceof Expr.Input input
            ? input.index()
            : -1;
    this.beforeBitmap = new RowPicker(context.memory());
    this.beforeProbe = new RowPicker(context.memory());
    this.counters = context.counters(join);
  }

  /** {@code lastHits} is how many rows of the block before found their key. */
  Block sift(Block input, int lastHits) {
    boolean pays = column >= 0 && lastHits < HIT_SHARE * lastRows && rowsSeen > tableRows;
    lastRows = input.selection().count();
    rowsSeen += lastRows;
    if (!pays || keys.excludes(new Vector[] {input.column(column)})) {
      return beforeProbe.compact(input, PROBED_SHARE);
    }
    Block block = beforeBitmap.compact(input, SIFTED_SHARE);
    kept = block.selection().toPlane(kept);
    keys.sieve(new Vector[] {block.column(column)}, block.rows(), kept);
    block.selection().narrow(kept);
    if (counters != null) {
      counters.add("rows dropped by key bitmap", lastRows - block.selection().count());
    }
    return block.selection().count() == 0 ? block : beforeProbe.compact(block, PROBED_SHARE);
  }
}
