package dev.tertium.engine.internal.plan;

import java.util.List;

/**
 * What a scan's filter demands of one top-level column. Values are lane values of the column's lane
 * and scale, and never null. A column may have several restrictions.
 */
public sealed interface Restriction {
  int column();

  /** The column equals one of the values, which may repeat. With none, no row qualifies. */
  record OneOf(int column, List<Object> values) implements Restriction {}

  record Above(int column, Object bound, boolean inclusive) implements Restriction {}

  record Below(int column, Object bound, boolean inclusive) implements Restriction {}

  record IsNull(int column) implements Restriction {}
}
