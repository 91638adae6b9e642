package dev.tertium.engine.internal.logical;

import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.compiler.internal.tree.Trees;
import dev.tertium.engine.internal.catalog.StoredTable;
import dev.tertium.engine.internal.plan.ColumnPath;
import dev.tertium.storage.Field;
import dev.tertium.storage.SqlType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Numbers the columns of one statement, and knows which of them are stored in a table. */
public final class Columns {
  /**
   * The stored column whose values a column has.
   *
   * @param scan the operator that reads it, or null once it has passed through a projection
   * @param parent the number of the column that it is nested in, or -1
   * @param child gives the column of a nested field, by its index among the field's children
   */
  public record Origin(
      StoredTable table,
      ColumnPath path,
      Node.@Nullable Scan scan,
      int parent,
      IntFunction<Expr.@Nullable Input> child) {
    public Field field() {
      return path.field(table.schema());
    }
  }

  private final List<@Nullable Origin> origins = new ArrayList<>();

  public int count() {
    return origins.size();
  }

  public Expr.Input create(String name, SqlType type, boolean nullable) {
    origins.add(null);
    return new Expr.Input(origins.size() - 1, type, nullable, name);
  }

  /** A new column for the values of an expression. */
  public Expr.Input create(String name, Expr value) {
    return create(name, value.type(), Trees.canBeNull(value));
  }

  public @Nullable Origin origin(Expr expr) {
    return expr instanceof Expr.Input input ? origins.get(input.index()) : null;
  }

  /** The number of the column that this one is nested in, or -1. */
  public int parent(int column) {
    Origin origin = origins.get(column);
    return origin == null ? -1 : origin.parent();
  }

  /** The column of a scan at a path, which the scan reads from now on. */
  public Expr.Input read(Node.Scan scan, ColumnPath path, String name) {
    return read(scan, path, name, -1);
  }

  private Expr.Input read(Node.Scan scan, ColumnPath path, String name, int parent) {
    int known = scan.paths().indexOf(path);
    if (known >= 0) {
      return scan.columns().get(known);
    }
    Field field = path.field(scan.table().schema());
    Expr.Input column = create(name, field.type(), field.nullable() || parent >= 0);
    scan.columns().add(column);
    scan.paths().add(path);
    IntFunction<Expr.@Nullable Input> child =
        i -> read(scan, path.child(i), name + "." + field.children().get(i).name(), column.index());
    origins.set(column.index(), new Origin(scan.table(), path, scan, parent, child));
    return column;
  }

  /**
   * A projection with a new column for each value.
   *
   * @param open whether nested fields of the values may be added to it later, so that a query above
   *     reads them as their own columns
   */
  public Node.Project project(Node input, List<String> names, List<Expr> values, boolean open) {
    Node.Project project = new Node.Project(input, new ArrayList<>(), new ArrayList<>());
    for (int i = 0; i < values.size(); i++) {
      add(project, names.get(i), values.get(i), -1, open);
    }
    return project;
  }

  /** A column of the projection that is never NULL, which it has from now on. */
  public Expr.Input marker(Node.Project project) {
    int known = project.expressions().indexOf(Expr.Literal.TRUE);
    return known >= 0
        ? project.columns().get(known)
        : add(project, "present", Expr.Literal.TRUE, -1, false);
  }

  private Expr.Input add(Node.Project project, String name, Expr value, int parent, boolean open) {
    Expr.Input column = create(name, value);
    project.columns().add(column);
    project.expressions().add(value);
    Origin below = origin(value);
    if (below != null) {
      Map<Integer, Expr.Input> added = new HashMap<>(0);
      IntFunction<Expr.@Nullable Input> child =
          i -> {
            Expr.Input nested = open ? below.child().apply(i) : null;
            return nested == null
                ? null
                : added.computeIfAbsent(
                    i, unused -> add(project, nested.name(), nested, column.index(), true));
          };
      origins.set(column.index(), new Origin(below.table(), below.path(), null, parent, child));
    }
    return column;
  }
}
