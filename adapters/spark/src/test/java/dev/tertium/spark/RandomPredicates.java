package dev.tertium.spark;

import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes seeded conditions over the {@link Samples}, in Spark's SQL. */
final class RandomPredicates {
  private final Random random;

  RandomPredicates(long seed) {
    random = new Random(seed);
  }

  /** Its first conjunct is always one that Tertium takes, and some have one that it does not. */
  String next() {
    String first = pick("id % 11 <> 3", "(id % 5 > 0 OR flag)", "(id & 9) <> 1");
    String rest = random.nextInt(4) == 0 ? " AND " + sparks() : "";
    return first + " AND " + condition(2) + rest + (random.nextBoolean() ? " AND " + test() : "");
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private String sparks() {
    return pick(
        "length(text) > 4", "word < text", "hash(i) > 0", "CAST(text AS INT) > 0", "huge > 5");
  }

  private String condition(int depth) {
    return switch (depth == 0 ? 9 : random.nextInt(10)) {
      case 0, 1, 2 -> "(%s OR %s)".formatted(condition(depth - 1), condition(depth - 1));
      case 3, 4 -> "(%s AND %s)".formatted(condition(depth - 1), condition(depth - 1));
      case 5 -> "(NOT %s)".formatted(condition(depth - 1));
      case 6 -> "(%s %s %s)".formatted(condition(depth - 1), pick("=", "<=>", "<"), test());
      case 7 -> "IF(%s, %s, %s)".formatted(condition(depth - 1), test(), test());
      default -> test();
    };
  }

  private String test() {
    String comparison = pick("=", "<>", "<", "<=", ">", ">=", "<=>");
    String not = pick("", "NOT ");
    String test =
        switch (random.nextInt(14)) {
          case 0, 1, 2 -> "%s %s %s".formatted(integer(2), comparison, integer(1));
          case 3, 4 -> "%s %s %s".formatted(real(2), comparison, real(0));
          case 5 ->
              "%s %s %s".formatted(decimal(1), comparison, pick("total", "2.5", "-0.125", "i"));
          case 6 -> "%s %s %s".formatted(pick("word", "text"), comparison, word());
          case 7 -> "%s %sLIKE %s".formatted(pick("word", "text"), not, pattern());
          case 8 ->
              "%s %sIN (%s)".formatted(integer(1), not, list(() -> "" + random.nextInt(-9, 30)));
          case 9 -> "word %sIN (%s)".formatted(not, list(this::word));
          case 10 -> "%s %sIN (%s)".formatted(real(0), not, list(this::realConstant));
          case 11 -> "%s IS %sNULL".formatted(pick(integer(1), real(1), "text", "huge"), not);
          case 12 ->
              pick(
                      "day %s DATE'2020-01-04'",
                      "moment %s TIMESTAMP'2020-01-01 00:00:03'",
                      "year(day) %s 2019",
                      "month(day) %s dayofmonth(day)")
                  .formatted(comparison);
          default -> pick("flag", "isnan(d_edge)", "small BETWEEN -5 AND tiny", "flag IS NOT TRUE");
        };
    return "(" + test + ")";
  }

  /** Spark turns a list of more than ten into a set. */
  private String list(Supplier<String> item) {
    return Stream.generate(item)
            .limit(random.nextBoolean() ? 3 : 25)
            .collect(Collectors.joining(", "))
        + pick("", "", ", NULL");
  }

  private String word() {
    String word = Samples.WORDS.get(random.nextInt(Samples.WORDS.size()));
    return "'" + word.replace("\\", "\\\\") + "'";
  }

  private String pattern() {
    return pick(
        "'a%'",
        "'%b'",
        "'%ab1%'",
        "'_'",
        "'a_c'",
        "'a_b'",
        "'a\\%'",
        "'a#_%' ESCAPE '#'",
        "'%b%1_'",
        "'a\\\\\\\\_'",
        "'%😀%'",
        "'a_%-%'");
  }

  private String integer(int depth) {
    return switch (depth == 0 ? 9 : random.nextInt(10)) {
      case 0, 1, 2, 3 ->
          "(%s %s %s)"
              .formatted(
                  integer(depth - 1),
                  pick("+", "-", "*", "+", "-", "*", "%", "div", "&", "|", "^"),
                  random.nextBoolean() ? integer(depth - 1) : pick("3", "-1", "7L", "100Y"));
      case 4 ->
          pick("(- %s)", "abs(%s)", "CAST(%s AS INT)", "CAST(%s AS SMALLINT)", "nullif(%s, 2)")
              .formatted(integer(depth - 1));
      case 5 ->
          "%s(%s, %s)"
              .formatted(
                  pick("coalesce", "greatest", "least", "try_add", "try_multiply", "try_mod"),
                  integer(depth - 1),
                  integer(0));
      case 6 ->
          "CASE WHEN %s THEN %s WHEN flag THEN 1%s END"
              .formatted(test(), integer(depth - 1), pick("", " ELSE " + integer(depth - 1)));
      default -> pick("tiny", "small", "i", "i", "l", "l", "l", pick("i_edge", "l_edge"));
    };
  }

  private String real(int depth) {
    return switch (depth == 0 ? 9 : random.nextInt(6)) {
      case 0, 1, 2 ->
          "(%s %s %s)"
              .formatted(
                  real(depth - 1),
                  pick("+", "-", "*", "/", "%"),
                  pick("d", "d_edge", realConstant()));
      case 3 ->
          pick("(- %s)", "abs(%s)", "coalesce(%s, d)", "greatest(%s, d_edge)", "try_divide(%s, d)")
              .formatted(real(depth - 1));
      default -> pick("f", "d", "d_edge", "CAST(l_edge AS DOUBLE)");
    };
  }

  private String realConstant() {
    return pick(
        random.nextInt(-9, 9) / 4.0 + "D",
        random.nextInt(1, 40) + "D",
        "0.1D",
        "double('NaN')",
        "double('inf')");
  }

  private String decimal(int depth) {
    return depth == 0 || random.nextBoolean()
        ? pick("price", "total")
        : "(%s %s %s)"
            .formatted(decimal(depth - 1), pick("+", "-", "*"), pick("price", "0.5", "small"));
  }
}
