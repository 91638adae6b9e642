package dev.tertium.engine.internal.join;

import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.compiler.internal.tree.Trees;
import dev.tertium.engine.internal.pipeline.Block;
import dev.tertium.engine.internal.pipeline.Buffers;
import dev.tertium.engine.internal.pipeline.Condition;
import dev.tertium.engine.internal.pipeline.Context;
import dev.tertium.engine.internal.pipeline.Demand;
import dev.tertium.engine.internal.pipeline.Formula;
import dev.tertium.engine.internal.pipeline.Lazy;
import dev.tertium.engine.internal.pipeline.Pipeline;
import dev.tertium.engine.internal.pipeline.Worker;
import dev.tertium.engine.internal.plan.JoinKind;
import dev.tertium.engine.internal.plan.Plan;
import dev.tertium.nullbitmap.internal.Words;
import dev.tertium.storage.internal.vector.BooleanVector;
import dev.tertium.storage.internal.vector.Vector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The joins that ask whether a left row has a match: semi, anti, mark and NULL-aware anti.
 *
 * <p>A mark is TRUE where a pair passes the keys, the residual and the test, which is one search
 * with the test's equalities as further keys. Of the other rows, it is UNKNOWN where a pair passes
 * with an UNKNOWN test. If the test is all equalities, such a pair has a NULL on one side, so a
 * left row without NULLs need only meet the right rows that have one.
 */
public final class ExistenceJoin {
  private final Plan.Join join;
  private final Context context;
  private final int keyCount;
  private final SplitTest test;
  private final List<Formula> leftKeys;
  private final RightSide right;
  private final JoinTable trueTable;
  private final Condition isTrue;
  private final boolean canBeUnknown;
  private final Condition isUnknown;
  private final Lazy<JoinTable> allRows;
  private final @Nullable Lazy<JoinTable> nullRows;
  private final Demand leftColumns;

  private ExistenceJoin(Plan.Join join, Demand demand, Context context) {
    this.join = join;
    this.context = context;
    this.keyCount = join.keys().size();
    int leftWidth = join.left().types().size();
    this.test = SplitTest.of(join.test(), leftWidth);
    List<Plan.Key> keys = new ArrayList<>(join.keys());
    keys.addAll(test.equalities());
    List<Expr> keyValues = keys.stream().map(Plan.Key::left).toList();
    this.leftKeys = Formula.keys(keyValues, context);

    // With one equality and nothing else, a NULL on either side is sure to make the test UNKNOWN.
    boolean nullDecides = test.rest().isEmpty() && test.equalities().size() <= 1;
    Expr truly = and(join.residual(), test.rest());
    Expr unknown =
        and(join.residual(), nullDecides ? List.of() : List.of(new Expr.IsNull(join.test())));
    this.isTrue = new Condition(truly, join, context);
    this.isUnknown = new Condition(unknown, join, context);
    this.canBeUnknown = !Condition.isTrue(join.test());

    Demand paired = Demand.readBy(List.of(truly, unknown));
    Demand rightColumns = paired.range(leftWidth, Math.max(leftWidth, paired.columns().length()));
    this.leftColumns =
        demand.range(0, leftWidth).and(List.of(truly, unknown)).range(0, leftWidth).and(keyValues);
    RightSide rows = new RightSide(join, keys, rightColumns, context);
    this.right = rows;
    this.trueTable = rows.table(keys.size());
    this.allRows = new Lazy<>(() -> test.equalities().isEmpty() ? trueTable : rows.table(keyCount));
    this.nullRows = rows.hasNulls(keyCount) ? new Lazy<>(() -> rows.tableOfNulls(keyCount)) : null;
  }

  public static Pipeline open(Plan.Join join, Demand demand, Context context) {
    return new ExistenceJoin(join, demand, context).probe();
  }

  /** Whether a join of any kind has something to hash, and so need not try every pair. */
  public static boolean hashes(Plan.Join join) {
    return !join.keys().isEmpty()
        || !SplitTest.of(join.test(), join.left().types().size()).equalities().isEmpty();
  }

  private static Expr and(Expr residual, List<Expr> more) {
    List<Expr> all = new ArrayList<>(more);
    if (!Condition.isTrue(residual) || all.isEmpty()) {
      all.addAll(0, Trees.conjuncts(residual));
    }
    return all.size() == 1 ? all.get(0) : new Expr.And(all);
  }

  private Pipeline probe() {
    if (join.kind() == JoinKind.SEMI && trueTable.matchesNothing()) {
      return Pipeline.EMPTY;
    }
    return context.open(join.left(), leftColumns).map(Marker::new);
  }

  private final class Marker implements UnaryOperator<Block> {
    private final Worker worker;
    private final Probe trueProbe;
    private final Function<Block, Vector[]> keyReader;
    private final Sifter sifter =
        new Sifter(join, join.kind() == JoinKind.SEMI, trueTable, context);
    private @Nullable Probe allProbe;
    private @Nullable Probe nullProbe;
    private Vector @Nullable [] keys;
    private long[] candidates = {};
    private long[] unknown = {};
    private long[] hasNull = {};

    Marker(Worker worker) {
      this.worker = worker;
      this.trueProbe = probe(trueTable, isTrue);
      this.keyReader = Formula.open(leftKeys, worker);
    }

    private Probe probe(JoinTable table, Condition condition) {
      return new Probe(table, condition, worker, context.memory(), context.counters(join));
    }

    @Override
    public Block apply(Block input) {
      Block block = sifter.sift(input, trueProbe.hitCount());
      if (join.kind() == JoinKind.MARK) {
        return block.extend(1, only -> mark(block));
      }
      long[] trues = findTrue(block);
      if (join.kind() == JoinKind.SEMI) {
        block.selection().narrow(trues);
        return block;
      }
      if (join.kind() == JoinKind.NULL_AWARE_ANTI) {
        long[] unknowns = findUnknown(block);
        Words.andNot(candidates, unknowns, candidates, block.selection().words());
      }
      block.selection().narrow(candidates);
      return block;
    }

    private Vector mark(Block block) {
      long[] trues = findTrue(block);
      long[] known = findUnknown(block);
      Words.not(known, known, block.selection().words());
      return new BooleanVector(trues, block.rows(), known);
    }

    /** Leaves the other selected rows as the candidates. */
    private long[] findTrue(Block block) {
      keys = null;
      candidates = block.selection().toPlane(candidates);
      long[] trues = trueProbe.exists(block, this::keys, candidates);
      Words.andNot(candidates, trues, candidates, block.selection().words());
      return trues;
    }

    private Vector[] keys(Block block) {
      if (keys == null) {
        keys = keyReader.apply(block);
      }
      return keys;
    }

    private long[] findUnknown(Block block) {
      int words = block.selection().words();
      unknown = Buffers.fit(unknown, words);
      Words.zero(unknown, words);
      if (!canBeUnknown || right.isEmpty()) {
        return unknown;
      }
      hasNull = Buffers.fit(hasNull, words);
      Arrays.fill(hasNull, 0, words, test.rest().isEmpty() ? 0 : -1L);
      for (int key = keyCount; key < leftKeys.size(); key++) {
        RightSide.addNulls(keys(block)[key], hasNull);
      }
      Words.and(hasNull, candidates, hasNull, words);
      if (keyCount == 0 && isUnknown.isAlwaysTrue()) {
        Words.copy(nullRows == null ? hasNull : candidates, unknown, words);
        return unknown;
      }
      if (Words.any(hasNull, words)) {
        allProbe = allProbe != null ? allProbe : probe(allRows.get(), isUnknown);
        Words.copy(allProbe.exists(block, this::keys, hasNull), unknown, words);
      }
      if (nullRows != null) {
        nullProbe = nullProbe != null ? nullProbe : probe(nullRows.get(), isUnknown);
        Words.andNot(candidates, hasNull, hasNull, words);
        Words.or(unknown, nullProbe.exists(block, this::keys, hasNull), unknown, words);
      }
      return unknown;
    }
  }
}
