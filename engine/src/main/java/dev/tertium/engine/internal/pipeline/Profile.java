package dev.tertium.engine.internal.pipeline;

import dev.tertium.engine.internal.plan.Plan;
import java.util.IdentityHashMap;

/** What EXPLAIN ANALYZE learns of each operator. Any thread may add to it. */
public final class Profile {
  private final IdentityHashMap<Plan, Counters> operators = new IdentityHashMap<>();

  public synchronized Counters of(Plan plan) {
    return operators.computeIfAbsent(plan, unused -> new Counters());
  }
}
