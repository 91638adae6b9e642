package dev.tertium.engine.internal.write;

import dev.tertium.compiler.internal.bind.Names;
import dev.tertium.compiler.internal.bind.Scope;
import dev.tertium.compiler.internal.syntax.Name;
import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.engine.internal.plan.ColumnPath;
import dev.tertium.storage.Field;
import dev.tertium.storage.Schema;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.internal.SqlStates;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The columns of one table, as its constraints and indexes see them. */
final class TableScope implements Scope {
  private final String table;
  private final Schema schema;
  private final boolean typedChildren;
  private final List<ColumnPath> inputs = new ArrayList<>();

  TableScope(String table, Schema schema, boolean typedChildren) {
    this.table = table;
    this.schema = schema;
    this.typedChildren = typedChildren;
  }

  /** The index of the column that a name means. */
  static int column(Schema schema, Name name) {
    try {
      int index = find(schema.fields(), name);
      if (index < 0) {
        List<String> known = schema.fields().stream().map(Field::name).toList();
        throw Names.unknown(SqlStates.UNDEFINED_COLUMN, "column", name.text(), known);
      }
      return index;
    } catch (SqlException e) {
      throw e.atPosition(name.position());
    }
  }

  /** The indexes of the columns that a list names, each of which it may name once. */
  static List<Integer> columns(Schema schema, List<Name> names, String stateIfRepeated) {
    Set<Integer> indexes = new LinkedHashSet<>();
    for (Name name : names) {
      if (!indexes.add(column(schema, name))) {
        throw new SqlException(
                stateIfRepeated, "column " + Names.quote(name.text()) + " is named more than once")
            .atPosition(name.position());
      }
    }
    return List.copyOf(indexes);
  }

  private static int find(List<Field> fields, Name name) {
    return Names.find("column", name.text(), name.quoted(), fields, Field::name);
  }

  /** The column of each {@link Expr.Input} that the scope has given out. */
  List<ColumnPath> inputs() {
    return inputs;
  }

  @Override
  public Resolved resolve(List<Name> parts) {
    int qualifiers =
        parts.size() > 1 && parts.get(0).matches(table) && find(schema.fields(), parts.get(1)) >= 0
            ? 1
            : 0;
    return new Resolved(
        input(ColumnPath.of(column(schema, parts.get(qualifiers)))), qualifiers + 1);
  }

  @Override
  public @Nullable Expr child(Expr parent, Name key) {
    if (!typedChildren || !(parent instanceof Expr.Input input)) {
      return null;
    }
    ColumnPath path = inputs.get(input.index());
    int index = find(path.field(schema).children(), key);
    return index < 0 ? null : input(path.child(index));
  }

  @Override
  public @Nullable Field field(Expr value) {
    return typedChildren && value instanceof Expr.Input input
        ? inputs.get(input.index()).field(schema)
        : null;
  }

  /** Every input may be NULL: a rule must hold its own against rows that break another. */
  private Expr input(ColumnPath path) {
    inputs.add(path);
    Field field = path.field(schema);
    return new Expr.Input(inputs.size() - 1, field.type(), true, field.name());
  }
}
