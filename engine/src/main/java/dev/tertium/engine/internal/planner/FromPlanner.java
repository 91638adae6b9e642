package dev.tertium.engine.internal.planner;

import dev.tertium.compiler.internal.bind.Binder;
import dev.tertium.compiler.internal.bind.Conversion;
import dev.tertium.compiler.internal.bind.Literals;
import dev.tertium.compiler.internal.bind.Scope;
import dev.tertium.compiler.internal.syntax.Expression;
import dev.tertium.compiler.internal.syntax.Name;
import dev.tertium.compiler.internal.syntax.Relation;
import dev.tertium.compiler.internal.syntax.Relation.Alias;
import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.engine.internal.catalog.StoredTable;
import dev.tertium.engine.internal.logical.Columns;
import dev.tertium.engine.internal.logical.Node;
import dev.tertium.engine.internal.plan.ColumnPath;
import dev.tertium.storage.Field;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.SqlStates;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Plans a FROM clause as it was written. Joins are ordered later. */
final class FromPlanner {
  record From(Node node, Namespace namespace) {}

  private static final From NOTHING = new From(Node.ONE_ROW, Namespace.EMPTY);

  private final Planning planning;
  private final Surroundings around;

  /** Whether EXPLAIN needs the table's name to tell columns apart. */
  private boolean qualified;

  FromPlanner(Planning planning, Surroundings around) {
    this.planning = planning;
    this.around = around;
  }

  From plan(List<Relation> items) {
    if (items.isEmpty()) {
      return NOTHING;
    }
    qualified = around.scope() != null || items.size() > 1 || items.get(0) instanceof Relation.Join;
    From from = item(items.get(0), null);
    for (Relation item : items.subList(1, items.size())) {
      from = item(item, from);
    }
    return from;
  }

  /** Plans an item, and joins it to those {@code before} its comma. */
  private From item(Relation item, @Nullable From before) {
    Deque<Relation.Join> chain = new ArrayDeque<>();
    Relation first = item;
    boolean lateral = false;
    boolean keepsRight = false;
    while (first instanceof Relation.Join join) {
      chain.push(join);
      lateral |= isLateral(join.right());
      keepsRight |=
          join.kind() == Relation.Join.Kind.RIGHT || join.kind() == Relation.Join.Kind.FULL;
      first = join.left();
    }
    // What reads earlier items needs them below it. Inner and left joins can be regrouped so.
    if (before != null && (lateral || isLateral(first)) && !keepsRight) {
      return joinAll(join(before, comma(first)), chain);
    }
    From from = joinAll(single(first), chain);
    return before == null
        ? from
        : new JoinPlanner(planning, around, comma(item)).join(before, from);
  }

  private static boolean isLateral(Relation relation) {
    return relation instanceof Relation.Unnest
        || (relation instanceof Relation.Derived derived && derived.lateral());
  }

  private static Relation.Join comma(Relation right) {
    return new Relation.Join(
        Relation.Join.Kind.CROSS, right, right, null, List.of(), false, right.position());
  }

  private From joinAll(From first, Deque<Relation.Join> chain) {
    From from = first;
    for (Relation.Join join : chain) {
      from = join(from, join);
    }
    return from;
  }

  private From join(From left, Relation.Join join) {
    JoinPlanner planner = new JoinPlanner(planning, around, join);
    if (!isLateral(join.right())) {
      return planner.join(left, item(join.right(), null));
    }
    QueryScope scope = new QueryScope(planning, left.namespace(), around);
    if (join.right() instanceof Relation.Unnest unnest) {
      Expr array = array(unnest, scope);
      return scope.references() == 0
          ? planner.join(left, unnest(Node.ONE_ROW, array, unnest, false))
          : planner.expand(left, unnest(left.node(), array, unnest, planner.isLeft()));
    }
    From right =
        derived((Relation.Derived) join.right(), new Surroundings(scope, around.withQueries()));
    return scope.references() == 0 ? planner.join(left, right) : planner.lateral(left, right);
  }

  private From single(Relation relation) {
    return Planning.at(
        relation.position(),
        () -> {
          if (relation instanceof Relation.Named named) {
            return named(named);
          } else if (relation instanceof Relation.File file) {
            return scan(planning.file(file.path()), stem(file.path()), file.alias());
          } else if (relation instanceof Relation.Derived derived) {
            return derived(derived, around);
          }
          Relation.Unnest unnest = (Relation.Unnest) relation;
          Expr array = array(unnest, new QueryScope(planning, Namespace.EMPTY, around));
          return unnest(Node.ONE_ROW, array, unnest, false);
        });
  }

  /** A file goes by its name without folders and extensions. */
  private static String stem(String path) {
    String name = path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
    return name.indexOf('.') > 0 ? name.substring(0, name.indexOf('.')) : name;
  }

  private From named(Relation.Named named) {
    Name name = named.name();
    WithQueries.Entry with = around.withQueries().find(name);
    if (with == null) {
      StoredTable table = planning.catalog().table(name.text(), name.quoted());
      return scan(table, table.name(), named.alias());
    }
    Rows rows = with.rows();
    List<Expr> values = List.copyOf(rows.columns());
    Node use = planning.columns().project(with.use().get(), rows.names(), values, true);
    return renamed(Rows.of(use), with.name(), named.alias());
  }

  private From scan(StoredTable table, String ownName, @Nullable Alias alias) {
    Node.Scan scan = new Node.Scan(table, new ArrayList<>(), new ArrayList<>());
    String name = alias == null ? ownName : alias.name().text();
    List<String> names = names(table.schema().fields().stream().map(Field::name).toList(), alias);
    String prefix = qualified ? name + "." : "";
    Columns columns = planning.columns();
    List<Namespace.Slot> slots = new ArrayList<>(names.size());
    for (String column : names) {
      int index = slots.size();
      slots.add(
          new Namespace.Slot(
              name, column, () -> columns.read(scan, ColumnPath.of(index), prefix + column)));
    }
    Supplier<Expr> row =
        alias == null || alias.columns().isEmpty()
            ? () -> columns.read(scan, ColumnPath.DOCUMENT, name)
            : () ->
                document(
                    names,
                    slots.stream().map(slot -> slot.value().get()).toList(),
                    columns.read(scan, ColumnPath.ROW_ID, "row id"));
    Namespace.Slot document = new Namespace.Slot("", name, row);
    return new From(scan, Namespace.of(new Namespace.Range(name, slots, document)));
  }

  private From derived(Relation.Derived derived, Surroundings visible) {
    return renamed(new QueryPlanner(planning, visible).plan(derived.query()), "", derived.alias());
  }

  private From renamed(Rows rows, String ownName, @Nullable Alias alias) {
    String name = alias == null ? ownName : alias.name().text();
    List<String> names = names(rows.names(), alias);
    Node.Project project =
        rows.node() instanceof Node.Project own
            ? own
            : planning.columns().project(rows.node(), names, List.copyOf(rows.columns()), false);
    List<Expr.Input> columns = List.copyOf(project.columns().subList(0, names.size()));
    Supplier<Expr> row = () -> document(names, columns, planning.columns().marker(project));
    return new From(project, Namespace.of(name, names, columns, row));
  }

  /** A row as a JSON object. It is NULL where {@code marker} is, as an outer join may make it. */
  private Expr document(List<String> names, List<? extends Expr> values, Expr marker) {
    List<Expression.JsonObject.Member> members = new ArrayList<>();
    for (String name : names) {
      Name index = new Name(Integer.toString(members.size()), true, -1);
      members.add(
          new Expression.JsonObject.Member(
              new Expression.StringLiteral(name, -1), new Expression.Reference(List.of(index))));
    }
    Scope byIndex =
        parts -> new Scope.Resolved(values.get(Integer.parseInt(parts.get(0).text())), 1);
    Expr object =
        planning
            .binder()
            .in(byIndex)
            .value(new Expression.JsonObject(members, false, false, null, -1));
    Expr.When absent = new Expr.When(new Expr.IsNull(marker), Literals.nullOf(object.type()));
    return new Expr.Case(List.of(absent), object, object.type());
  }

  private static List<String> names(List<String> own, @Nullable Alias alias) {
    return alias == null ? own : Rows.rename(own, alias.name(), alias.columns());
  }

  private static Expr array(Relation.Unnest unnest, QueryScope scope) {
    Binder binder = scope.clause("FROM");
    Expr array = binder.untyped(unnest.array());
    if (Literals.isUntyped(array)) {
      return Planning.at(
          unnest.array().position(),
          () -> binder.coercions().convert(array, SqlType.JSON, Conversion.EXPLICIT));
    } else if (!array.type().equals(SqlType.JSON) && !array.type().equals(SqlType.VARIANT)) {
      throw Planning.error(
          SqlStates.UNDEFINED_FUNCTION,
          "UNNEST takes a JSON array, not " + array.type(),
          unnest.array().position());
    }
    return array;
  }

  /** The elements' column has the name of the alias, unless the alias names it. */
  private From unnest(Node input, Expr array, Relation.Unnest unnest, boolean outer) {
    Alias alias = unnest.alias();
    String name = alias == null ? "unnest" : alias.name().text();
    List<String> names =
        names(unnest.ordinality() ? List.of(name, "ordinality") : List.of(name), alias);
    Expr.Input element = planning.columns().create(names.get(0), SqlType.VARIANT, true);
    Expr.Input position = planning.columns().create("ordinality", SqlType.BIGINT, outer);
    List<Expr> values = List.of(element, position);
    Node below = planning.subqueries().attach(input, List.of(array));
    return new From(
        new Node.Unnest(below, array, outer, element, position),
        Namespace.of(name, names, values, () -> document(names, values, position)));
  }
}
