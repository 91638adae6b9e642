package dev.tertium.engine.internal.exec;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;

/** Seeded queries over {@link RandomTables} that mean the same to Tertium and to DuckDB. */
final class RandomQueries {
  private static final List<String> SELECTIVE_KEYS =
      List.of("id", "dense", "sparse", "name", "amount");
  private static final List<String> COARSE_KEYS = List.of("tiny", "word", "flag");

  private final Random random;

  RandomQueries(long seed) {
    this.random = new Random(seed);
  }

  /** A query that has ORDER BY at its end gives its rows in one order only. */
  String next() {
    return switch (random.nextInt(12)) {
      case 0, 1, 2 -> summary(join());
      case 3 -> summary(loopJoin());
      case 4, 5 -> subqueryInWhere();
      case 6 -> subqueryInSelect();
      case 7, 8 -> aggregate();
      case 9 -> setOperation();
      case 10 -> sorted();
      default -> shared();
    };
  }

  private String join() {
    List<String> on = new ArrayList<>(List.of(equality(pick(SELECTIVE_KEYS))));
    while (on.size() < 3 && chance(3)) {
      on.add(random.nextInt(on.size() + 1), equality(anyKey()));
    }
    if (chance(2)) {
      on.add(residual());
    }
    String third = chance(4) ? pick(" JOIN", " LEFT JOIN") + " few t ON t.id = r.tiny" : "";
    return table()
        + " l "
        + kind()
        + " JOIN "
        + table()
        + " r ON "
        + String.join(" AND ", on)
        + third;
  }

  private String loopJoin() {
    String on =
        pick(
            "l.dense < r.dense",
            "l.word = r.word",
            "l.tiny = r.tiny OR l.flag = r.flag",
            "l.tiny IS NOT DISTINCT FROM r.tiny");
    return pick("mid", "small") + " l " + kind() + " JOIN few r ON " + on;
  }

  private String kind() {
    return pick("INNER", "INNER", "LEFT", "LEFT", "RIGHT", "FULL");
  }

  /**
   * Only ids are never NULL, so a NULL-safe key is paired with something that bounds the matches.
   */
  private String equality(String key) {
    return chance(6)
        ? "l." + key + " IS NOT DISTINCT FROM r." + key + " AND l.id % 997 = r.id % 997"
        : "l." + key + " = r." + key;
  }

  private String residual() {
    return pick(
        "l.amount < r.amount",
        "l.tiny <> r.tiny",
        "(l.flag OR r.flag)",
        "l.dense + r.dense > 6000",
        filter("l"),
        filter("r"));
  }

  private String summary(String from) {
    String key = chance(2) ? pick("l.", "r.") + pick(COARSE_KEYS) : "";
    return "SELECT "
        + (key.isEmpty() ? "" : key + ", ")
        + "COUNT(*), SUM(l.id), SUM(r.id), SUM(l.id * r.dense), "
        + call("l")
        + ", "
        + call("r")
        + " FROM "
        + from
        + where(pick("l", "r"))
        + (key.isEmpty() ? "" : " GROUP BY " + key);
  }

  private String subqueryInWhere() {
    String test = membership();
    return "SELECT COUNT(*), SUM(l.id) FROM "
        + table()
        + " l WHERE "
        + test
        + (chance(3) ? pick(" AND ", " OR ") + filter("l") : "");
  }

  private String subqueryInSelect() {
    String value =
        chance(2)
            ? membership()
            : pick(
                "(SELECT "
                    + pick("COUNT(*)", "MAX(r.name)", "SUM(r.tiny)")
                    + " FROM "
                    + table()
                    + " r WHERE r.dense = l.dense)",
                "(SELECT r.word FROM " + table() + " r WHERE r.id = l.dense)",
                "(SELECT MAX(r.id) FROM small r WHERE r.tiny < l.tiny)",
                "(SELECT r.id FROM small r WHERE r.word = l.word ORDER BY r.id DESC LIMIT 1)",
                "l.amount > (SELECT MIN(r.amount) FROM few r)");
    return "SELECT v, COUNT(*), SUM(id) FROM (SELECT l.id, "
        + value
        + " AS v FROM "
        + table()
        + " l) x GROUP BY v";
  }

  private String membership() {
    String key = anyKey();
    String not = pick("", "NOT ");
    String from = " FROM " + table() + " r WHERE ";
    return switch (random.nextInt(6)) {
      case 0 -> "l." + key + " " + not + "IN (SELECT r." + key + from + filter("r") + ")";
      case 1 ->
          "l."
              + key
              + " "
              + not
              + "IN (SELECT r."
              + key
              + from
              + "r."
              + key
              + " IS NOT NULL AND "
              + filter("r")
              + ")";
      case 2 -> "l." + key + " " + not + "IN (SELECT r." + key + from + "r.dense = l.dense)";
      case 3 ->
          "l."
              + key
              + pick(" > ", " <= ", " <> ")
              + pick("ANY", "ALL")
              + " (SELECT r."
              + key
              + " FROM "
              + pick("few", "small")
              + " r"
              + where("r")
              + ")";
      default ->
          not
              + "EXISTS (SELECT 1"
              + from
              + equality(pick(SELECTIVE_KEYS))
              + (chance(2) ? " AND " + residual() : "")
              + ")";
    };
  }

  private String aggregate() {
    Set<String> keys = new LinkedHashSet<>();
    for (int i = random.nextInt(4); i > 0; i--) {
      keys.add(
          chance(8) ? pick("l.dense % 7", "CAST(l.amount AS DECIMAL(30, 2))") : "l." + anyKey());
    }
    List<String> columns = new ArrayList<>(keys);
    for (int i = 1 + random.nextInt(3); i > 0; i--) {
      columns.add(call("l") + (chance(4) ? " FILTER (WHERE " + filter("l") + ")" : ""));
    }
    return "SELECT "
        + String.join(", ", columns)
        + " FROM "
        + pick("big", "big", "mid", "few")
        + " l"
        + where("l")
        + (keys.isEmpty() ? "" : " GROUP BY " + String.join(", ", keys))
        + (chance(4) ? " HAVING COUNT(*) > 1" : "");
  }

  private String call(String alias) {
    String distinct = chance(5) ? "DISTINCT " : "";
    return switch (random.nextInt(8)) {
      case 0 -> "COUNT(" + distinct + alias + "." + anyKey() + ")";
      case 2 ->
          "SUM(CAST(%1$s.amount AS DECIMAL(15, 2)) * (1.5 - CAST(%1$s.%2$s AS DECIMAL(15, 0))))"
              .formatted(alias, pick("tiny", "dense"));
      case 1 -> "SUM(" + distinct + alias + "." + pick("dense", "wide", "amount", "sparse") + ")";
      case 3 -> "AVG(" + distinct + alias + "." + pick("tiny", "amount", "id") + ")";
      case 4, 5 ->
          pick("MIN(", "MAX(")
              + alias
              + "."
              + pick("wide", "amount", "word", "name", "dense")
              + ")";
      case 6 -> pick("BOOL_AND(", "BOOL_OR(") + alias + pick(".flag)", ".dense > 0)");
      default ->
          "STRING_AGG("
              + distinct
              + alias
              + ".word, '/' ORDER BY "
              + alias
              + ".word"
              + pick(")", " DESC)");
    };
  }

  private String setOperation() {
    String columns = "l." + anyKey() + (chance(2) ? ", l." + pick(COARSE_KEYS) + " AS second" : "");
    Supplier<String> side = () -> " " + columns + " FROM " + table() + " l" + where("l");
    return chance(5)
        ? "SELECT DISTINCT" + side.get()
        : "SELECT"
            + side.get()
            + pick(" UNION", " INTERSECT", " EXCEPT")
            + pick("", " ALL")
            + " SELECT"
            + side.get();
  }

  private String sorted() {
    StringBuilder orders = new StringBuilder();
    for (int i = 1 + random.nextInt(2); i > 0; i--) {
      orders
          .append(
              chance(4)
                  ? pick(
                      "l.wide",
                      "CAST(l.amount AS DECIMAL(30, 2))",
                      "CAST(l.wide AS DECIMAL(30, 2))")
                  : "l." + anyKey())
          .append(pick("", " DESC"))
          .append(pick(" NULLS FIRST, ", " NULLS LAST, "));
    }
    return "SELECT l.id, l."
        + anyKey()
        + " FROM "
        + pick("big", "mid")
        + " l"
        + where("l")
        + " ORDER BY "
        + orders
        + "l.id"
        + pick("", " LIMIT 1", " LIMIT 40 OFFSET 7", " LIMIT 3 OFFSET 17000");
  }

  private String shared() {
    String key = pick(SELECTIVE_KEYS);
    return "WITH w AS (SELECT l."
        + key
        + " AS k, COUNT(*) AS n FROM "
        + table()
        + " l"
        + where("l")
        + " GROUP BY l."
        + key
        + ")"
        + " SELECT COUNT(*), SUM(x.n * y.n) FROM w x JOIN w y ON x.k IS NOT DISTINCT FROM y.k";
  }

  private String where(String alias) {
    return chance(2) ? "" : " WHERE " + filter(alias);
  }

  private String filter(String alias) {
    int number = random.nextInt(6_000);
    return alias
        + pick(
            ".dense = " + number,
            ".dense < " + number,
            ".dense BETWEEN " + number + " AND " + (number + 9),
            ".id < " + 3 * number,
            ".name = 'n" + number + "'",
            ".word <> 'ab'",
            ".tiny IS NULL",
            ".flag",
            ".amount > -990");
  }

  private String table() {
    return pick("big", "big", "mid", "mid", "small", "few");
  }

  private String anyKey() {
    return pick(chance(2) ? SELECTIVE_KEYS : COARSE_KEYS);
  }

  private boolean chance(int oneIn) {
    return random.nextInt(oneIn) == 0;
  }

  private String pick(String... choices) {
    return pick(List.of(choices));
  }

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
