package dev.tertium.compiler.internal.bind;

import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.internal.SqlStates;
import java.util.ArrayList;
import java.util.List;

/** Reads PostgreSQL's text of an array of one dimension, such as <code>{1,"a b",NULL}</code>. */
final class ArrayLiteral {
  private final String text;
  private int next = 1;

  private ArrayLiteral(String text) {
    this.text = text;
  }

  /** The elements, untyped, of text that starts with a brace and has no space around it. */
  static List<Expr> elements(String text) {
    ArrayLiteral reader = new ArrayLiteral(text);
    List<Expr> elements = new ArrayList<>();
    reader.skipSpace();
    char separator = reader.peek() == '}' ? reader.take() : ',';
    while (separator == ',') {
      reader.skipSpace();
      elements.add(reader.peek() == '"' ? reader.quoted() : reader.bare());
      reader.skipSpace();
      separator = reader.take();
    }
    if (separator != '}' || reader.next < text.length()) {
      throw reader.malformed();
    }
    return elements;
  }

  private Expr quoted() {
    StringBuilder element = new StringBuilder();
    next++;
    for (char c = take(); c != '"'; c = take()) {
      element.append(c == '\\' ? take() : c);
    }
    return Literals.untyped(element.toString());
  }

  private Expr bare() {
    if (peek() == '{') {
      throw new SqlException(
          SqlStates.FEATURE_NOT_SUPPORTED, "arrays of several dimensions are not supported");
    }
    int start = next;
    StringBuilder element = new StringBuilder();
    int kept = 0;
    while (",{}\"".indexOf(peek()) < 0) {
      char c = take();
      element.append(c == '\\' ? take() : c);
      kept = Character.isWhitespace(c) ? kept : element.length();
    }
    if (kept == 0) {
      throw malformed();
    }
    return text.substring(start, next).strip().equalsIgnoreCase("null")
        ? Literals.NULL
        : Literals.untyped(element.substring(0, kept));
  }

  private void skipSpace() {
    while (Character.isWhitespace(peek())) {
      next++;
    }
  }

  private char peek() {
    if (next == text.length()) {
      throw malformed();
    }
    return text.charAt(next);
  }

  private char take() {
    char c = peek();
    next++;
    return c;
  }

  private SqlException malformed() {
    return new SqlException(
        SqlStates.INVALID_TEXT_REPRESENTATION,
        "malformed array literal at character " + (next + 1));
  }
}
