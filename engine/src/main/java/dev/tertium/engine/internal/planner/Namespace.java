package dev.tertium.engine.internal.planner;

import dev.tertium.compiler.internal.bind.Names;
import dev.tertium.compiler.internal.syntax.Name;
import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.engine.internal.logical.Conditions;
import dev.tertium.engine.internal.logical.Node;
import dev.tertium.storage.internal.SqlStates;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The names that a FROM clause makes visible.
 *
 * @param slots what a name without a table can mean, in the order of {@code *}
 */
record Namespace(List<Namespace.Range> ranges, List<Namespace.Slot> slots) {
  static final Namespace EMPTY = new Namespace(List.of(), List.of());

  /** A column. A table's column is read only once its value has been asked for. */
  record Slot(String table, String name, Supplier<Expr> value) {
    String qualifiedName() {
      return table.isEmpty() ? name : table + "." + name;
    }

    Slot nullable() {
      return new Slot(table, name, () -> Conditions.substitute(value.get(), Conditions::nullable));
    }
  }

  /**
   * A table under the name by which the query knows it.
   *
   * @param document each row as JSON
   */
  record Range(String name, List<Slot> slots, Slot document) {
    Range nullable() {
      List<Slot> changed = slots.stream().map(Slot::nullable).toList();
      return new Range(name, changed, document.nullable());
    }
  }

  /** A table with no name has columns, but cannot be referred to itself. */
  static Namespace of(Range range) {
    return new Namespace(range.name().isEmpty() ? List.of() : List.of(range), range.slots());
  }

  static Namespace of(
      String table, List<String> names, List<? extends Expr> values, Supplier<Expr> document) {
    List<Slot> slots = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      Expr value = values.get(i);
      slots.add(new Slot(table, names.get(i), () -> value));
    }
    return of(new Range(table, slots, new Slot("", table, document)));
  }

  /** These names and then the other's. */
  Namespace and(Namespace other, int position) {
    for (Range added : other.ranges) {
      for (Range range : ranges) {
        if (range.name().equals(added.name())) {
          throw Planning.error(
              SqlStates.DUPLICATE_ALIAS,
              "table name " + Names.quote(added.name()) + " is given more than once",
              position);
        }
      }
    }
    return new Namespace(Node.concat(ranges, other.ranges), Node.concat(slots, other.slots));
  }

  /** As seen above an outer join that can fill these columns with NULL. */
  Namespace nullable() {
    return new Namespace(
        ranges.stream().map(Range::nullable).toList(), slots.stream().map(Slot::nullable).toList());
  }

  @Nullable Range range(Name name) {
    int found =
        Planning.at(
            name.position(),
            () -> Names.find("table", name.text(), name.quoted(), ranges, Range::name));
    return found < 0 ? null : ranges.get(found);
  }

  static @Nullable Slot find(List<Slot> slots, Name name) {
    List<Integer> found = Names.matches(name.text(), name.quoted(), slots, Slot::name);
    if (found.size() > 1) {
      List<String> matches = found.stream().map(slots::get).map(Slot::qualifiedName).toList();
      throw Names.ambiguous("column", name.text(), matches).atPosition(name.position());
    }
    return found.isEmpty() ? null : slots.get(found.get(0));
  }

  static List<String> names(List<Slot> slots) {
    return slots.stream().map(Slot::name).toList();
  }
}
