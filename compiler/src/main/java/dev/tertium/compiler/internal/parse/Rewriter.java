package dev.tertium.compiler.internal.parse;

import dev.tertium.compiler.internal.parse.Phrase.Next;
import java.util.List;
import java.util.Set;

/** The lexical pass in front of JSqlParser: turns one bracket level into an {@link Outline}. */
final class Rewriter {
  private static final Set<String> BODY_OF_SELECT =
      Set.of(",", "as", "from", "where", "group", "having");

  private final Cursor in;
  private final Outline outline;
  private Phrase.Vocabulary vocabulary;

  /** The last phrase that opened a clause. */
  private String clause = "";

  private Next afterComma = Next.EXPRESSION;

  private Rewriter(Cursor in, Phrase.Vocabulary vocabulary) {
    this.in = in;
    this.outline = new Outline(in.source());
    this.vocabulary = vocabulary;
  }

  static Outline statement(Cursor in) {
    Rewriter rewriter = new Rewriter(in, Keywords.CLAUSES);
    int from = in.index();
    Phrase start = Keywords.STATEMENT_START.accept(in);
    if (start == null) {
      throw in.expected("a statement");
    }
    if (start.text().startsWith("CREATE") && start.words().contains("index")) {
      rewriter.outline.add(start.text(), from);
      return rewriter.index();
    }
    return rewriter.rest(rewriter.phrase(start, from), "");
  }

  static Outline query(Cursor in) {
    return new Rewriter(in, Keywords.CLAUSES).rest(Next.QUERY, "");
  }

  /** The inside of a parenthesised join, as the FROM clause of a query. */
  static Outline join(Cursor in) {
    Rewriter rewriter = new Rewriter(in, Keywords.CLAUSES);
    rewriter.outline.add("SELECT * FROM", in.index());
    return rewriter.rest(Next.RELATION, "");
  }

  static Outline sortKeys(Cursor in) {
    Rewriter rewriter = new Rewriter(in, Keywords.SORTING);
    rewriter.outline.add("ORDER BY", in.index());
    return rewriter.rest(Next.EXPRESSION, "");
  }

  static Outline arguments(Cursor in) {
    Rewriter rewriter = new Rewriter(in, Keywords.SORTING);
    boolean distinct = !in.accept("all") && in.accept("distinct");
    rewriter.outline.add(distinct ? "f(DISTINCT" : "f(", in.index());
    return rewriter.rest(Next.EXPRESSION, ")");
  }

  /** The inside of CASE ... END. */
  static Outline choice(Cursor in) {
    Rewriter rewriter = new Rewriter(in, Keywords.CASE);
    rewriter.outline.add("CASE", in.index());
    return rewriter.rest(in.at("when") ? Next.KEYWORD : Next.EXPRESSION, "END");
  }

  /** A term that has been scanned, and the connectives and terms that follow it. */
  static Outline condition(Term first, Cursor in) {
    Rewriter rewriter = new Rewriter(in, Keywords.CASE);
    rewriter.outline.add(first);
    rewriter.connectives();
    return rewriter.outline;
  }

  static boolean atConnective(Cursor in) {
    if (!in.at("xor")) {
      return in.at("and") || in.at("or");
    }
    // XOR is not reserved, so it may be an alias.
    return in.kind(1) != Token.Kind.END && !in.key(1).equals(",") && !in.key(1).equals("from");
  }

  private Outline rest(Next first, String closing) {
    Next next = item(first);
    while (!in.atEnd()) {
      next = item(keyword(next));
    }
    if (clause.equals("UPDATE")) {
      throw in.expected("SET");
    }
    outline.add(closing, in.index());
    return outline;
  }

  /** Rewrites what stands between two items, and returns what must follow. */
  private Next keyword(Next allowed) {
    int from = in.index();
    if (!clause.equals("LIMIT") && in.accept(",")) {
      outline.add(",", from);
      return afterComma;
    }
    if (clause.equals("WITH") && !in.at("as")) {
      return Next.QUERY;
    }
    if (clause.equals("UPDATE") && in.accept("set")) {
      outline.add("SET", from);
      clause = "SET";
      afterComma = Next.ASSIGNMENT;
      return Next.ASSIGNMENT;
    }
    if (clause.equals("OFFSET") && (in.accept("row") || in.accept("rows"))) {
      return Next.KEYWORD;
    }
    // With no foreign keys and no views, nothing depends on a table.
    if (clause.startsWith("DROP") && (in.accept("cascade") || in.accept("restrict"))) {
      return Next.KEYWORD;
    }
    if (clause.equals("DELETE FROM") && in.at("using")) {
      throw in.unsupported("DELETE with USING");
    }
    Phrase phrase = vocabulary.accept(in);
    if (phrase != null) {
      return phrase(phrase, from);
    }
    if (allowed != Next.ALIAS || !in.atName()) {
      throw in.unexpected();
    }
    return Next.LABEL;
  }

  private Next phrase(Phrase phrase, int from) {
    if (isOutOfOrder(phrase.text())) {
      throw in.since(from).unexpected();
    }
    // After INNER, JSqlParser forgets that the join is NATURAL.
    outline.add(phrase.text().replace("INNER ", ""), from);
    if (phrase.next() == Next.LABEL) {
      return afterAs();
    }
    if (phrase.next() != Next.KEYWORD && !phrase.text().equals("ON")) {
      clause = phrase.text();
      afterComma = phrase.next() == Next.BRACKET ? Next.RELATION : phrase.next();
    }
    return phrase.next();
  }

  /** The orders of clauses that JSqlParser takes and PostgreSQL does not. */
  private boolean isOutOfOrder(String phrase) {
    return switch (clause) {
      case "HAVING" -> phrase.equals("GROUP BY");
      case "LIMIT", "OFFSET", "FETCH FIRST", "FETCH NEXT" -> phrase.equals("ORDER BY");
      case "UPDATE" -> !phrase.equals("AS");
      default -> false;
    };
  }

  private Next afterAs() {
    if (clause.startsWith("CREATE")) {
      return Next.QUERY;
    }
    if (!clause.equals("WITH")) {
      return Next.LABEL;
    }
    // Whether a query is materialised changes no result.
    if (!in.accept("materialized")) {
      in.accept("not", "materialized");
    }
    bracket("(SELECT");
    return Next.KEYWORD;
  }

  /** Rewrites one item, and returns whether an alias may follow it. */
  private Next item(Next next) {
    int from = in.index();
    switch (next) {
      case EXPRESSION -> expression();
      case OUTPUT -> {
        if (in.accept("*")) {
          if (in.at("as")) {
            throw in.unexpected();
          }
          placeholder(from);
          return Next.KEYWORD;
        }
        expression();
        return Next.ALIAS;
      }
      case RELATION -> {
        relation();
        return Next.ALIAS;
      }
      case LABEL -> {
        in.label();
        in.optionalNames();
        placeholder(from);
      }
      case QUERY -> {
        return queryStart();
      }
      case NAME, TARGET -> {
        return name(next == Next.TARGET);
      }
      case ASSIGNMENT -> assignment();
      case BRACKET -> bracket("(");
      default -> {}
    }
    return Next.KEYWORD;
  }

  private void placeholder(int from) {
    outline.add(new Term(in.since(from), List.of()));
  }

  private void bracket(String opening) {
    int from = in.index();
    in.enter("(");
    outline.add(opening, from);
    placeholder(from);
    outline.add(")", in.index() - 1);
  }

  private void expression() {
    outline.add(TermScanner.scan(in, "an expression"));
    connectives();
  }

  private void connectives() {
    while (atConnective(in)) {
      int from = in.index();
      outline.add(in.next().key().equals("and") ? "AND" : "OR", from);
      outline.add(TermScanner.scan(in, "an expression"));
    }
  }

  private void relation() {
    int from = in.index();
    in.accept("lateral");
    if (in.at("(") || in.kind() == Token.Kind.STRING) {
      in.next();
    } else if (!in.atName()) {
      throw in.expected("a table");
    } else {
      unqualifiedName();
      if (in.at("(")) {
        in.next();
        in.accept("with", "ordinality");
      }
    }
    placeholder(from);
  }

  private void unqualifiedName() {
    in.name();
    if (in.at(".")) {
      throw SyntaxErrors.unsupported(
          "a schema before a table's name (the name of a file needs single quotes)", in.position());
    }
  }

  private Next name(boolean queryFollows) {
    int from = in.index();
    unqualifiedName();
    if (in.at("(") && !in.copy().enter("(").atQuery()) {
      in.next();
    }
    placeholder(from);
    if (!queryFollows) {
      return clause.equals("UPDATE") || clause.equals("DELETE FROM") ? Next.ALIAS : Next.KEYWORD;
    }
    if (in.accept("default", "values")) {
      outline.add("DEFAULT VALUES", in.index() - 2);
      return Next.KEYWORD;
    }
    return queryStart();
  }

  /** A query in parentheses, or a VALUES list, is shown as a SELECT of one placeholder. */
  private Next queryStart() {
    int from = in.index();
    if (in.accept("values")) {
      do {
        in.enter("(");
      } while (in.accept(","));
    } else if (in.at("(")) {
      in.next();
    } else {
      Phrase start = Keywords.QUERY_START.accept(in);
      if (start == null) {
        throw in.expected("SELECT, VALUES or WITH");
      }
      Next next = phrase(start, from);
      if (start.words().contains("on")) {
        bracket("(");
      }
      return item(next);
    }
    clause = "SELECT";
    outline.add("SELECT", from);
    placeholder(from);
    if (BODY_OF_SELECT.contains(in.key())) {
      throw in.unexpected();
    }
    return Next.KEYWORD;
  }

  private void assignment() {
    int from = in.index();
    if (in.at("(")) {
      throw in.unsupported("assigning to several columns at once");
    }
    in.name();
    if (in.at(".") || in.at("[")) {
      throw in.unsupported("assigning to anything but a plain column name");
    }
    placeholder(from);
    in.expect("=");
    outline.add("=", in.index() - 1);
    expression();
  }

  private Outline index() {
    if (!in.at("on")) {
      item(Next.NAME);
    }
    in.expect("on");
    outline.add("ON", in.index() - 1);
    unqualifiedName();
    placeholder(in.index() - 1);
    // The method is a matter of speed alone, and one kind of index serves for both.
    if (!in.accept("using", "btree") && !in.accept("using", "hash") && in.at("using")) {
      throw in.unsupported("this index method");
    }
    vocabulary = Keywords.INDEX;
    return rest(Next.BRACKET, "");
  }
}
