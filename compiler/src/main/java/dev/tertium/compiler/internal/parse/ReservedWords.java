package dev.tertium.compiler.internal.parse;

import java.util.Set;

/** The words that PostgreSQL 17 does not take as the name of a column. */
final class ReservedWords {
  private static final Set<String> ALL =
      setOf(
          """
          all analyse analyze and any array as asc asymmetric authorization binary both case cast \
          check collate collation column concurrently constraint create cross current_catalog \
          current_date current_role current_schema current_time current_timestamp current_user \
          default deferrable desc distinct do else end except false fetch for foreign freeze from \
          full grant group having ilike in initially inner intersect into is isnull join lateral \
          leading left like limit localtime localtimestamp natural not notnull null offset on only \
          or order outer overlaps placing primary references returning right select session_user \
          similar some symmetric system_user table tablesample then to trailing true union unique \
          user using variadic verbose when where window with""");

  private static final Set<String> COMMON_IN_DATA =
      setOf(
          """
          authorization binary check column constraint default desc full group left limit offset \
          order primary references right table to unique user window""");

  private ReservedWords() {}

  static boolean contains(String word) {
    return ALL.contains(word);
  }

  /** Whether someone who wrote this word out of place probably meant a column. */
  static boolean isLikelyName(String word) {
    return COMMON_IN_DATA.contains(word);
  }

  static Set<String> setOf(String words) {
    return Set.of(words.split(" ", -1));
  }
}
