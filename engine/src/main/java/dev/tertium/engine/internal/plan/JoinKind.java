package dev.tertium.engine.internal.plan;

/** What a join makes of the right rows that match a left row. */
public enum JoinKind {
  INNER,
  LEFT,
  RIGHT,
  FULL,
  /** As LEFT, but a second match is an error: a scalar subquery. */
  SINGLE,
  /** The left rows that have a match. */
  SEMI,
  /** The left rows that have none. */
  ANTI,
  /** Each left row, with the three-valued OR of the test over its matches. FALSE without any. */
  MARK,
  /** The left rows whose mark would be FALSE: NOT IN. */
  NULL_AWARE_ANTI
}
