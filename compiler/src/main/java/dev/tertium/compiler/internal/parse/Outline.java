package dev.tertium.compiler.internal.parse;

import dev.tertium.storage.SqlException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * The text that JSqlParser is given for one bracket level: its keywords, with a placeholder for
 * each {@link Term}, as in {@code SELECT x0 FROM x1 WHERE x2 AND x3}. Having no nesting, it leaves
 * JSqlParser nothing to backtrack over.
 *
 * <p>A translator takes each term that it finds in the tree. One that is left over belongs to a
 * clause that has no translation, which {@link #complete} turns into an error.
 */
final class Outline {
  private final Source source;
  private final StringBuilder text = new StringBuilder();
  private final List<Term> terms = new ArrayList<>();
  private final BitSet taken = new BitSet();
  private final List<Origin> origins = new ArrayList<>();

  /** Ties an offset in the outline to the index of a token. */
  private record Origin(int offset, int token) {}

  Outline(Source source) {
    this.source = source;
  }

  Source source() {
    return source;
  }

  void add(String keywords, int token) {
    origins.add(new Origin(text.length(), token));
    text.append(keywords).append(' ');
  }

  void add(Term term) {
    origins.add(new Origin(text.length(), term.range().index()));
    text.append('x').append(terms.size()).append(' ');
    terms.add(term);
  }

  <T> T parse(Grammar<T> grammar) {
    return grammar.parse(text.toString(), this::errorAt);
  }

  /** Returns the term for a placeholder: its name, or a node that prints as its name. */
  Term take(Object placeholder) {
    int index = indexOf(placeholder);
    taken.set(index);
    return terms.get(index);
  }

  Term peek(Object placeholder) {
    return terms.get(indexOf(placeholder));
  }

  private int indexOf(Object placeholder) {
    String name =
        placeholder instanceof net.sf.jsqlparser.schema.Column column
            ? column.getColumnName()
            : placeholder.toString();
    if (!name.startsWith("x") || name.indexOf(' ') >= 0) {
      // JSqlParser takes many a misplaced keyword for a name.
      throw errorAt(Math.max(0, text.lastIndexOf(name)));
    }
    return Integer.parseInt(name, 1, name.length(), 10);
  }

  /** Returns the translation, if it used every term. */
  <T> T complete(T translation) {
    if (taken.nextClearBit(0) < terms.size()) {
      throw untranslated();
    }
    return translation;
  }

  SqlException untranslated() {
    int first = Math.min(taken.nextClearBit(0), terms.size() - 1);
    return terms.get(first).range().unsupported("this clause");
  }

  private SqlException errorAt(int offset) {
    int token = origins.get(0).token();
    for (Origin origin : origins) {
      if (origin.offset() <= offset) {
        token = origin.token();
      }
    }
    return new Cursor(source, token, token).unexpected();
  }
}
