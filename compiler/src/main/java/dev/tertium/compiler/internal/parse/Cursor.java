package dev.tertium.compiler.internal.parse;

import dev.tertium.compiler.internal.syntax.Name;
import dev.tertium.storage.SqlException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/** A place in a range of tokens. Past the range, nothing matches. */
final class Cursor {
  private static final int SHOWN_LENGTH = 40;

  private final Source source;
  private final int end;
  private int index;

  Cursor(Source source, int index, int end) {
    this.source = source;
    this.index = index;
    this.end = end;
  }

  Source source() {
    return source;
  }

  int index() {
    return index;
  }

  Cursor copy() {
    return new Cursor(source, index, end);
  }

  /** A cursor over the tokens from {@code from} up to this place. */
  Cursor since(int from) {
    return new Cursor(source, from, index);
  }

  /** The SQL text of the tokens from {@code from} up to this place. */
  String textSince(int from) {
    return source.text(source.token(from).start(), source.token(index - 1).end());
  }

  boolean atEnd() {
    return index >= end;
  }

  int position() {
    return peek().start();
  }

  /** The next token, which at the end is the one that follows the range. */
  Token peek() {
    return source.token(index);
  }

  String key() {
    return key(0);
  }

  String key(int ahead) {
    return index + ahead < end ? source.token(index + ahead).key() : "";
  }

  Token.Kind kind() {
    return kind(0);
  }

  Token.Kind kind(int ahead) {
    return index + ahead < end ? source.token(index + ahead).kind() : Token.Kind.END;
  }

  boolean at(String key) {
    return key().equals(key);
  }

  boolean at(String first, String second) {
    return at(first) && key(1).equals(second);
  }

  /** Steps over one token, or over a bracket or a CASE with all that it holds. */
  Token next() {
    if (atEnd()) {
      throw unexpected();
    }
    Token token = peek();
    index = Math.max(index, source.closer(index)) + 1;
    return token;
  }

  /** Steps over all of these words or symbols, or over none. */
  boolean accept(String... keys) {
    for (int i = 0; i < keys.length; i++) {
      if (!key(i).equals(keys[i])) {
        return false;
      }
    }
    index += keys.length;
    return true;
  }

  void expect(String... keys) {
    for (String key : keys) {
      if (!accept(key)) {
        throw expected("\"" + key.toUpperCase(Locale.ROOT) + "\"");
      }
    }
  }

  void expectEnd() {
    if (!atEnd()) {
      throw unexpected();
    }
  }

  /** Steps over the bracket or CASE that {@code opener} starts, and returns what it holds. */
  Cursor enter(String opener) {
    if (!at(opener) || source.closer(index) == 0) {
      throw expected("\"" + opener + "\"");
    }
    Cursor inside = new Cursor(source, index + 1, source.closer(index));
    next();
    return inside;
  }

  /** Reads the rest of the range as one or more items between commas. */
  <T> List<T> list(Function<Cursor, T> item) {
    List<T> items = new ArrayList<>();
    do {
      items.add(item.apply(this));
    } while (accept(","));
    expectEnd();
    return items;
  }

  boolean atLabel() {
    return kind() == Token.Kind.QUOTED_NAME || kind() == Token.Kind.WORD;
  }

  boolean atName() {
    return atLabel() && !ReservedWords.contains(key());
  }

  /** Reads a name where reserved words may stand too. */
  Name label() {
    if (!atLabel()) {
      throw expected("a name");
    }
    return source.token(index++).toName();
  }

  Name name() {
    if (!atName()) {
      throw expected("a name");
    }
    return label();
  }

  /** Reads {@code (a, b)} if it comes next. */
  List<Name> optionalNames() {
    return at("(") ? enter("(").list(Cursor::name) : List.of();
  }

  /** Whether the range from here on is a query, rather than an expression or a join. */
  boolean atQuery() {
    if (!at("(")) {
      return at("select") || at("with") || at("table") || at("values", "(");
    }
    Cursor rest = copy();
    Cursor inside = rest.enter("(");
    return switch (rest.key()) {
      case "union", "intersect", "except", "order", "limit", "offset", "fetch" -> true;
      default -> (rest.atEnd() || rest.at("on") || rest.at("returning")) && inside.atQuery();
    };
  }

  SqlException unexpected() {
    return SyntaxErrors.malformed("syntax error at " + shown(), position());
  }

  SqlException expected(String what) {
    String hint =
        what.startsWith("a") && ReservedWords.isLikelyName(key())
            ? " (a name that is a reserved word needs double quotes)"
            : "";
    return SyntaxErrors.malformed(
        "syntax error at " + shown() + ": expected " + what + hint, position());
  }

  SqlException unsupported(String feature) {
    return SyntaxErrors.unsupported(feature, position());
  }

  private String shown() {
    Token token = peek();
    if (token.kind() == Token.Kind.END) {
      return "the end of the text";
    }
    String text = source.text(token.start(), token.end());
    if (text.codePointCount(0, text.length()) > SHOWN_LENGTH) {
      text = text.substring(0, text.offsetByCodePoints(0, SHOWN_LENGTH)) + "...";
    }
    return token.kind() == Token.Kind.QUOTED_NAME ? text : "\"" + text + "\"";
  }
}
