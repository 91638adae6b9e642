package dev.tertium.engine.internal.pipeline;

import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.engine.internal.plan.Plan;
import dev.tertium.storage.internal.vector.Vector;
import java.util.BitSet;
import java.util.List;

/** The rows of a plan, with keys computed from them as further columns. */
public final class KeyedRows {
  private KeyedRows() {}

  /** The keys follow the plan's own columns, of which only the demanded ones may be read. */
  public static Pipeline open(Plan plan, List<Expr> keys, Demand columns, Context context) {
    List<Formula> formulas = Formula.keys(keys, context);
    return context
        .open(plan, columns.and(keys))
        .map(
            worker -> {
              List<Formula.Reader> readers =
                  formulas.stream().map(key -> key.open(worker)).toList();
              return block -> withKeys(block, readers);
            });
  }

  private static Block withKeys(Block block, List<Formula.Reader> keys) {
    int own = block.width();
    return new Block(block.selection(), own + keys.size()) {
      @Override
      protected Vector fetch(int index) {
        return index < own ? block.column(index) : keys.get(index - own).value(block);
      }

      @Override
      public boolean isDurable(int index) {
        return index < own ? block.isDurable(index) : keys.get(index - own).isDurable(block);
      }
    };
  }

  /** The demanded columns of a plan of this width, and the keys. */
  public static BitSet columns(Demand columns, int width, int keys) {
    BitSet all = (BitSet) columns.columns().clone();
    all.set(width, width + keys);
    return all;
  }

  /** Reads what {@link #open} gives to its end. */
  public static RowList collect(
      Plan plan, List<Expr> keys, Demand columns, Context context, Memory memory) {
    return RowList.collect(
        open(plan, keys, columns, context),
        columns(columns, plan.types().size(), keys.size()),
        context.threads(),
        memory);
  }
}
