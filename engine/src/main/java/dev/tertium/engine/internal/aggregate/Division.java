package dev.tertium.engine.internal.aggregate;

import dev.tertium.compiler.internal.tree.Trees;
import dev.tertium.engine.internal.pipeline.Stripes;
import dev.tertium.engine.internal.plan.Plan;
import java.util.List;

/**
 * How an aggregation's parts are cut into stripes, which threads claim in order.
 *
 * <p>Where groups are many, a table is costly to fill and each thread gets one stripe. So that a
 * slow thread does not hold up the others, the last parts may be left over for a tail of short
 * stripes. A thread adds their rows to the groups that its own stripe already has, and only the
 * other rows start groups in the tail. Groups thus keep the order of their first rows.
 */
record Division(Stripes main, Stripes tail) {
  /** Without groups a stripe's state is tiny, so there can be more stripes than threads. */
  private static final int UNGROUPED_STRIPES = 32;

  private static final int MAX_STRIPES_A_THREAD = 16;

  /** Beside this many rows of a group, to start it anew and merge it costs next to nothing. */
  private static final int ROWS_A_MERGE = 1024;

  /** So many groups are cheap to merge, however far the guess at the rows is off. */
  private static final int FEW_GROUPS = 4096;

  /** With so many rows of a group for each thread, a thread's own stripe has nearly all groups. */
  private static final int ROWS_FOR_A_TAIL = 6;

  private static final int TAIL_STRIPES_A_THREAD = 8;

  /** The tail is one part in this many, which is enough where one thread is twice as fast. */
  private static final int TAIL_SHARE = 3;

  static Division of(Plan.Aggregate plan, List<CompiledCall> calls, int parts, int threads) {
    if (calls.stream().anyMatch(CompiledCall::holdsRows)) {
      return plain(new Stripes(parts, threads, 1));
    } else if (plan.keys().isEmpty()) {
      return plain(new Stripes(parts, UNGROUPED_STRIPES, UNGROUPED_STRIPES / 4));
    }
    double rows = threads == 1 ? 0 : plan.rows() / plan.groups() / threads;
    int each =
        plan.groups() > FEW_GROUPS
            ? 1
            : (int) Math.max(1, Math.min(rows / ROWS_A_MERGE, MAX_STRIPES_A_THREAD));
    if (each == 1
        && rows >= ROWS_FOR_A_TAIL
        && parts >= TAIL_SHARE * threads
        && plan.keys().stream().allMatch(Trees::isDeterministic)
        && calls.stream().allMatch(CompiledCall::takesAnyOrder)) {
      int last = parts / TAIL_SHARE;
      int stripes = TAIL_STRIPES_A_THREAD * threads;
      return new Division(
          new Stripes(parts - last, threads, 1), new Stripes(last, stripes, stripes / 2));
    }
    return plain(new Stripes(parts, threads * each, each));
  }

  private static Division plain(Stripes main) {
    return new Division(main, new Stripes(0, 0, 1));
  }

  int count() {
    return main.count() + tail.count();
  }

  boolean isTail(int stripe) {
    return stripe >= main.count();
  }

  /** The first part of a stripe, or the number of parts after the last. */
  int start(int stripe) {
    return stripe <= main.count()
        ? main.start(stripe)
        : main.parts() + tail.start(stripe - main.count());
  }
}
