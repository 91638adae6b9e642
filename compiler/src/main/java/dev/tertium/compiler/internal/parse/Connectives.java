package dev.tertium.compiler.internal.parse;

import dev.tertium.compiler.internal.syntax.Expression;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import net.sf.jsqlparser.expression.BinaryExpression;
import net.sf.jsqlparser.expression.operators.conditional.AndExpression;
import net.sf.jsqlparser.expression.operators.conditional.OrExpression;
import org.jspecify.annotations.Nullable;

/** Translates whole expressions: {@link Term}s under the AND and OR nodes of JSqlParser. */
final class Connectives {
  private Connectives() {}

  /** Reads one expression, and stops at the first token that cannot continue it. */
  static Expression read(Cursor in) {
    if (atLoneLiteral(in)) {
      return loneLiteral(in);
    }
    Term first = TermScanner.scan(in, "an expression");
    if (!Rewriter.atConnective(in)) {
      return Precedence.group(first);
    }
    Outline outline = Rewriter.condition(first, in);
    return outline.complete(translate(outline, outline.parse(Grammar.EXPRESSION)));
  }

  /** Long lists are made of these, which need no search for operators. */
  private static boolean atLoneLiteral(Cursor in) {
    Token.Kind kind = in.kind();
    return (kind == Token.Kind.NUMBER || kind == Token.Kind.STRING)
        && (in.kind(1) == Token.Kind.END || in.key(1).equals(","));
  }

  private static Expression loneLiteral(Cursor in) {
    in.source().descend(Source.LEVEL, in.position());
    in.source().ascend(Source.LEVEL);
    return Operands.primary(in);
  }

  /** Reads the whole range as expressions between commas, of which there may be none. */
  static List<Expression> list(Cursor in) {
    return in.atEnd() ? List.of() : in.list(Connectives::read);
  }

  static @Nullable Expression optional(Outline outline, @Nullable Object node) {
    return node == null ? null : translate(outline, node);
  }

  /** Translates an expression of JSqlParser's. XOR was shown to it as OR. */
  static Expression translate(Outline outline, Object node) {
    List<Expression> alternatives = new ArrayList<>();
    int position = -1;
    int links = 0;
    for (Object alternative : flatten(node, OrExpression.class)) {
      List<Term> terms = new ArrayList<>();
      for (Object conjunct : flatten(alternative, AndExpression.class)) {
        terms.add(outline.take(conjunct));
      }
      Expression conjunction = conjunction(terms);
      if (!alternatives.isEmpty()) {
        Token connective = before(terms.get(0));
        if (connective.key().equals("xor")) {
          outline.source().descend(1, connective.start());
          links++;
          Expression left = alternatives.remove(alternatives.size() - 1);
          conjunction = new Expression.Xor(left, conjunction, connective.start());
        } else if (position < 0) {
          position = connective.start();
        }
      }
      alternatives.add(conjunction);
    }
    outline.source().ascend(links);
    return alternatives.size() == 1
        ? alternatives.get(0)
        : new Expression.Or(alternatives, position);
  }

  private static Expression conjunction(List<Term> terms) {
    if (terms.size() == 1) {
      return Precedence.group(terms.get(0));
    }
    List<Expression> operands = new ArrayList<>(terms.size());
    for (Term term : terms) {
      operands.add(Precedence.group(term));
    }
    return new Expression.And(operands, before(terms.get(1)).start());
  }

  private static Token before(Term term) {
    return term.range().source().token(term.range().index() - 1);
  }

  /** Lists the operands of a chain with a loop, because the chain may be very long. */
  private static Deque<Object> flatten(Object node, Class<? extends BinaryExpression> connective) {
    Deque<Object> operands = new ArrayDeque<>(2);
    Object left = node;
    while (connective.isInstance(left)) {
      operands.push(connective.cast(left).getRightExpression());
      left = connective.cast(left).getLeftExpression();
    }
    operands.push(left);
    return operands;
  }
}
