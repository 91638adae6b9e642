package dev.tertium.engine.internal.write;

import dev.tertium.compiler.internal.bind.Settings;
import dev.tertium.compiler.internal.syntax.Expression;
import dev.tertium.compiler.internal.syntax.Name;
import dev.tertium.compiler.internal.syntax.Query;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.Table;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs the queries inside one writing statement, with its parameters, over one snapshot. */
public interface Queries {
  Settings settings();

  /**
   * Runs a query. Column {@code i} is converted to {@code targets.get(i)} as in an assignment, so
   * that bare literals and parameters take that type. Columns past the targets stay as they are.
   */
  Table run(Query query, List<SqlType> targets);

  /**
   * For each row of a table that meets the condition: its {@link Source#rowId}, and then the
   * values, converted as in {@link #run}.
   */
  Table matching(
      Name table,
      @Nullable Name alias,
      @Nullable Expression where,
      List<Expression> values,
      List<SqlType> targets);
}
