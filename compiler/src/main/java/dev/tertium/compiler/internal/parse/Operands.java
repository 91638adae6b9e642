package dev.tertium.compiler.internal.parse;

import dev.tertium.compiler.internal.syntax.Expression;
import dev.tertium.compiler.internal.syntax.Name;
import dev.tertium.compiler.internal.syntax.Step;
import dev.tertium.compiler.internal.syntax.TypeName;
import dev.tertium.storage.SqlType;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import net.sf.jsqlparser.expression.CaseExpression;
import net.sf.jsqlparser.expression.WhenClause;
import org.jspecify.annotations.Nullable;

/** Translates what stands between operators: a literal, a name, a call or a bracket. */
final class Operands {
  private static final Set<String> INTERVAL_UNITS =
      ReservedWords.setOf("year month week day hour minute second");

  private Operands() {}

  /** Reads the whole range as one operand, with its accessor steps. */
  static Expression read(Cursor in) {
    Expression base = primary(in);
    if (in.atEnd()) {
      return base;
    }
    int position = in.position();
    List<Step> steps = new ArrayList<>();
    while (!in.atEnd()) {
      in.source().descend(1, in.position());
      steps.add(in.accept(".") ? member(in) : subscript(in));
    }
    in.source().ascend(steps.size());
    return new Expression.Access(base, steps, position);
  }

  static boolean atNamedParameter(Cursor in) {
    return in.at(":")
        && in.kind(1) == Token.Kind.WORD
        && in.source().token(in.index() + 1).start() == in.peek().end();
  }

  /** Reads an operand up to its accessor steps. */
  static Expression primary(Cursor in) {
    int position = in.position();
    return switch (in.kind()) {
      case NUMBER -> Numbers.literal(in.next(), in.source().limits());
      case STRING -> new Expression.StringLiteral(in.next().text(), position);
      case PARAMETER ->
          new Expression.Parameter(null, Integer.parseInt(in.next().text()), position);
      case SYMBOL ->
          in.accept(":")
              ? new Expression.Parameter(in.label().text(), -1, position)
              : parenthesized(in.enter("("), position);
      default -> word(in, position);
    };
  }

  private static Expression word(Cursor in, int position) {
    if (in.at("case")) {
      return choice(in.enter("case"), position);
    }
    if (in.at("array", "[")) {
      in.next();
      return new Expression.Array(Connectives.list(in.enter("[")), position);
    }
    if (TypeNames.atTypedLiteral(in)) {
      return typedLiteral(in);
    }
    if (in.key(1).equals("(")) {
      return Calls.read(in);
    }
    if (in.atName()) {
      return reference(in);
    }
    String word = in.next().key();
    return switch (word) {
      case "null" -> new Expression.NullLiteral(position);
      case "true", "false" -> new Expression.BooleanLiteral(word.equals("true"), position);
      case "default" -> new Expression.Default(position);
      default -> new Expression.Call(word, List.of(), position);
    };
  }

  private static Expression reference(Cursor in) {
    List<Name> parts = new ArrayList<>();
    parts.add(in.name());
    while (in.at(".") && !in.key(1).equals("*") && !in.key(2).equals("(")) {
      in.source().descend(1, in.next().start());
      parts.add(in.label());
    }
    in.source().ascend(parts.size() - 1);
    return new Expression.Reference(parts);
  }

  static Expression typedLiteral(Cursor in) {
    int position = in.position();
    TypeName type = TypeNames.readForCast(in);
    if (in.kind() != Token.Kind.STRING) {
      throw in.expected("a string");
    }
    Token text = in.next();
    if (!type.type().equals(SqlType.INTERVAL)) {
      Expression literal = new Expression.StringLiteral(text.text(), text.start());
      return new Expression.Cast(literal, type, false, position);
    }
    String unit = INTERVAL_UNITS.contains(in.key()) ? in.next().key() : null;
    if (unit != null && INTERVAL_UNITS.contains(in.key(1)) && in.accept("to")) {
      unit += " to " + in.next().key();
    }
    return new Expression.IntervalLiteral(text.text(), unit, position);
  }

  private static Expression parenthesized(Cursor inside, int position) {
    if (inside.atQuery()) {
      return new Expression.ScalarQuery(Queries.read(inside), position);
    }
    List<Expression> items = inside.list(Connectives::read);
    return items.size() == 1 ? items.get(0) : new Expression.Row(items, position);
  }

  private static Expression choice(Cursor inside, int position) {
    Outline outline = Rewriter.choice(inside);
    if (!(outline.parse(Grammar.EXPRESSION) instanceof CaseExpression choice)) {
      throw inside.expected("WHEN");
    }
    Expression operand = Connectives.optional(outline, choice.getSwitchExpression());
    List<Expression.When> arms = new ArrayList<>();
    for (WhenClause arm : choice.getWhenClauses()) {
      arms.add(
          new Expression.When(
              Connectives.translate(outline, arm.getWhenExpression()),
              Connectives.translate(outline, arm.getThenExpression())));
    }
    Expression otherwise = Connectives.optional(outline, choice.getElseExpression());
    return outline.complete(new Expression.Case(operand, arms, otherwise, position));
  }

  private static Step member(Cursor in) {
    if (in.at("*")) {
      throw in.unsupported("\".*\" inside an expression");
    }
    Name name = in.label();
    return in.at("(")
        ? new Step.Method(name.folded(), Connectives.list(in.enter("(")), name.position())
        : new Step.Key(name);
  }

  private static Step subscript(Cursor in) {
    int position = in.position();
    Cursor inside = in.enter("[");
    Step step;
    if (inside.accept("*")) {
      step = new Step.Wildcard(position);
    } else if (inside.at(":") && !atNamedParameter(inside)) {
      step = slice(null, inside, position);
    } else {
      Expression index = Connectives.read(inside);
      step = inside.atEnd() ? new Step.Index(index, position) : slice(index, inside, position);
    }
    inside.expectEnd();
    return step;
  }

  private static Step slice(@Nullable Expression from, Cursor in, int position) {
    in.expect(":");
    return new Step.Slice(from, in.atEnd() ? null : Connectives.read(in), position);
  }
}
