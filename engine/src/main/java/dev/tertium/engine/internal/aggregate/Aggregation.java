package dev.tertium.engine.internal.aggregate;

import dev.tertium.engine.internal.pipeline.Block;
import dev.tertium.engine.internal.pipeline.Context;
import dev.tertium.engine.internal.pipeline.Demand;
import dev.tertium.engine.internal.pipeline.OrderKeys;
import dev.tertium.engine.internal.pipeline.Pipeline;
import dev.tertium.engine.internal.pipeline.Stripes;
import dev.tertium.engine.internal.pipeline.Threads;
import dev.tertium.engine.internal.plan.Plan;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Groups and aggregates. The input is cut into stripes of neighbouring parts, each aggregated on
 * its own and then merged in order, so no result depends on how the threads were scheduled.
 */
public final class Aggregation {
  private final CompiledAggregate aggregate;
  private final Threads threads;
  private final Pipeline input;
  private final Division division;

  /** How many parts have been read, and all that they gave. */
  private int done;

  private @Nullable Stripe all;

  private Aggregation(CompiledAggregate aggregate) {
    this.aggregate = aggregate;
    this.threads = aggregate.context.threads();
    this.input = aggregate.context.open(aggregate.plan.input(), aggregate.demand());
    this.division = new Division(aggregate, input.parts());
  }

  public static Pipeline open(Plan.Aggregate plan, Demand demand, Context context) {
    return open(plan, plan, demand, context);
  }

  /** {@code shown} is the operator that EXPLAIN shows for this work. */
  static Pipeline open(Plan.Aggregate plan, Plan shown, Demand demand, Context context) {
    return new Aggregation(new CompiledAggregate(plan, shown, demand, context)).run().results();
  }

  private Stripe run() {
    if (input.parts() == 0) {
      return new Stripe(aggregate, new OrderKeys());
    }
    for (int first = division.firstTail(); first > 0; ) {
      Stripe head = read(new Stripes(first - done, threads.count(), 1));
      resume();
      SharedTail tail = new SharedTail(aggregate, head, division.tail(first));
      done = tail.read(input);
      if (done == input.parts()) {
        aggregate.note(() -> "shared tail");
        return head;
      }
      resume();
      aggregate.note(() -> "tail given up");
      first = division.nextTail(first, tail.strayShare(), done);
    }
    return read(division.stripes(input.parts() - done, done > 0));
  }

  private void resume() {
    Objects.requireNonNull(Objects.requireNonNull(all).groups).resume(threads);
  }

  /** Reads on in stripes of their own, of which the first continues what has been read. */
  private Stripe read(Stripes cut) {
    Stripe[] stripes = new Stripe[cut.count()];
    // With no groups and no order to keep, a thread needs but one state for all its stripes.
    boolean isOneTotal = aggregate.keys.isEmpty() && aggregate.takesAnyOrder();
    threads.forEach(
        stripes.length,
        worker -> {
          Feed feed = new Feed(aggregate, input, worker);
          Stripe own = isOneTotal ? feed.newStripe() : null;
          return index -> {
            Stripe given = index == 0 && all != null ? all : own;
            stripes[index] = given == null ? feed.newStripe() : given;
            int from = done + cut.start(index);
            fill(stripes[index], feed, index == 0 ? 0 : from, from, done + cut.start(index + 1));
          };
        });
    done += cut.parts();
    all = Stripe.mergeAll(Arrays.stream(stripes).distinct().toList(), threads);
    return all;
  }

  /** The stripe already has the parts from {@code first} up to {@code from}. */
  private static void fill(Stripe stripe, Feed feed, int first, int from, int end) {
    Consumer<Block> sink = block -> feed.add(block, stripe);
    for (int part = from; part < end; part++) {
      feed.read(part, end, sink);
      if (stripe.groups != null) {
        stripe.groups.forecast(part + 1 - first, end - first);
      }
    }
  }
}
