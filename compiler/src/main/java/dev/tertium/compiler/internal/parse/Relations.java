package dev.tertium.compiler.internal.parse;

import dev.tertium.compiler.internal.syntax.Expression;
import dev.tertium.compiler.internal.syntax.Name;
import dev.tertium.compiler.internal.syntax.Query;
import dev.tertium.compiler.internal.syntax.Relation;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import net.sf.jsqlparser.expression.Alias;
import net.sf.jsqlparser.schema.Table;
import net.sf.jsqlparser.statement.select.FromItem;
import net.sf.jsqlparser.statement.select.Join;
import net.sf.jsqlparser.statement.select.PlainSelect;
import org.jspecify.annotations.Nullable;

/** Translates a FROM clause, which JSqlParser gives as a flat list of joins, into trees. */
final class Relations {
  private final Outline outline;

  /** Joins that still wait for their condition, as the outer one in {@code a JOIN b JOIN c ON}. */
  private final Deque<Open> open = new ArrayDeque<>();

  private record Open(Relation left, Relation.Join.Kind kind, int position) {}

  private Relations(Outline outline) {
    this.outline = outline;
  }

  static List<Relation> translate(Outline outline, PlainSelect select) {
    return select.getFromItem() == null ? List.of() : new Relations(outline).from(select);
  }

  /** Translates an alias that may not have a list of columns. */
  static @Nullable Name label(Outline outline, @Nullable Alias alias) {
    if (alias == null) {
      return null;
    }
    Cursor in = outline.take(alias.getName()).tokens();
    Name name = in.label();
    in.expectEnd();
    return name;
  }

  private List<Relation> from(PlainSelect select) {
    List<Relation> items = new ArrayList<>();
    Relation current = relation(select.getFromItem());
    List<Join> joins = Queries.orEmpty(select.getJoins());
    for (Join join : joins) {
      Relation right = relation(join.getFromItem());
      int position = right.position();
      outline.source().descend(1, position);
      if (join.isSimple()) {
        requireConditions();
        items.add(current);
        current = right;
      } else if (join.isCross() || join.isNatural()) {
        current =
            new Relation.Join(
                kind(join), current, right, null, List.of(), join.isNatural(), position);
      } else {
        open.push(new Open(current, kind(join), position));
        current = right;
      }
      for (Object columns : Queries.orEmpty(join.getUsingColumns())) {
        List<Name> names = outline.take(columns).tokens().optionalNames();
        current = close(current, null, names, names.get(0).position());
      }
      for (Object node : join.getOnExpressions()) {
        Expression on = Connectives.translate(outline, node);
        current = close(current, on, List.of(), on.position());
      }
    }
    outline.source().ascend(joins.size());
    requireConditions();
    items.add(current);
    return items;
  }

  private Relation close(Relation right, @Nullable Expression on, List<Name> using, int position) {
    if (open.isEmpty()) {
      throw SyntaxErrors.malformed("syntax error: no JOIN takes this condition", position);
    }
    Open join = open.pop();
    return new Relation.Join(join.kind(), join.left(), right, on, using, false, join.position());
  }

  private void requireConditions() {
    if (!open.isEmpty()) {
      throw SyntaxErrors.malformed(
          "syntax error: this JOIN needs ON or USING", open.element().position());
    }
  }

  private static Relation.Join.Kind kind(Join join) {
    if (join.isCross()) {
      return Relation.Join.Kind.CROSS;
    }
    if (join.isLeft()) {
      return Relation.Join.Kind.LEFT;
    }
    if (join.isRight()) {
      return Relation.Join.Kind.RIGHT;
    }
    return join.isFull() ? Relation.Join.Kind.FULL : Relation.Join.Kind.INNER;
  }

  private Relation relation(FromItem item) {
    if (!(item instanceof Table table)) {
      throw outline.untranslated();
    }
    Relation.Alias alias = null;
    if (table.getAlias() != null) {
      Cursor words = outline.take(table.getAlias().getName()).tokens();
      alias = new Relation.Alias(words.label(), words.optionalNames());
    }
    Cursor in = outline.take(table.getName()).tokens();
    boolean lateral = in.accept("lateral");
    int position = in.position();
    if (in.kind() == Token.Kind.STRING) {
      return new Relation.File(in.next().text(), alias, position);
    }
    if (in.at("(")) {
      Cursor inside = in.enter("(");
      return inside.atQuery()
          ? new Relation.Derived(Queries.read(inside), lateral, alias, position)
          : parenthesizedJoin(inside, alias, position);
    }
    Name name = in.name();
    return in.atEnd() ? new Relation.Named(name, alias) : function(name, in, alias);
  }

  private static Relation function(Name name, Cursor in, Relation.@Nullable Alias alias) {
    if (!name.matches("unnest")) {
      throw SyntaxErrors.unsupported("the function " + name.text() + " in FROM", name.position());
    }
    List<Expression> arrays = in.enter("(").list(Connectives::read);
    if (arrays.size() > 1) {
      throw SyntaxErrors.unsupported("UNNEST of several arrays", name.position());
    }
    return new Relation.Unnest(arrays.get(0), !in.atEnd(), alias, name.position());
  }

  private static Relation parenthesizedJoin(
      Cursor inside, Relation.@Nullable Alias alias, int position) {
    inside.source().descend(Source.LEVEL, position);
    Outline outline = Rewriter.join(inside);
    if (!(outline.parse(Grammar.STATEMENT) instanceof PlainSelect select)) {
      throw outline.untranslated();
    }
    List<Relation> items = outline.complete(translate(outline, select));
    inside.source().ascend(Source.LEVEL);
    if (items.size() != 1 || !(items.get(0) instanceof Relation.Join)) {
      throw SyntaxErrors.malformed(
          "syntax error: parentheses in FROM hold a query or a join", position);
    }
    if (alias == null) {
      return items.get(0);
    }
    List<Query.Item> all = List.of(new Query.AllColumns(null, position));
    Query query = new Query.Select(false, List.of(), all, items, null, List.of(), null, position);
    return new Relation.Derived(query, false, alias, position);
  }
}
