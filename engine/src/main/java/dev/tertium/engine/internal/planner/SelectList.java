package dev.tertium.engine.internal.planner;

import dev.tertium.compiler.internal.bind.Binder;
import dev.tertium.compiler.internal.bind.Literals;
import dev.tertium.compiler.internal.bind.Names;
import dev.tertium.compiler.internal.syntax.Expression;
import dev.tertium.compiler.internal.syntax.Name;
import dev.tertium.compiler.internal.syntax.Query;
import dev.tertium.compiler.internal.syntax.Step;
import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.engine.internal.logical.Columns;
import dev.tertium.engine.internal.logical.Node;
import dev.tertium.storage.internal.SqlStates;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The bound outputs of a query.
 *
 * @param written each output before it was given a type
 */
record SelectList(List<String> names, List<Expr> values, List<Expr> written) {
  private static final String NO_NAME = "?column?";

  static SelectList bind(List<Query.Item> items, QueryScope scope, Columns columns) {
    SelectList list = new SelectList(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    for (Query.Item item : items) {
      if (item instanceof Query.Output output) {
        Binder binder = scope.withAggregates();
        Expr written = binder.untyped(output.value());
        Name alias = output.alias();
        list.names.add(alias != null ? alias.text() : name(output.value(), written, columns));
        list.values.add(binder.coercions().typed(written));
        list.written.add(written);
      } else {
        Query.AllColumns all = (Query.AllColumns) item;
        for (Namespace.Slot slot : expand(all, scope.namespace())) {
          Expr value = scope.read(slot, all.position());
          list.names.add(slot.name());
          list.values.add(value);
          list.written.add(value);
        }
      }
    }
    return list;
  }

  private static List<Namespace.Slot> expand(Query.AllColumns all, Namespace namespace) {
    Name table = all.table();
    if (table == null) {
      if (namespace.equals(Namespace.EMPTY)) {
        throw Planning.error(
            SqlStates.SYNTAX_ERROR, "SELECT * needs a FROM clause", all.position());
      }
      return namespace.slots();
    }
    Namespace.Range range = namespace.range(table);
    if (range == null) {
      List<String> known = namespace.ranges().stream().map(Namespace.Range::name).toList();
      throw Names.unknown(SqlStates.UNDEFINED_TABLE, "table", table.text(), known)
          .atPosition(table.position());
    }
    return range.slots();
  }

  /** A stored column keeps its own spelling, however the query spelt it. */
  private static String name(Expression written, Expr value, Columns columns) {
    String name = name(written);
    Columns.Origin origin = columns.origin(value);
    return origin != null && origin.field().name().equalsIgnoreCase(name)
        ? origin.field().name()
        : name;
  }

  private static String name(Expression value) {
    if (value instanceof Expression.Reference reference) {
      return reference.parts().get(reference.parts().size() - 1).text();
    } else if (value instanceof Expression.Access access) {
      String name = name(access.base());
      for (Step step : access.steps()) {
        name = step instanceof Step.Key key ? key.name().text() : name;
      }
      return name;
    } else if (value instanceof Expression.Call call) {
      return call.name();
    } else if (value instanceof Expression.Cast cast) {
      String name = name(cast.operand());
      return name.equals(NO_NAME)
          ? cast.type().type().kind().name().toLowerCase(Locale.ROOT)
          : name;
    } else if (value instanceof Expression.JsonPathCall call) {
      return "json_" + call.kind().name().toLowerCase(Locale.ROOT);
    } else if (value instanceof Expression.ScalarQuery scalar) {
      return name(scalar.query());
    } else if (value instanceof Expression.Case) {
      return "case";
    }
    return value instanceof Expression.Exists ? "exists" : NO_NAME;
  }

  private static String name(Query query) {
    if (query instanceof Query.Ordered ordered) {
      return name(ordered.body());
    } else if (query instanceof Query.With with) {
      return name(with.body());
    } else if (query instanceof Query.Select select
        && select.items().get(0) instanceof Query.Output output) {
      Name alias = output.alias();
      return alias != null ? alias.text() : name(output.value());
    }
    return NO_NAME;
  }

  /** The output that an item of ORDER BY or GROUP BY names by its number or name, or null. */
  @Nullable Expr find(Expression item, String clause) {
    if (item instanceof Expression.NumberLiteral number && number.integral()) {
      BigDecimal ordinal = number.value();
      if (ordinal.signum() <= 0 || ordinal.compareTo(BigDecimal.valueOf(values.size())) > 0) {
        throw Planning.error(
            SqlStates.INVALID_COLUMN_REFERENCE,
            clause + " position " + ordinal + " is not in the select list",
            item.position());
      }
      return values.get(ordinal.intValue() - 1);
    } else if (item instanceof Expression.NumberLiteral
        || item instanceof Expression.StringLiteral
        || item instanceof Expression.BooleanLiteral
        || item instanceof Expression.NullLiteral) {
      throw Planning.error(
          SqlStates.SYNTAX_ERROR, "non-integer constant in " + clause, item.position());
    } else if (item instanceof Expression.Reference reference && reference.parts().size() == 1) {
      Name name = reference.parts().get(0);
      List<Integer> found = Names.matches(name.text(), name.quoted(), names, Function.identity());
      if (found.stream().map(values::get).distinct().count() > 1) {
        throw Names.ambiguous(clause, name.text(), found.stream().map(names::get).toList())
            .atPosition(name.position());
      }
      return found.isEmpty() ? null : values.get(found.get(0));
    }
    return null;
  }

  /** The query's result, whose columns are the first of {@code project}. */
  Rows rows(Node node, Node.Project project) {
    List<Expr.Input> columns = List.copyOf(project.columns().subList(0, names.size()));
    List<Expr> offered = new ArrayList<>(columns);
    for (int i = 0; i < written.size(); i++) {
      if (written.get(i) instanceof Expr.Literal literal && Literals.isUntyped(literal)) {
        offered.set(i, literal);
      }
    }
    return new Rows(node, names, columns, offered);
  }
}
