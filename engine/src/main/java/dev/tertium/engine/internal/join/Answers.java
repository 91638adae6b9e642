package dev.tertium.engine.internal.join;

import dev.tertium.engine.internal.hash.KeyTable;
import dev.tertium.engine.internal.pipeline.Block;
import dev.tertium.engine.internal.pipeline.Buffers;
import dev.tertium.engine.internal.pipeline.ColumnBuffer;
import dev.tertium.engine.internal.pipeline.Condition;
import dev.tertium.engine.internal.pipeline.Context;
import dev.tertium.engine.internal.pipeline.Formula;
import dev.tertium.engine.internal.pipeline.Gatherer;
import dev.tertium.engine.internal.pipeline.Memory;
import dev.tertium.engine.internal.pipeline.Worker;
import dev.tertium.engine.internal.plan.Plan;
import dev.tertium.nullbitmap.internal.Words;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.vector.ConstantVector;
import dev.tertium.storage.internal.vector.Vector;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One worker's answers of a subquery, for the rows of one block after another. */
final class Answers {
  /** With more answers than this, bindings that seldom repeat would only fill the memory. */
  private static final int MAX_REMEMBERED = 1 << 18;

  private final Plan.Apply apply;
  private final SqlType type;
  private final List<Formula.Reader> bindings;
  private final Condition.@Nullable Reader guard;
  private final boolean repeatable;
  private final Context context;
  private final Memory memory;
  private final Worker worker;
  private KeyTable seen;
  private ColumnBuffer answers;
  private long[] guarded = {};
  private int[] ids = {};

  /** If {@code repeatable}, rows with equal bindings share one run. */
  Answers(
      Plan.Apply apply,
      SqlType type,
      List<Formula> bindings,
      Condition guard,
      boolean repeatable,
      Context context,
      Worker worker) {
    this.apply = apply;
    this.type = type;
    this.bindings = bindings.stream().map(binding -> binding.open(worker)).toList();
    this.guard = guard.isAlwaysTrue() ? null : guard.open(worker);
    this.repeatable = repeatable;
    this.context = context;
    this.memory = context.memory().scope();
    this.worker = worker;
    this.seen = newTable();
    this.answers = new ColumnBuffer(type, memory);
  }

  private KeyTable newTable() {
    return KeyTable.forGroups(
        apply.bindings().stream().map(binding -> binding.value().type()).toList(), memory);
  }

  Vector of(Block block) {
    int rows = block.rows();
    guarded = block.selection().toPlane(guarded);
    long[] wanted = guard == null ? guarded : guard.select(block, guarded);
    if (!Words.any(wanted, block.selection().words())) {
      return new ConstantVector(type, null, rows);
    }
    ids = Buffers.fit(ids, rows);
    Vector known;
    if (bindings.isEmpty()) {
      Object answer = Subquery.answerOnce(apply, apply.subquery(), apply.answer(), context);
      if (guard == null) {
        return new ConstantVector(type, answer, rows);
      }
      known = new ConstantVector(type, answer, 1);
      Arrays.setAll(ids, row -> row < rows && Words.get(wanted, row) ? 0 : -1);
    } else {
      known = runForNewBindings(block, wanted);
    }
    return Gatherer.copy(known, ids, rows, memory);
  }

  /** Leaves in {@code ids} where each row's answer is in the result, or -1. */
  private Vector runForNewBindings(Block block, long[] wanted) {
    if (!repeatable || seen.size() > MAX_REMEMBERED) {
      memory.close();
      seen = newTable();
      answers = new ColumnBuffer(type, memory);
    }
    Vector[] values = new Vector[bindings.size()];
    Arrays.setAll(values, i -> bindings.get(i).value(block, wanted));
    int answered = seen.size();
    if (repeatable) {
      seen.add(values, block.rows(), wanted, ids);
    }
    for (int row = 0; row < block.rows(); row++) {
      if (!repeatable) {
        ids[row] = Words.get(wanted, row) ? answered + 1 : 0;
      }
      if (ids[row] > answered) {
        answers.append(run(values, row));
        answered++;
      }
      ids[row]--;
    }
    return answers.vector();
  }

  private @Nullable Object run(Vector[] values, int row) {
    worker.check();
    Map<Integer, @Nullable Object> bound = new HashMap<>();
    for (int i = 0; i < values.length; i++) {
      bound.put(apply.bindings().get(i).parameter(), values[i].valueAt(row));
    }
    return Subquery.run(
        apply.subquery(), apply.answer(), context.nested(bound, context.threads().alone()));
  }
}
