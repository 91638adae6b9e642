package dev.tertium.engine.internal.aggregate;

import dev.tertium.engine.internal.pipeline.Stripes;
import dev.tertium.engine.internal.plan.Plan;
import dev.tertium.storage.internal.vector.Vector;
import java.util.stream.IntStream;

/**
 * How an aggregation's parts are cut into stripes, which threads claim in order. A table of many
 * groups is costly to fill. So the threads fill just one from the head of the input and then read a
 * {@link SharedTail}, or else each gets but one stripe.
 */
final class Division {
  /** Without groups a stripe's state is tiny, so there can be more stripes than threads. */
  private static final int UNGROUPED_STRIPES = 32;

  private static final int MAX_STRIPES_A_THREAD = 16;

  /** Beside this many rows of a group, to start it anew and merge it costs next to nothing. */
  private static final int ROWS_A_MERGE = 1024;

  /** So many groups are cheap to merge, however far the guess at the rows is off. */
  private static final int FEW_GROUPS = 4096;

  /** A head with so many rows for each group has met nearly all groups. */
  private static final int HEAD_ROWS_A_GROUP = 8;

  /** With fewer rows for each group, most of the input would go into the head. */
  private static final int ROWS_FOR_A_TAIL = 12;

  /** A thread's share of a tail is at least so many stripes. */
  private static final int TAIL_STRIPES_A_THREAD = 4;

  private final CompiledAggregate aggregate;
  private final int parts;
  private final int threads;

  Division(CompiledAggregate aggregate, int parts) {
    this.aggregate = aggregate;
    this.parts = parts;
    this.threads = aggregate.context.threads().count();
  }

  /**
   * Stripes of so many parts, each to be aggregated on its own.
   *
   * @param manyGroups whether groups are known to be many, whatever the plan guesses
   */
  Stripes stripes(int count, boolean manyGroups) {
    if (manyGroups || aggregate.calls.stream().anyMatch(CompiledCall::holdsRows)) {
      return new Stripes(count, threads, 1);
    } else if (aggregate.keys.isEmpty()) {
      return new Stripes(count, UNGROUPED_STRIPES, UNGROUPED_STRIPES / 4);
    }
    int each = stripesAThread();
    return new Stripes(count, threads * each, each);
  }

  private int stripesAThread() {
    Plan.Aggregate plan = aggregate.plan;
    if (threads == 1 || plan.groups() > FEW_GROUPS) {
      return 1;
    }
    double rows = plan.rows() / plan.groups() / threads;
    return (int) Math.max(1, Math.min(rows / ROWS_A_MERGE, MAX_STRIPES_A_THREAD));
  }

  /**
   * The part at which a shared tail should start, or 0 if none would pay. The parts are taken to be
   * full, since a head that is too short is found out and made longer.
   */
  int firstTail() {
    Plan.Aggregate plan = aggregate.plan;
    return threads > 1
            && !aggregate.keys.isEmpty()
            && plan.rows() >= ROWS_FOR_A_TAIL * plan.groups()
            && aggregate.takesAnyOrder()
        ? tailFrom(HEAD_ROWS_A_GROUP * plan.groups() / Vector.CHUNK_ROWS, 0)
        : 0;
  }

  /**
   * The same, once the tail after a head of so many parts met too many strays. If groups are
   * equally likely, a share {@code exp(-n)} of rows stray from a head with n rows a group.
   */
  int nextTail(int head, double strayShare, int done) {
    return strayShare < 1 ? tailFrom(head * (HEAD_ROWS_A_GROUP / -Math.log(strayShare)), done) : 0;
  }

  private int tailFrom(double head, int done) {
    double start = done + threads * Math.max(1, Math.ceil((head - done) / threads));
    return start <= parts / 2.0 ? (int) start : 0;
  }

  /**
   * The bounds of a tail's stripes. The first are short, so that a tail that does not pay ends
   * soon, and so are the last, so that the threads end together.
   */
  int[] tail(int first) {
    int longest = (parts - first) / (TAIL_STRIPES_A_THREAD * threads);
    IntStream.Builder starts = IntStream.builder();
    for (int start = first; start < parts; ) {
      starts.add(start);
      int nearestEnd = Math.min(start - first, (parts - start) / 2);
      start += Math.max(1, Math.min(longest, nearestEnd / threads));
    }
    return starts.add(parts).build().toArray();
  }
}
