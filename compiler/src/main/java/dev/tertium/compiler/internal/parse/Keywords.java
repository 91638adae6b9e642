package dev.tertium.compiler.internal.parse;

import dev.tertium.compiler.internal.parse.Phrase.Next;
import dev.tertium.compiler.internal.parse.Phrase.Vocabulary;

/** Which {@link Phrase}s exist where. Their order is JSqlParser's to check. */
final class Keywords {
  static final Vocabulary CASE = new Vocabulary().with(Next.EXPRESSION, "when", "then", "else");

  static final Vocabulary SORTING = sorting();

  static final Vocabulary QUERY_START =
      new Vocabulary()
          .with(Next.OUTPUT, "select [all]", "select distinct [on]")
          .with(Next.NAME, "with")
          .with(Next.NOTHING, "with recursive", "table")
          .with(Next.NOTHING, "insert into", "update", "delete from");

  static final Vocabulary STATEMENT_START =
      new Vocabulary()
          .with(Next.TARGET, "insert into")
          .with(Next.NAME, "update", "delete from", "truncate [table]")
          .with(Next.NAME, "create table [if_not_exists]")
          .with(Next.NAME, "create [unique] index [if_not_exists]")
          .with(Next.NAME, "drop table [if_exists]", "drop index [if_exists]")
          .with(Next.NOTHING, "create [unique] index concurrently");

  static final Vocabulary CLAUSES =
      sorting()
          .with(Next.RELATION, "from", "[natural] [inner] join", "cross join")
          .with(Next.RELATION, "[natural] left [outer] join", "[natural] right [outer] join")
          .with(Next.RELATION, "[natural] full [outer] join")
          .with(Next.EXPRESSION, "on", "where", "group by", "having", "limit", "offset")
          .with(Next.EXPRESSION, "fetch first", "fetch next")
          .with(Next.KEYWORD, "fetch first row only", "fetch first rows only")
          .with(Next.KEYWORD, "fetch next row only", "fetch next rows only")
          .with(Next.KEYWORD, "limit all", "row only", "rows only")
          .with(Next.BRACKET, "using")
          .with(Next.LABEL, "as")
          .with(Next.QUERY, "union [all]", "intersect [all]", "except [all]")
          .with(Next.QUERY, "union distinct", "intersect distinct", "except distinct")
          .with(Next.NOTHING, "into", "window", "tablesample", "returning")
          .with(Next.NOTHING, "for update", "for share", "for no key update", "for key share")
          .with(Next.NOTHING, "row with ties", "rows with ties", "with [no] data")
          .with(Next.NOTHING, "on conflict (", "on conflict do", "on conflict on")
          .with(Next.NOTHING, "group by all", "group by distinct", "group by grouping sets");

  static final Vocabulary INDEX =
      new Vocabulary()
          .with(Next.KEYWORD, "nulls [not] distinct")
          .with(Next.NOTHING, "include", "with", "tablespace", "where", "using");

  private Keywords() {}

  private static Vocabulary sorting() {
    return new Vocabulary()
        .with(Next.EXPRESSION, "order by")
        .with(Next.KEYWORD, "asc", "desc", "nulls first", "nulls last");
  }
}
