package dev.tertium.engine.json;

import dev.tertium.compiler.internal.bind.Binder;
import dev.tertium.compiler.internal.bind.Conversion;
import dev.tertium.compiler.internal.bind.Parameters;
import dev.tertium.compiler.internal.bind.Scope;
import dev.tertium.compiler.internal.bind.Settings;
import dev.tertium.compiler.internal.bind.Types;
import dev.tertium.compiler.internal.eval.Evaluator;
import dev.tertium.compiler.internal.parse.SqlParser;
import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.SqlType;

/** The result of a constant expression as text: its value, {@code NULL} or its SQLSTATE. */
final class Answers {
  private Answers() {}

  static String of(String sql) {
    return of(sql, Settings.DEFAULTS);
  }

  static String of(String sql, Settings settings) {
    try {
      Binder binder = new Binder(settings, Parameters.NONE, Scope.EMPTY);
      Expr bound = binder.value(SqlParser.expression(sql, settings.limits()));
      Expr text = binder.coercions().convert(bound, SqlType.VARCHAR, Conversion.EXPLICIT);
      Object value =
          Evaluator.ofConstants(settings.limits(), new Object[0])
              .value(Types.isDocument(bound.type()) ? bound : text);
      return value == null ? "NULL" : value.toString();
    } catch (SqlException e) {
      return "error " + e.sqlState();
    }
  }
}
