package dev.tertium.compiler.internal.parse;

import dev.tertium.storage.SqlException;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntFunction;
import net.sf.jsqlparser.expression.Expression;
import net.sf.jsqlparser.parser.CCJSqlParser;
import net.sf.jsqlparser.parser.CCJSqlParserConstants;
import net.sf.jsqlparser.parser.ParseException;
import net.sf.jsqlparser.parser.StringProvider;
import net.sf.jsqlparser.statement.Statement;
import net.sf.jsqlparser.statement.select.OrderByElement;
import org.jspecify.annotations.Nullable;

/**
 * One of JSqlParser's productions, with a small cache of its trees. An {@link Outline} holds no
 * names or literals, so few distinct ones occur. The trees are shared, and are only ever read.
 */
final class Grammar<T> {
  static final Grammar<Statement> STATEMENT = new Grammar<>(CCJSqlParser::SingleStatement);
  static final Grammar<Expression> EXPRESSION = new Grammar<>(CCJSqlParser::Expression);
  static final Grammar<List<OrderByElement>> ORDER_BY =
      new Grammar<>(CCJSqlParser::OrderByElements);

  private static final int SHORT_SLOTS = 509;
  private static final int LONGEST_SHORT = 512;

  /** Long outlines, as of a CASE with many arms, get few slots, which bounds their trees' size. */
  private static final int LONG_SLOTS = 17;

  private static final int LONGEST_CACHED = 8192;

  private interface Production<R> {
    R parse(CCJSqlParser parser) throws ParseException;
  }

  private record Entry<R>(String text, R tree) {}

  private final Production<T> production;
  private final AtomicReferenceArray<@Nullable Entry<T>> cache =
      new AtomicReferenceArray<>(SHORT_SLOTS + LONG_SLOTS);

  private Grammar(Production<T> production) {
    this.production = production;
  }

  /** Parses all of one line of text. {@code failure} is given the offset at which that failed. */
  T parse(String text, IntFunction<SqlException> failure) {
    int slot =
        text.length() <= LONGEST_SHORT
            ? Math.floorMod(text.hashCode(), SHORT_SLOTS)
            : SHORT_SLOTS + Math.floorMod(text.hashCode(), LONG_SLOTS);
    Entry<T> entry = cache.get(slot);
    if (entry != null && entry.text().equals(text)) {
      return entry.tree();
    }
    // Without complex parsing, a CASE arm cannot hold AND or OR. It costs only where brackets nest.
    CCJSqlParser parser = new CCJSqlParser(new StringProvider(text)).withAllowComplexParsing(true);
    T tree;
    try {
      tree = production.parse(parser);
    } catch (ParseException e) {
      throw failure.apply(offsetOfNextToken(parser, text));
    }
    if (parser.getToken(1).kind != CCJSqlParserConstants.EOF) {
      throw failure.apply(offsetOfNextToken(parser, text));
    }
    if (text.length() <= LONGEST_CACHED) {
      cache.set(slot, new Entry<>(text, tree));
    }
    return tree;
  }

  private static int offsetOfNextToken(CCJSqlParser parser, String text) {
    var next = parser.getToken(1);
    return next.kind == CCJSqlParserConstants.EOF ? text.length() : next.beginColumn - 1;
  }
}
