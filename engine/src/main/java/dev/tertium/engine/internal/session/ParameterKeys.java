package dev.tertium.engine.internal.session;

import dev.tertium.compiler.internal.bind.Parameters;
import dev.tertium.compiler.internal.syntax.Expression;
import dev.tertium.compiler.internal.syntax.Expressions;
import dev.tertium.compiler.internal.syntax.Query;
import dev.tertium.compiler.internal.syntax.Relation;
import dev.tertium.compiler.internal.syntax.Statement;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the parameters that a statement has. */
public final class ParameterKeys {
  private final Set<String> keys = new LinkedHashSet<>();

  private ParameterKeys() {}

  /** The {@link Parameters#key} of each. */
  public static Set<String> of(Statement statement) {
    ParameterKeys found = new ParameterKeys();
    found.statement(statement);
    return found.keys;
  }

  private void statement(Statement statement) {
    if (statement instanceof Statement.Select select) {
      query(select.query());
    } else if (statement instanceof Statement.Explain explain) {
      statement(explain.statement());
    } else if (statement instanceof Statement.CreateTableAs create) {
      query(create.query());
    } else if (statement instanceof Statement.Insert insert) {
      query(insert.source());
    } else if (statement instanceof Statement.Update update) {
      update.assignments().forEach(assignment -> expression(assignment.value()));
      expression(update.where());
    } else if (statement instanceof Statement.Delete delete) {
      expression(delete.where());
    }
  }

  private void query(@Nullable Query whole) {
    Query query = whole;
    while (query instanceof Query.SetOperation operation) {
      query(operation.right());
      query = operation.left();
    }
    if (query instanceof Query.Select select) {
      for (Query.Item item : select.items()) {
        expression(item instanceof Query.Output output ? output.value() : null);
      }
      select.distinctOn().forEach(this::expression);
      select.from().forEach(this::relation);
      expression(select.where());
      select.groupBy().forEach(this::expression);
      expression(select.having());
    } else if (query instanceof Query.Values values) {
      values.rows().forEach(row -> row.forEach(this::expression));
    } else if (query instanceof Query.Ordered ordered) {
      query(ordered.body());
      ordered.orderBy().forEach(key -> expression(key.value()));
      expression(ordered.limit());
      expression(ordered.offset());
    } else if (query instanceof Query.With with) {
      with.definitions().forEach(definition -> query(definition.query()));
      query(with.body());
    }
  }

  private void relation(Relation whole) {
    Relation relation = whole;
    while (relation instanceof Relation.Join join) {
      relation(join.right());
      expression(join.on());
      relation = join.left();
    }
    if (relation instanceof Relation.Derived derived) {
      query(derived.query());
    } else if (relation instanceof Relation.Unnest unnest) {
      expression(unnest.array());
    }
  }

  private void expression(@Nullable Expression expression) {
    if (expression instanceof Expression.Parameter parameter) {
      keys.add(Parameters.key(parameter));
    } else if (expression != null && !Expressions.isLoneLiteral(expression)) {
      Expressions.children(expression).forEach(this::expression);
      query(expression instanceof Expression.Subquery subquery ? subquery.query() : null);
    }
  }
}
