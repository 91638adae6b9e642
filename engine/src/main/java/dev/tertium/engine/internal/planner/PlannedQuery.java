package dev.tertium.engine.internal.planner;

import dev.tertium.compiler.Warning;
import dev.tertium.engine.internal.plan.Plan;
import dev.tertium.storage.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A query that is ready to run.
 *
 * @param parameterCount the room that the plan needs for the values that it binds
 * @param speculative whether a failure of this plan need not be the query's: see {@link
 *     Speculation}
 */
public record PlannedQuery(
    Plan plan, Schema schema, int parameterCount, List<Warning> warnings, boolean speculative) {
  public @Nullable Object[] parameters() {
    return new Object[parameterCount];
  }
}
