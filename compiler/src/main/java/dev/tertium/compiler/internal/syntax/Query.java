package dev.tertium.compiler.internal.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A query as it was written. */
public sealed interface Query {
  int position();

  /**
   * {@code from} is the comma-separated list, which is empty without a FROM clause. With DISTINCT
   * ON, {@code distinct} is false.
   */
  record Select(
      boolean distinct,
      List<Expression> distinctOn,
      List<Item> items,
      List<Relation> from,
      @Nullable Expression where,
      List<Expression> groupBy,
      @Nullable Expression having,
      int position)
      implements Query {}

  sealed interface Item {}

  record Output(Expression value, @Nullable Name alias) implements Item {}

  /** {@code *} or {@code table.*}. */
  record AllColumns(@Nullable Name table, int position) implements Item {}

  /** The rows are of one length. */
  record Values(List<List<Expression>> rows, int position) implements Query {}

  /** INTERSECT binds more tightly than the others, which group from the left. */
  record SetOperation(Kind kind, boolean all, Query left, Query right, int position)
      implements Query {
    public enum Kind {
      UNION,
      INTERSECT,
      EXCEPT
    }
  }

  /** ORDER BY, LIMIT (or FETCH FIRST) and OFFSET, of which there is at least one. */
  record Ordered(
      Query body, List<SortKey> orderBy, @Nullable Expression limit, @Nullable Expression offset)
      implements Query {
    @Override
    public int position() {
      return body.position();
    }
  }

  /** Stands outside the {@link Ordered} of the same query. */
  record With(List<Definition> definitions, Query body, int position) implements Query {}

  record Definition(Name name, List<Name> columns, Query query) {}
}
