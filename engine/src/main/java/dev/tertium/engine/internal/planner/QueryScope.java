package dev.tertium.engine.internal.planner;

import dev.tertium.compiler.internal.bind.Binder;
import dev.tertium.compiler.internal.bind.Names;
import dev.tertium.compiler.internal.bind.Scope;
import dev.tertium.compiler.internal.syntax.Expression;
import dev.tertium.compiler.internal.syntax.Name;
import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.compiler.internal.tree.Trees;
import dev.tertium.engine.internal.logical.Columns;
import dev.tertium.engine.internal.plan.AggregateCall;
import dev.tertium.runtime.internal.kernel.Comparison;
import dev.tertium.storage.Field;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.SqlStates;
import dev.tertium.storage.internal.document.Documents;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Binds the expressions of one query: its own columns, outer ones, aggregates and subqueries. */
final class QueryScope implements Scope {
  private final Planning planning;
  private final Namespace namespace;
  private final Surroundings around;
  private final Aggregates aggregates;

  /** Where each column was last named, for errors that are found after binding. */
  private final Map<Integer, Integer> positions = new HashMap<>();

  /** The clause that is being bound, if it may hold no aggregate. */
  private @Nullable String forbidsAggregates = "FROM";

  private int references;

  QueryScope(Planning planning, Namespace namespace, Surroundings around) {
    this.planning = planning;
    this.namespace = namespace;
    this.around = around;
    this.aggregates = new Aggregates(planning.columns());
  }

  Namespace namespace() {
    return namespace;
  }

  Aggregates aggregates() {
    return aggregates;
  }

  /** A binder for the select list, HAVING or ORDER BY. It serves until another is asked for. */
  Binder withAggregates() {
    forbidsAggregates = null;
    return planning.binder().in(this);
  }

  /** A binder for a clause that may hold no aggregate. It serves until another is asked for. */
  Binder clause(String name) {
    forbidsAggregates = name;
    return planning.binder().in(this);
  }

  Expr condition(Expression condition, String clause) {
    return clause(clause).condition(condition, clause);
  }

  /** How often a name has been found among this query's own columns. */
  int references() {
    return references;
  }

  int positionOf(Expr.Input column) {
    return positions.getOrDefault(column.index(), -1);
  }

  /** The value of a column that was not reached through a name, such as one of {@code *}. */
  Expr read(Namespace.Slot slot, int position) {
    return planning
        .binder()
        .coercions()
        .emptyAsNull(found(slot.value().get(), 1, position).value());
  }

  @Override
  public Resolved resolve(List<Name> parts) {
    for (QueryScope level = this; level != null; level = level.around.scope()) {
      Resolved found = level.findColumn(parts);
      if (found != null) {
        return found;
      }
    }
    Name first = parts.get(0);
    List<String> known = new ArrayList<>();
    for (QueryScope level = this; level != null; level = level.around.scope()) {
      Namespace.Range range = level.namespace.range(first);
      if (range != null) {
        return level.found(range.document().value().get(), 1, first.position());
      }
      known.addAll(Namespace.names(level.namespace.slots()));
      if (parts.size() > 1) {
        level.namespace.ranges().forEach(other -> known.add(other.name()));
      }
    }
    SqlException unknown =
        parts.size() == 1
            ? Names.unknown(SqlStates.UNDEFINED_COLUMN, "column", first.text(), known)
            : Names.unknown(SqlStates.UNDEFINED_TABLE, "table or column", first.text(), known);
    throw unknown.atPosition(first.position());
  }

  /** In {@code a.b}, a table a with a column b comes before a column a with a key b. */
  private @Nullable Resolved findColumn(List<Name> parts) {
    Name first = parts.get(0);
    Namespace.Range range = parts.size() > 1 ? namespace.range(first) : null;
    Namespace.Slot qualified = range == null ? null : Namespace.find(range.slots(), parts.get(1));
    if (qualified != null) {
      return found(qualified.value().get(), 2, first.position());
    }
    Namespace.Slot slot = Namespace.find(namespace.slots(), first);
    Expr value = slot == null ? null : slot.value().get();
    if (value != null && (parts.size() == 1 || hasKeys(value) || !namesTable(first))) {
      return found(value, 1, first.position());
    }
    if (range != null && Documents.isFull(range.slots().size())) {
      return found(range.document().value().get(), 1, first.position());
    }
    if (range != null) {
      Name column = parts.get(1);
      List<String> known = Namespace.names(range.slots());
      throw Names.unknown(SqlStates.UNDEFINED_COLUMN, "column", column.text(), known)
          .atPosition(column.position());
    }
    return null;
  }

  private static boolean hasKeys(Expr value) {
    return value.type().equals(SqlType.JSON) || value.type().equals(SqlType.VARIANT);
  }

  private boolean namesTable(Name name) {
    QueryScope outer = around.scope();
    return namespace.range(name) != null || (outer != null && outer.namesTable(name));
  }

  private Resolved found(Expr value, int parts, int position) {
    references++;
    Trees.inputs(value).forEach(column -> positions.put(column.index(), position));
    return new Resolved(value, parts);
  }

  @Override
  public @Nullable Expr child(Expr parent, Name key) {
    Columns.Origin origin = planning.columns().origin(parent);
    if (origin == null) {
      return null;
    }
    int index = Names.find("key", key.text(), key.quoted(), origin.field().children(), Field::name);
    Expr.Input child = index < 0 ? null : origin.child().apply(index);
    if (child != null) {
      positions.put(child.index(), key.position());
    }
    return child;
  }

  @Override
  public @Nullable Field field(Expr value) {
    Columns.Origin origin = planning.columns().origin(value);
    return origin == null ? null : origin.field();
  }

  @Override
  public @Nullable Expr intercept(Expression node, Binder binder) {
    if (node instanceof Expression.Subquery subquery) {
      return subquery(subquery, false, binder);
    } else if (node instanceof Expression.Compare compare
        && compare.left() instanceof Expression.Row row
        && compare.right() instanceof Expression.ScalarQuery scalar) {
      return planning.subqueries().bindRow(compare.operator(), row, plan(scalar), binder);
    } else if (node instanceof Expression.Not not
        && not.operand() instanceof Expression.QuantifiedQuery quantified) {
      return new Expr.Not(subquery(quantified, true, binder));
    }
    return node instanceof Expression.Call call && Aggregates.isAggregate(call)
        ? aggregate(call, binder)
        : null;
  }

  private Rows plan(Expression.Subquery subquery) {
    return new QueryPlanner(planning, new Surroundings(this, around.withQueries()))
        .plan(subquery.query());
  }

  private Expr subquery(Expression.Subquery subquery, boolean negated, Binder binder) {
    Rows rows = plan(subquery);
    if (subquery instanceof Expression.QuantifiedQuery quantified
        && quantified.all() != negated
        && quantified.operator() == (negated ? Comparison.EQUAL : Comparison.NOT_EQUAL)
        && rows.canHoldNull()) {
      binder.warn(
          "NULL_003",
          "NOT IN is never TRUE once the subquery gives a NULL;"
              + " use NOT EXISTS, or add IS NOT NULL to the subquery",
          subquery.position());
    }
    return planning.subqueries().bind(subquery, rows, binder);
  }

  /** An aggregate belongs to the innermost query whose columns it reads. */
  private Expr aggregate(Expression.Call call, Binder binder) {
    Map<QueryScope, Integer> before = new LinkedHashMap<>();
    for (QueryScope level = this; level != null; level = level.around.scope()) {
      before.put(level, level.references);
    }
    String clause = forbidsAggregates;
    forbidsAggregates = "the arguments of an aggregate";
    AggregateCall bound;
    try {
      bound = Aggregates.bind(call, binder);
    } finally {
      forbidsAggregates = clause;
    }
    QueryScope owner =
        before.entrySet().stream()
            .filter(level -> level.getKey().references != level.getValue())
            .map(Map.Entry::getKey)
            .findFirst()
            .orElse(this);
    if (owner.forbidsAggregates != null) {
      throw Aggregates.misplaced(owner.forbidsAggregates, call.position());
    }
    return owner.aggregates.add(bound);
  }
}
