package dev.tertium.compiler.internal.parse;

import dev.tertium.compiler.internal.syntax.Name;

/**
 * One token of SQL text.
 *
 * @param text a name or a string with its quotes and escapes undone, or else the token as written
 * @param key what keywords and symbols are matched by: a symbol, or a word in lower case. It is
 *     empty for any other token and for a word after a dot, which is never a keyword.
 */
record Token(Kind kind, String text, String key, int start, int end) {
  enum Kind {
    WORD,
    QUOTED_NAME,
    STRING,
    NUMBER,
    /** {@code ?} or {@code $1}. Its text is its index from 0. */
    PARAMETER,
    SYMBOL,
    END
  }

  Name toName() {
    return new Name(text, kind == Kind.QUOTED_NAME, start);
  }
}
