package dev.tertium.compiler.internal.batch;

import dev.tertium.compiler.internal.bind.Names;
import dev.tertium.compiler.internal.bind.Scope;
import dev.tertium.compiler.internal.syntax.Name;
import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.compiler.internal.tree.Trees;
import dev.tertium.storage.Field;
import dev.tertium.storage.Schema;
import dev.tertium.storage.internal.SqlStates;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The fields of one schema. Inputs are numbered in order of first use. */
final class SchemaScope implements Scope {
  private final Schema schema;
  private final List<InputColumn> inputs = new ArrayList<>();
  private final Map<Place, Expr.Input> known = new HashMap<>();

  /** A field's index among the children of an input, or of the schema where that is -1. */
  private record Place(int parent, int index) {}

  SchemaScope(Schema schema) {
    this.schema = schema;
  }

  @Override
  public Resolved resolve(List<Name> parts) {
    Name name = parts.get(0);
    int index = Names.find("column", name.text(), name.quoted(), schema.fields(), Field::name);
    if (index < 0) {
      List<String> names = schema.fields().stream().map(Field::name).toList();
      throw Names.unknown(SqlStates.UNDEFINED_COLUMN, "column", name.text(), names);
    }
    Expr input =
        known.computeIfAbsent(
            new Place(-1, index), place -> add(index, List.of(schema.field(index))));
    return new Resolved(input, 1);
  }

  @Override
  public @Nullable Expr child(Expr parent, Name key) {
    Field field = field(parent);
    if (field == null) {
      return null;
    }
    int number = ((Expr.Input) parent).index();
    InputColumn outer = inputs.get(number);
    List<Field> children = field.children();
    int index = Names.find("key", key.text(), key.quoted(), children, Field::name);
    if (index < 0) {
      return null;
    }
    List<Field> path = new ArrayList<>(outer.path());
    path.add(children.get(index));
    return known.computeIfAbsent(new Place(number, index), place -> add(outer.column(), path));
  }

  @Override
  public @Nullable Field field(Expr value) {
    if (!(value instanceof Expr.Input input)) {
      return null;
    }
    List<Field> path = inputs.get(input.index()).path();
    return path.get(path.size() - 1);
  }

  private Expr.Input add(int column, List<Field> path) {
    Field field = path.get(path.size() - 1);
    boolean nested = path.size() > 1;
    String name =
        nested ? path.stream().map(Field::name).collect(Collectors.joining(".")) : field.name();
    Expr.Input input =
        new Expr.Input(inputs.size(), field.type(), nested || field.nullable(), name);
    inputs.add(new InputColumn(input, column, List.copyOf(path)));
    return input;
  }

  /** The columns that a tree bound in this scope reads, in order of their inputs' indexes. */
  List<InputColumn> readBy(Expr tree) {
    Set<Expr.Input> read = Trees.inputs(tree);
    return inputs.stream().filter(column -> read.contains(column.input())).toList();
  }
}
