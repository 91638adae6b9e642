package dev.tertium.engine.internal.join;

import dev.tertium.engine.internal.pipeline.Block;
import dev.tertium.engine.internal.pipeline.Condition;
import dev.tertium.engine.internal.pipeline.Context;
import dev.tertium.engine.internal.pipeline.Demand;
import dev.tertium.engine.internal.pipeline.Expansion;
import dev.tertium.engine.internal.pipeline.Formula;
import dev.tertium.engine.internal.pipeline.Pipeline;
import dev.tertium.engine.internal.pipeline.Worker;
import dev.tertium.engine.internal.plan.JoinKind;
import dev.tertium.engine.internal.plan.Plan;
import dev.tertium.nullbitmap.internal.Words;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.vector.ConstantVector;
import dev.tertium.storage.internal.vector.Vector;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The joins that give left and right columns together: inner, outer and single. */
public final class PairJoin {

  private final Plan.Join join;
  private final Context context;
  private final JoinTable table;
  private final List<Formula> leftKeys;
  private final Condition residual;
  private final List<SqlType> rightTypes;
  private final boolean keepsLeft;
  private final @Nullable UnmatchedRight unmatched;

  private PairJoin(Plan.Join join, JoinTable table, Context context) {
    this.join = join;
    this.context = context;
    this.table = table;
    this.leftKeys = Formula.keys(join.keys().stream().map(Plan.Key::left).toList(), context);
    this.residual = new Condition(join.residual(), join, context);
    this.rightTypes = join.right().types();
    this.keepsLeft = join.kind() != JoinKind.INNER && join.kind() != JoinKind.RIGHT;
    boolean keepsRight = join.kind() == JoinKind.RIGHT || join.kind() == JoinKind.FULL;
    this.unmatched =
        keepsRight ? new UnmatchedRight(table, join.left().types(), context.memory()) : null;
  }

  public static Pipeline open(Plan.Join join, Demand demand, Context context) {
    int leftWidth = join.left().types().size();
    Demand both = demand.and(List.of(join.residual()));
    Demand rightColumns = both.range(leftWidth, Math.max(leftWidth, both.columns().length()));
    JoinTable table;
    try (RightSide right = new RightSide(join, join.keys(), rightColumns, context)) {
      table = right.table(join.keys().size());
    }
    return new PairJoin(join, table, context).probe(both.range(0, leftWidth));
  }

  private Pipeline probe(Demand leftColumns) {
    Pipeline matches = Pipeline.EMPTY;
    if (keepsLeft || !table.matchesNothing()) {
      Demand demand = leftColumns.and(join.keys().stream().map(Plan.Key::left).toList());
      matches = context.open(join.left(), demand).expand(Matches::new);
    }
    return unmatched == null ? matches : unmatched.after(matches);
  }

  private enum Stage {
    LOOK_UP,
    PAIRS,
    UNMATCHED,
    DONE
  }

  private final class Matches implements Expansion {
    private final Probe probe;
    private final Function<Block, Vector[]> keys;
    private final Sifter sifter = new Sifter(join, !keepsLeft, table, context);
    private @Nullable Block left;
    private Stage stage = Stage.DONE;
    private long[] candidates = {};

    Matches(Worker worker) {
      probe = new Probe(table, residual, worker, context.memory(), context.counters(join));
      keys = Formula.open(leftKeys, worker);
    }

    @Override
    public void start(Block input) {
      left = sifter.sift(input, probe.hitCount());
      stage = Stage.LOOK_UP;
    }

    @Override
    public @Nullable Block next() {
      Block block = Objects.requireNonNull(left);
      if (stage == Stage.LOOK_UP) {
        candidates = block.selection().toPlane(candidates);
        if (!probe.lookUp(block, keys, candidates)) {
          stage = Stage.UNMATCHED;
        } else if (probe.isUnique() && (keepsLeft || probe.isDense())) {
          stage = Stage.DONE;
          return inPlace(block);
        } else {
          probe.startPairs();
          stage = Stage.PAIRS;
        }
      }
      if (stage == Stage.PAIRS) {
        Block pairs = probe.nextPairs(block);
        if (pairs != null) {
          record(pairs);
          return pairs;
        }
        stage = Stage.UNMATCHED;
      }
      if (stage == Stage.DONE || !keepsLeft) {
        return null;
      }
      stage = Stage.DONE;
      Words.andNot(candidates, probe.matched(), candidates, block.selection().words());
      block.selection().narrow(candidates);
      return block.extend(
          rightTypes.size(),
          column -> new ConstantVector(rightTypes.get(column), null, block.rows()));
    }

    private Block inPlace(Block block) {
      Block both = probe.matchInPlace(block);
      if (unmatched != null) {
        unmatched.mark(probe.positions(), block.rows(), probe.matched());
      }
      if (keepsLeft) {
        return probe.padded(block);
      }
      both.selection().narrow(probe.matched());
      return both;
    }

    private void record(Block pairs) {
      if (keepsLeft && !probe.markMatched(pairs) && join.kind() == JoinKind.SINGLE) {
        throw Subquery.secondRow();
      }
      if (unmatched != null) {
        unmatched.mark(probe.pairPositions(), pairs.rows(), pairs.selection().plane());
      }
    }
  }
}
