package dev.tertium.spark.internal.translate;

import org.apache.spark.sql.catalyst.expressions.Contains;
import org.apache.spark.sql.catalyst.expressions.EndsWith;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.Like;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.catalyst.expressions.StartsWith;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** Spells Spark's matches against a constant as LIKE patterns in which a backslash escapes. */
final class Patterns {
  private Patterns() {}

  /** Returns null for an expression that is no such match. */
  static @Nullable String of(Expression expression) {
    if (expression instanceof StartsWith match) {
      return quote(constant(match.right())) + "%";
    } else if (expression instanceof EndsWith match) {
      return "%" + quote(constant(match.right()));
    } else if (expression instanceof Contains match) {
      return "%" + quote(constant(match.right())) + "%";
    } else if (expression instanceof Like match) {
      return respell(constant(match.right()), match.escapeChar());
    }
    return null;
  }

  private static String constant(Expression operand) {
    if (operand instanceof Literal literal && literal.value() instanceof UTF8String text) {
      return SparkTypes.text(text);
    }
    throw new Untranslatable();
  }

  private static String quote(String text) {
    return text.replace("\\", "\\\\").replace("%", "\\%").replace("_", "\\_");
  }

  /** In Spark an escape is an error unless a wildcard or another escape follows it. */
  private static String respell(String pattern, char escape) {
    Untranslatable.unless(escape != '%' && escape != '_');
    StringBuilder out = new StringBuilder();
    int next = 0;
    while (next < pattern.length()) {
      char c = pattern.charAt(next++);
      if (c == escape) {
        Untranslatable.unless(next < pattern.length());
        char escaped = pattern.charAt(next++);
        Untranslatable.unless(escaped == '%' || escaped == '_' || escaped == escape);
        out.append(quote(String.valueOf(escaped)));
      } else {
        // Spark quotes each half of a surrogate pair apart, so that the pair matches nothing.
        Untranslatable.unless(!Character.isSurrogate(c));
        out.append(c == '\\' ? "\\\\" : String.valueOf(c));
      }
    }
    return out.toString();
  }
}
