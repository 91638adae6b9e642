package dev.tertium.compiler.internal.parse;

import dev.tertium.compiler.internal.syntax.Expression;
import dev.tertium.compiler.internal.syntax.Name;
import dev.tertium.compiler.internal.syntax.Statement;
import dev.tertium.compiler.internal.syntax.TypeName;
import dev.tertium.storage.SqlException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads the columns and constraints of CREATE TABLE. JSqlParser would hand back most of a column's
 * constraints as loose words, and a CHECK as text.
 */
final class TableElements {
  private static final Set<String> UNSUPPORTED =
      ReservedWords.setOf(
          "references foreign generated collate deferrable initially include like compression");

  private final Cursor in;
  private final List<Statement.ColumnDefinition> columns = new ArrayList<>();
  private final List<Statement.Constraint> constraints = new ArrayList<>();

  private TableElements(Cursor in) {
    this.in = in;
  }

  static Statement read(Name table, boolean ifNotExists, Cursor in) {
    TableElements elements = new TableElements(in);
    do {
      if (in.atName()) {
        elements.column();
      } else {
        elements.constraint(in.accept("constraint") ? in.name() : null, null);
      }
    } while (in.accept(","));
    if (!in.atEnd()) {
      throw elements.refusal("\",\"");
    }
    return new Statement.CreateTable(table, ifNotExists, elements.columns, elements.constraints);
  }

  private void column() {
    Name name = in.name();
    TypeName type = TypeNames.read(in);
    Set<Boolean> nullability = new HashSet<>();
    Expression defaultValue = null;
    String defaultText = null;
    while (!in.atEnd() && !in.at(",")) {
      Name constraintName = in.accept("constraint") ? in.name() : null;
      int position = in.position();
      if (in.accept("not", "null")) {
        nullability.add(false);
      } else if (in.accept("null")) {
        nullability.add(true);
      } else if (defaultValue == null && in.accept("default")) {
        int start = in.index();
        defaultValue = Connectives.read(in);
        defaultText = in.textSince(start);
      } else {
        constraint(constraintName, name);
      }
      if (nullability.size() > 1) {
        throw SyntaxErrors.malformed("a column cannot be both NULL and NOT NULL", position);
      }
    }
    columns.add(
        new Statement.ColumnDefinition(
            name, type, nullability.contains(false), defaultValue, defaultText));
  }

  /** Reads a constraint on {@code column}, or on the table if that is null. */
  private void constraint(@Nullable Name name, @Nullable Name column) {
    int position = in.position();
    if (in.accept("primary", "key")) {
      constraints.add(new Statement.PrimaryKey(name, keyColumns(column), position));
    } else if (in.accept("unique")) {
      boolean notDistinct = nullsNotDistinct();
      List<Name> key = keyColumns(column);
      notDistinct |= nullsNotDistinct();
      constraints.add(new Statement.Unique(name, key, !notDistinct, position));
    } else if (in.accept("check")) {
      Cursor inside = in.enter("(");
      int start = inside.index();
      Expression condition = Connectives.read(inside);
      inside.expectEnd();
      String text = inside.textSince(start);
      constraints.add(new Statement.Check(name, condition, text, position));
    } else {
      throw refusal(column == null ? "a column or a constraint" : "a constraint");
    }
  }

  private List<Name> keyColumns(@Nullable Name column) {
    return column == null ? in.enter("(").list(Cursor::name) : List.of(column);
  }

  private boolean nullsNotDistinct() {
    return !in.accept("nulls", "distinct") && in.accept("nulls", "not", "distinct");
  }

  private SqlException refusal(String expected) {
    return UNSUPPORTED.contains(in.key())
        ? in.unsupported(in.key().toUpperCase(Locale.ROOT) + " in CREATE TABLE")
        : in.expected(expected);
  }
}
