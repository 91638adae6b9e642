package dev.tertium.engine.internal.planner;

import org.jspecify.annotations.Nullable;

/**
 * What a query sees of the statement around it.
 *
 * @param scope the columns of enclosing queries, or null at the top
 */
record Surroundings(@Nullable QueryScope scope, WithQueries withQueries) {
  static final Surroundings TOP = new Surroundings(null, WithQueries.NONE);
}
