package dev.tertium.compiler.internal.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A statement as it was written. A list of columns is empty where the text gives none. */
public sealed interface Statement {
  record Select(Query query) implements Statement {}

  record Explain(Statement statement, boolean analyze, boolean bytecode) implements Statement {}

  /** {@code value} is the text of a word, string or number, or null for DEFAULT and RESET. */
  record SetOption(Name name, @Nullable String value, int valuePosition) implements Statement {}

  /** Constraints that were written on a column are in {@code constraints} too, in text order. */
  record CreateTable(
      Name name, boolean ifNotExists, List<ColumnDefinition> columns, List<Constraint> constraints)
      implements Statement {}

  /** {@code defaultText} is the source of the default. */
  record ColumnDefinition(
      Name name,
      TypeName type,
      boolean notNull,
      @Nullable Expression defaultValue,
      @Nullable String defaultText) {}

  sealed interface Constraint {
    @Nullable Name name();

    int position();
  }

  record PrimaryKey(@Nullable Name name, List<Name> columns, int position) implements Constraint {}

  record Unique(@Nullable Name name, List<Name> columns, boolean nullsDistinct, int position)
      implements Constraint {}

  /** {@code text} is the condition's source. */
  record Check(@Nullable Name name, Expression condition, String text, int position)
      implements Constraint {}

  record CreateTableAs(Name name, boolean ifNotExists, List<Name> columns, Query query)
      implements Statement {}

  /**
   * A key is a column, as a {@link Expression.Reference}, or any other expression. {@code keyTexts}
   * has the source of each.
   */
  record CreateIndex(
      @Nullable Name name,
      boolean ifNotExists,
      Name table,
      List<SortKey> keys,
      List<String> keyTexts,
      boolean unique,
      boolean nullsDistinct)
      implements Statement {}

  record DropTable(List<Name> names, boolean ifExists) implements Statement {}

  record DropIndex(List<Name> names, boolean ifExists) implements Statement {}

  /** {@code source} is null for DEFAULT VALUES. */
  record Insert(Name table, List<Name> columns, @Nullable Query source) implements Statement {}

  record Update(
      Name table, @Nullable Name alias, List<Assignment> assignments, @Nullable Expression where)
      implements Statement {}

  record Assignment(Name column, Expression value) {}

  /** TRUNCATE arrives as a DELETE with no condition. */
  record Delete(Name table, @Nullable Name alias, @Nullable Expression where)
      implements Statement {}
}
