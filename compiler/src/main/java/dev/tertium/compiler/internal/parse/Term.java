package dev.tertium.compiler.internal.parse;

import java.util.List;

/**
 * A row of operands and {@link Operator}s, such as {@code a + f(b) > 1 IS TRUE}, not yet grouped.
 * JSqlParser is shown one placeholder for it. A name that stands alone has no pieces.
 */
record Term(Cursor range, List<Piece> pieces) {
  record Piece(Operator operator, boolean negated, Cursor tokens) {}

  Cursor tokens() {
    return range.copy();
  }
}
