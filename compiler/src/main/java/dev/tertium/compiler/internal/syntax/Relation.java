package dev.tertium.compiler.internal.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** An item of a FROM clause. */
public sealed interface Relation {
  int position();

  /** {@code AS name (columns)}. */
  record Alias(Name name, List<Name> columns) {}

  record Named(Name name, @Nullable Alias alias) implements Relation {
    @Override
    public int position() {
      return name.position();
    }
  }

  /** {@code FROM 'orders.jsonl'}. */
  record File(String path, @Nullable Alias alias, int position) implements Relation {}

  record Derived(Query query, boolean lateral, @Nullable Alias alias, int position)
      implements Relation {}

  record Unnest(Expression array, boolean ordinality, @Nullable Alias alias, int position)
      implements Relation {}

  /** Has one of {@code on}, {@code using} and {@code natural}, unless it is a CROSS join. */
  record Join(
      Kind kind,
      Relation left,
      Relation right,
      @Nullable Expression on,
      List<Name> using,
      boolean natural,
      int position)
      implements Relation {
    public enum Kind {
      INNER,
      LEFT,
      RIGHT,
      FULL,
      CROSS
    }
  }
}
