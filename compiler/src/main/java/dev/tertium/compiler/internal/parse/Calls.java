package dev.tertium.compiler.internal.parse;

import dev.tertium.compiler.internal.syntax.Expression;
import dev.tertium.compiler.internal.syntax.Name;
import dev.tertium.compiler.internal.syntax.SortKey;
import dev.tertium.compiler.internal.syntax.TypeName;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.internal.SqlStates;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import net.sf.jsqlparser.expression.Function;
import org.jspecify.annotations.Nullable;

/**
 * Translates {@code name(...)}. The forms with keywords among their arguments become plain calls.
 */
final class Calls {
  private static final List<String> INTERVAL_PARTS =
      List.of("years", "months", "weeks", "days", "hours", "mins", "secs");

  private Calls() {}

  static Expression read(Cursor in) {
    Name name = in.label();
    Cursor inside = in.enter("(");
    Expression special = name.quoted() ? null : special(name.folded(), inside, name.position());
    if (special == null) {
      return ordinary(name, inside, filter(in));
    }
    inside.expectEnd();
    if (in.at("filter")) {
      throw in.unexpected();
    }
    return special;
  }

  private static @Nullable Expression filter(Cursor in) {
    if (!in.accept("filter")) {
      return null;
    }
    Cursor inside = in.enter("(");
    inside.expect("where");
    Expression condition = Connectives.read(inside);
    inside.expectEnd();
    return condition;
  }

  private static Expression ordinary(Name name, Cursor inside, @Nullable Expression filter) {
    boolean star = inside.accept("*");
    if (star || inside.atEnd()) {
      inside.expectEnd();
      return new Expression.Call(
          name.folded(), List.of(), star, false, List.of(), filter, name.position());
    }
    Outline outline = Rewriter.arguments(inside);
    if (!(outline.parse(Grammar.EXPRESSION) instanceof Function call)) {
      throw outline.untranslated();
    }
    List<Expression> arguments = new ArrayList<>();
    for (Object argument : call.getParameters()) {
      arguments.add(Connectives.translate(outline, argument));
    }
    List<SortKey> orderBy = Queries.sortKeys(outline, call.getOrderByElements());
    return outline.complete(
        new Expression.Call(
            name.folded(), arguments, false, call.isDistinct(), orderBy, filter, name.position()));
  }

  /** Returns null, having read nothing, if the call is an ordinary one. */
  private static @Nullable Expression special(String name, Cursor in, int position) {
    return switch (name) {
      case "cast", "try_cast" -> {
        Expression operand = Connectives.read(in);
        in.expect("as");
        TypeName type = TypeNames.readForCast(in);
        yield name.equals("cast") && in.accept("[", "]")
            ? new Expression.ArrayCast(operand, type, position)
            : new Expression.Cast(operand, type, !name.equals("cast"), position);
      }
      case "exists" -> new Expression.Exists(Queries.read(in), position);
      case "row" -> new Expression.Row(Connectives.list(in), position);
      case "array" -> throw SyntaxErrors.unsupported("ARRAY over a query", position);
      case "extract" -> extract(in, position);
      case "position" -> position(in, position);
      case "trim" -> trim(in, position);
      case "substring" -> substring(in, position);
      case "overlay" -> overlay(in, position);
      case "make_interval" -> makeInterval(in, position);
      default -> JsonCalls.read(name, in, position);
    };
  }

  private static Expression extract(Cursor in, int position) {
    if (!in.atName() && in.kind() != Token.Kind.STRING) {
      throw in.expected("a field such as YEAR");
    }
    Token field = in.next();
    in.expect("from");
    Expression name =
        new Expression.StringLiteral(field.text().toLowerCase(Locale.ROOT), field.start());
    return new Expression.Call("extract", List.of(name, Connectives.read(in)), position);
  }

  private static Expression position(Cursor in, int position) {
    int from = in.index();
    while (!in.atEnd() && !in.at("in")) {
      in.next();
    }
    Cursor before = in.since(from);
    in.expect("in");
    Expression part = Connectives.read(before);
    before.expectEnd();
    return new Expression.Call("strpos", List.of(Connectives.read(in), part), position);
  }

  private static Expression trim(Cursor in, int position) {
    String name = in.at("leading") ? "ltrim" : in.at("trailing") ? "rtrim" : "btrim";
    if (!name.equals("btrim") || in.at("both")) {
      in.next();
    }
    List<Expression> arguments = new ArrayList<>();
    if (!in.at("from")) {
      arguments.add(Connectives.read(in));
    }
    if (in.accept("from")) {
      arguments.addAll(0, in.list(Connectives::read));
    } else if (in.accept(",")) {
      arguments.addAll(in.list(Connectives::read));
    }
    return new Expression.Call(name, arguments, position);
  }

  private static Expression substring(Cursor in, int position) {
    List<Expression> arguments = new ArrayList<>(List.of(Connectives.read(in)));
    if (in.accept(",")) {
      arguments.addAll(in.list(Connectives::read));
    } else if (in.accept("for")) {
      Expression count = Connectives.read(in);
      Expression first = new Expression.NumberLiteral(BigDecimal.ONE, true, position);
      arguments.add(in.accept("from") ? Connectives.read(in) : first);
      arguments.add(count);
    } else {
      addFromAndFor(in, arguments);
    }
    return new Expression.Call("substring", arguments, position);
  }

  private static Expression overlay(Cursor in, int position) {
    List<Expression> arguments = new ArrayList<>(List.of(Connectives.read(in)));
    if (in.accept(",")) {
      arguments.addAll(in.list(Connectives::read));
    } else {
      in.expect("placing");
      arguments.add(Connectives.read(in));
      addFromAndFor(in, arguments);
    }
    return new Expression.Call("overlay", arguments, position);
  }

  /** Its arguments can be named, and any that is left out is 0. */
  private static Expression makeInterval(Cursor in, int position) {
    Map<Integer, Expression> given = new HashMap<>();
    while (!in.atEnd()) {
      if (!given.isEmpty()) {
        in.expect(",");
      }
      boolean named = in.key(1).equals("=>");
      int part = named ? INTERVAL_PARTS.indexOf(in.key()) : given.size();
      if (part < 0 || part >= INTERVAL_PARTS.size() || given.containsKey(part)) {
        throw new SqlException(
                SqlStates.UNDEFINED_FUNCTION,
                "make_interval takes each of " + INTERVAL_PARTS + " at most once")
            .atPosition(in.position());
      }
      in.accept(INTERVAL_PARTS.get(part), "=>");
      given.put(part, Connectives.read(in));
    }
    Expression zero = new Expression.NumberLiteral(BigDecimal.ZERO, true, position);
    List<Expression> arguments =
        IntStream.range(0, INTERVAL_PARTS.size())
            .mapToObj(i -> given.getOrDefault(i, zero))
            .toList();
    return new Expression.Call("make_interval", arguments, position);
  }

  private static void addFromAndFor(Cursor in, List<Expression> arguments) {
    in.expect("from");
    arguments.add(Connectives.read(in));
    if (in.accept("for")) {
      arguments.add(Connectives.read(in));
    }
  }
}
