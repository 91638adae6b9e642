package dev.tertium.engine.internal.planner;

import dev.tertium.compiler.internal.bind.Names;
import dev.tertium.compiler.internal.syntax.Name;
import dev.tertium.compiler.internal.syntax.Query;
import dev.tertium.engine.internal.logical.Node;
import dev.tertium.engine.internal.logical.Operators;
import dev.tertium.engine.internal.logical.SharedQuery;
import dev.tertium.storage.internal.SqlStates;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The WITH queries that are in reach, innermost first. */
record WithQueries(List<WithQueries.Entry> entries, @Nullable WithQueries outer) {
  static final WithQueries NONE = new WithQueries(List.of(), null);

  /** {@code use} gives the operator for one more reference. */
  record Entry(String name, Rows rows, Supplier<Node> use) {}

  /** Plans the definitions of a WITH clause, each of which sees those before it. */
  static WithQueries define(Planning planning, Query.With with, Surroundings around) {
    WithQueries defined = new WithQueries(new ArrayList<>(), around.withQueries());
    for (Query.Definition definition : with.definitions()) {
      Name name = definition.name();
      if (defined.entries.stream().anyMatch(entry -> entry.name().equals(name.text()))) {
        throw Planning.error(
            SqlStates.DUPLICATE_ALIAS,
            "WITH query name " + Names.quote(name.text()) + " is given more than once",
            name.position());
      }
      Rows rows =
          new QueryPlanner(planning, new Surroundings(around.scope(), defined))
              .plan(definition.query());
      List<String> names = Rows.rename(rows.names(), name, definition.columns());
      // What reads an enclosing row differs from row to row, so it is planned at each use.
      Supplier<Node> use =
          Operators.outerColumns(rows.node()).isEmpty()
              ? new SharedQuery(name.text(), rows.node())::use
              : rows::node;
      Rows named = new Rows(rows.node(), names, rows.columns(), rows.values());
      defined.entries.add(new Entry(name.text(), named, use));
    }
    return defined;
  }

  @Nullable Entry find(Name name) {
    for (WithQueries level = this; level != null; level = level.outer) {
      int found = Names.find("table", name.text(), name.quoted(), level.entries, Entry::name);
      if (found >= 0) {
        return level.entries.get(found);
      }
    }
    return null;
  }
}
