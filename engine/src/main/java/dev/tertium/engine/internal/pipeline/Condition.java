package dev.tertium.engine.internal.pipeline;

import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.compiler.internal.tree.Trees;
import dev.tertium.engine.internal.plan.Plan;
import dev.tertium.nullbitmap.internal.Words;
import dev.tertium.runtime.internal.kernel.Technique;
import dev.tertium.storage.SqlException;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A condition that selects rows. Under EXPLAIN ANALYZE it also counts its conjuncts' values. */
public final class Condition {
  private final Formula filter;
  private final boolean always;
  private final @Nullable Counters counters;
  private final Map<Expr, Formula> counted;

  public Condition(Expr expr, Plan operator, Context context) {
    this(expr, context.counters(operator), context);
  }

  private Condition(Expr expr, @Nullable Counters counters, Context context) {
    this.filter = Formula.filter(expr, context);
    this.always = isTrue(expr);
    this.counters = counters;
    this.counted = counters == null ? Map.of() : new LinkedHashMap<>();
    if (counters != null && !always) {
      counted.put(expr, Formula.truth(expr, context));
      Trees.conjuncts(expr).forEach(part -> counted.put(part, Formula.truth(part, context)));
    }
  }

  /** A condition that the user did not write, and so EXPLAIN does not show. */
  public static Condition uncounted(Expr expr, Context context) {
    return new Condition(expr, (Counters) null, context);
  }

  public static boolean isTrue(Expr expr) {
    return expr instanceof Expr.Literal literal && Objects.equals(literal.value(), true);
  }

  public boolean isAlwaysTrue() {
    return always;
  }

  public Reader open(Worker worker) {
    return new Reader(worker);
  }

  /** One worker's use of the condition. */
  public final class Reader {
    private final Formula.Reader reader;
    private final Map<Expr, Formula.Reader> conjuncts = new LinkedHashMap<>();
    private long[] kept = {};

    private Reader(Worker worker) {
      reader = filter.open(worker);
      counted.forEach((part, formula) -> conjuncts.put(part, formula.open(worker)));
    }

    /** Narrows the block's selection to the TRUE rows, and returns the block. */
    public Block narrow(Block block) {
      if (!always) {
        block.selection().narrow(select(block, block.selection().plane()));
      }
      return block;
    }

    /** The TRUE rows among those of the mask, in a plane that lasts until the next call. */
    public long[] select(Block block, long @Nullable [] mask) {
      kept = Buffers.fit(kept, block.selection().words());
      if (counters == null) {
        reader.select(block, mask, kept);
        return kept;
      }
      conjuncts.forEach((part, truth) -> counters.add(part, count(truth, block, mask)));
      long skipped = reader.skippedChunks();
      reader.select(block, mask, kept);
      for (Technique technique : reader.techniques()) {
        counters.note("used: " + technique.name().toLowerCase(Locale.ROOT).replace('_', ' '));
      }
      if (reader.skippedChunks() > skipped) {
        counters.add("chunks skipped", reader.skippedChunks() - skipped);
      }
      return kept;
    }
  }

  private static Counters.TruthCounts count(
      Formula.Reader truth, Block block, long @Nullable [] mask) {
    try {
      return count(truth, block, 0, block.rows(), mask);
    } catch (SqlException someRowFails) {
      Counters.TruthCounts total = new Counters.TruthCounts(0, 0, 0, 0);
      for (int row = 0; row < block.rows(); row++) {
        if (mask == null || Words.get(mask, row)) {
          total = total.plus(countRow(truth, block, row));
        }
      }
      return total;
    }
  }

  private static Counters.TruthCounts countRow(Formula.Reader truth, Block block, int row) {
    try {
      return count(truth, block, row, 1, null);
    } catch (SqlException failure) {
      return new Counters.TruthCounts(0, 0, 0, 1);
    }
  }

  private static Counters.TruthCounts count(
      Formula.Reader truth, Block block, int from, int rows, long @Nullable [] mask) {
    int words = Words.forRows(rows);
    long[] yes = new long[words];
    long[] no = new long[words];
    truth.truth(block, from, rows, mask, yes, no);
    int all = mask == null ? rows : Words.count(mask, words);
    int trues = Words.count(yes, words);
    int falses = Words.count(no, words);
    return new Counters.TruthCounts(trues, falses, all - trues - falses, 0);
  }
}
