package dev.tertium.compiler.internal.parse;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds where a {@link Term} ends and cuts it into pieces. It never looks inside brackets. */
final class TermScanner {
  private static final Set<String> RESERVED_OPERANDS =
      ReservedWords.setOf(
          """
          null true false default current_date current_time current_timestamp localtime \
          localtimestamp""");

  private static final Set<String> CODE_POINT_COLLATIONS =
      Set.of("C", "POSIX", "default", "ucs_basic", "pg_c_utf8");

  private final Cursor in;
  private final List<Term.Piece> pieces = new ArrayList<>();
  private boolean negated;
  private int openBetweens;
  private boolean patternOpen;

  private TermScanner(Cursor in) {
    this.in = in;
  }

  /** Steps over one term. {@code what} names it in the error if there is none. */
  static Term scan(Cursor in, String what) {
    int from = in.index();
    TermScanner scanner = new TermScanner(in);
    scanner.operand(what);
    while (scanner.operator()) {
      if (scanner.pieces.get(scanner.pieces.size() - 1).operator().takesRightOperand()) {
        scanner.operand("an expression");
      }
    }
    return new Term(in.since(from), scanner.pieces);
  }

  private void add(Operator operator, int from) {
    pieces.add(new Term.Piece(operator, negated, in.since(from)));
    negated = false;
  }

  private void operand(String what) {
    for (Operator prefix = prefix(); prefix != null; prefix = prefix()) {
      in.next();
      add(prefix, in.index() - 1);
    }
    int from = in.index();
    primary(what);
    while (in.at(".") || in.at("[")) {
      if (!in.accept(".") || in.at("*")) {
        in.next();
      } else {
        in.label();
        if (in.at("(")) {
          in.next();
        }
      }
    }
    add(Operator.OPERAND, from);
  }

  private @Nullable Operator prefix() {
    return switch (in.key()) {
      case "not" -> Operator.NOT;
      case "-", "+" -> Operator.SIGN;
      case "~", "~~", "@", "|/", "||/" -> Operator.PREFIX;
      default -> null;
    };
  }

  private void primary(String what) {
    Token.Kind kind = in.kind();
    if (kind == Token.Kind.NUMBER || kind == Token.Kind.STRING || kind == Token.Kind.PARAMETER) {
      in.next();
    } else if (in.at("(") || in.at("case")) {
      in.next();
    } else if (Operands.atNamedParameter(in) || in.at("array", "[")) {
      in.next();
      in.next();
    } else if (TypeNames.atTypedLiteral(in)) {
      Operands.typedLiteral(in);
    } else if (in.key(1).equals("(") && (in.atName() || isReservedFunction(in.key()))) {
      call();
    } else if (in.atName() || RESERVED_OPERANDS.contains(in.key())) {
      in.next();
    } else {
      throw in.expected(what);
    }
  }

  private static boolean isReservedFunction(String word) {
    return switch (word) {
      case "cast",
          "left",
          "right",
          "array",
          "current_time",
          "current_timestamp",
          "localtime",
          "localtimestamp" ->
          true;
      default -> false;
    };
  }

  private void call() {
    in.next();
    in.next();
    if (in.at("within", "group")) {
      throw in.unsupported("WITHIN GROUP");
    }
    if (in.at("filter", "(")) {
      in.next();
      in.next();
    }
    if (in.at("over")) {
      throw in.unsupported("a window function");
    }
  }

  private boolean operator() {
    int from = in.index();
    Operator operator = in.kind() == Token.Kind.SYMBOL ? symbol() : words();
    if (operator == null) {
      return false;
    }
    if (operator.takesRightOperand() && atQuantifier()) {
      boolean match =
          operator == Operator.LIKE
              || operator == Operator.ILIKE
              || in.since(from).key().contains("~");
      if (operator != Operator.COMPARE && !match) {
        throw in.unsupported("ANY or ALL after this operator");
      }
      in.next();
      in.next();
      operator = match ? Operator.QUANTIFIED_MATCH : Operator.QUANTIFIED;
    }
    add(operator, from);
    return true;
  }

  private boolean atQuantifier() {
    return in.at("any", "(") || in.at("some", "(") || in.at("all", "(");
  }

  private @Nullable Operator symbol() {
    String symbol = in.key();
    Operator operator =
        switch (symbol) {
          case "+", "-" -> Operator.ADD;
          case "*", "/", "%" -> Operator.MULTIPLY;
          case "||", "&", "|", "^", "#", "<<", ">>", "->", "->>" -> Operator.OTHER;
          case "~", "~*", "!~", "!~*", "~~", "~~*", "!~~", "!~~*" -> Operator.OTHER;
          case "<=>" -> Operator.NOT_DISTINCT;
          case "::" -> Operator.CAST;
          case "#>", "#>>", "#-", "@>", "<@", "^@", "@@", "@?", "?", "?|", "?&" -> Operator.OTHER;
          case "&&", "=>" -> throw in.unsupported("the operator " + symbol);
          default -> Operator.comparison(symbol) == null ? null : Operator.COMPARE;
        };
    if (operator != null) {
      in.next();
      negated = operator == Operator.OTHER && symbol.startsWith("!");
    }
    if (operator == Operator.CAST) {
      TypeNames.readAfterColons(in);
      in.accept("[", "]");
    }
    return operator;
  }

  private @Nullable Operator words() {
    if (openBetweens > 0 && in.accept("and")) {
      openBetweens--;
      return Operator.BETWEEN_AND;
    }
    if (patternOpen && in.accept("escape")) {
      patternOpen = false;
      return Operator.ESCAPE;
    }
    if (in.at("isnull") || in.at("notnull")) {
      negated = in.next().key().equals("notnull");
      return Operator.IS;
    }
    if (in.accept("is")) {
      return test();
    }
    if (in.accept("collate")) {
      if (!CODE_POINT_COLLATIONS.contains(in.peek().toName().folded())) {
        throw in.unsupported("a collation other than \"C\"");
      }
      in.label();
      return Operator.COLLATE;
    }
    if (in.accept("overlaps")) {
      return Operator.OVERLAPS;
    }
    if (in.accept("at", "time", "zone")) {
      return Operator.AT_TIME_ZONE;
    }
    return negatable();
  }

  private Operator test() {
    negated = in.accept("not");
    if (in.accept("distinct")) {
      in.expect("from");
      negated = !negated;
      return Operator.NOT_DISTINCT;
    }
    if (in.accept("json")) {
      JsonCalls.itemKind(in);
      JsonCalls.uniqueKeys(in);
      return Operator.IS_JSON;
    }
    if (in.accept("null") || in.accept("true") || in.accept("false") || in.accept("unknown")) {
      return Operator.IS;
    }
    throw in.expected("NULL, TRUE, FALSE, UNKNOWN, JSON or DISTINCT FROM");
  }

  private @Nullable Operator negatable() {
    Operator operator =
        switch (in.key(in.at("not") ? 1 : 0)) {
          case "between" -> Operator.BETWEEN;
          case "in" -> Operator.IN;
          case "like" -> Operator.LIKE;
          case "ilike" -> Operator.ILIKE;
          case "similar" -> Operator.SIMILAR;
          default -> null;
        };
    if (operator == null) {
      return null;
    }
    negated = in.accept("not");
    in.next();
    if (operator == Operator.IN) {
      in.enter("(");
    } else if (operator == Operator.BETWEEN) {
      openBetweens++;
      return !in.accept("asymmetric") && in.accept("symmetric")
          ? Operator.BETWEEN_SYMMETRIC
          : operator;
    } else {
      patternOpen = true;
      if (operator == Operator.SIMILAR) {
        in.expect("to");
      }
    }
    return operator;
  }
}
