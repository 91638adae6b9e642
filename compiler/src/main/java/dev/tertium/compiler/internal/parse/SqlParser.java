package dev.tertium.compiler.internal.parse;

import dev.tertium.compiler.internal.syntax.Expression;
import dev.tertium.compiler.internal.syntax.Statement;
import dev.tertium.storage.Limits;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.internal.Supervision;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * Turns SQL text into syntax trees. This package alone sees JSqlParser.
 *
 * <p>The text is cut into tokens once. Each bracket level is then rewritten as an {@link Outline}
 * of keywords and placeholders, JSqlParser parses that, and its tree is translated with the tokens
 * put back. Every failure is a {@link SqlException} with a line, a column and a caret.
 */
public final class SqlParser {
  private SqlParser() {}

  public static Expression expression(String sql, Limits limits) {
    return parse(
        sql,
        limits,
        in -> {
          Expression expression = Connectives.read(in);
          in.expectEnd();
          return expression;
        });
  }

  /** Parses exactly one statement, which a semicolon may follow. */
  public static Statement statement(String sql, Limits limits) {
    return parse(
        sql,
        limits,
        in -> {
          Statement statement = nextStatement(in);
          if (!in.atEnd()) {
            throw SyntaxErrors.malformed(
                "only one statement may stand here, but a second follows", in.position());
          }
          return statement;
        });
  }

  /** Parses any number of statements between semicolons. Positions index the whole text. */
  public static List<Statement> script(String sql, Limits limits) {
    return parse(
        sql,
        limits,
        in -> {
          List<Statement> statements = new ArrayList<>();
          skipSemicolons(in);
          while (!in.atEnd()) {
            statements.add(nextStatement(in));
          }
          return statements;
        });
  }

  private static Statement nextStatement(Cursor in) {
    skipSemicolons(in);
    int from = in.index();
    while (!in.atEnd() && !in.at(";")) {
      in.next();
    }
    Statement statement = Statements.read(in.since(from));
    skipSemicolons(in);
    return statement;
  }

  private static void skipSemicolons(Cursor in) {
    while (in.at(";")) {
      in.next();
    }
  }

  private static <T> T parse(String sql, Limits limits, Function<Cursor, T> reader) {
    try {
      return reader.apply(new Source(sql, limits).all());
    } catch (SqlException e) {
      throw e.inSql(sql);
    } catch (Error e) {
      throw Supervision.report(e);
    }
  }
}
