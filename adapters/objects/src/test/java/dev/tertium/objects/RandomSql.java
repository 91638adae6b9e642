package dev.tertium.objects;

import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Random SQL over the columns of {@link SameAnswersTest.Row}. */
final class RandomSql {
  private final Random random;

  RandomSql(Random random) {
    this.random = random;
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  /** Fills in a form: #b is a condition, #n a number, #s a string, #d a date and #o an operator. */
  private String fill(int depth, String... forms) {
    return Pattern.compile("#(.)")
        .matcher(pick(forms))
        .replaceAll(
            hole -> {
              int below = depth - 1 - random.nextInt(2);
              return Matcher.quoteReplacement(
                  switch (hole.group(1)) {
                    case "b" -> condition(below);
                    case "n" -> number(below);
                    case "s" -> text(below);
                    case "d" -> date(below);
                    default -> pick("=", "<>", "<", "<=", ">", ">=");
                  });
            });
  }

  String condition(int depth) {
    if (depth <= 0) {
      return "("
          + fill(
              0,
              "flag",
              "#n #o #n",
              "#n #o #n",
              "#s #o #s",
              "#d #o #d",
              "size #o 'LARGE'",
              "size IN ('SMALL', 'HUGE', 'none')",
              "day #o DATE '2024-02-29'",
              "seen #o TIMESTAMP '2024-02-29 12:00:00.5'",
              "size NOT IN ('SMALL', NULL)",
              "part IS NULL")
          + ")";
    }
    return "("
        + fill(
            depth,
            "#b AND #b",
            "#b AND #b AND #b",
            "#b OR #b",
            "#b OR #b OR #b",
            "NOT #b",
            "#b XOR #b",
            "#b IS NOT TRUE",
            "#b IS UNKNOWN",
            "#n #o #n",
            "#s #o #s",
            "#d #o #d",
            "#n IS NULL",
            "#n IS DISTINCT FROM #n",
            "#s <=> #s",
            "#n BETWEEN #n AND #n",
            "#n IN (1, 2, 3, -1, 0)",
            "#n NOT IN (2, #n, 1.5)",
            "#s IN ('a', 'ab', '12', 'z', 'SMALL')",
            "#s LIKE '%b'",
            "#s LIKE 'a%'",
            "#s NOT LIKE '%2%'",
            "count #o LENGTH(#s)",
            "#s NOT ILIKE #s",
            "#s ~ '^[a-z]+$'",
            "CASE WHEN #b THEN #b ELSE #b END",
            "(#n, #s) #o (#n, #s)",
            "JSON_EXISTS(JSON_ARRAY(#n, #s), '$[*] ? (@ > 1)')")
        + ")";
  }

  String number(int depth) {
    if (depth <= 0) {
      return pick(
          "id",
          "count",
          "count",
          "ratio",
          "price",
          "part.weight",
          "0",
          "2",
          "(-1)",
          "1.5",
          "2147483647");
    }
    return "("
        + fill(
            depth,
            "#n + #n",
            "#n - #n",
            "#n * #n",
            "#n / #n",
            "id % count",
            "-#n",
            "ABS(#n)",
            "COALESCE(#n, #n)",
            "NULLIF(#n, #n)",
            "GREATEST(#n, #n, #n)",
            "LENGTH(#s)",
            "CAST(#s AS INTEGER)",
            "TRY_CAST(#s AS DOUBLE)",
            "CAST(#n AS DECIMAL(6, 2))",
            "#d - #d",
            "EXTRACT(MONTH FROM #d)",
            "CASE WHEN #b THEN #n WHEN #b THEN #n END",
            "CASE #s WHEN 'a' THEN #n WHEN #s THEN 1 ELSE #n END")
        + ")";
  }

  String text(int depth) {
    if (depth <= 0) {
      return pick("name", "name", "size", "part.label", "CAST('ab' AS VARCHAR)");
    }
    return "("
        + fill(
            depth,
            "#s || #s",
            "UPPER(#s)",
            "SUBSTRING(#s FROM 1 FOR count)",
            "CONCAT(#s, #n, #b)",
            "CAST(#n AS VARCHAR)",
            "COALESCE(#s, #s)",
            "NVL2(#n, #s, #s)",
            "CAST(#d AS VARCHAR)")
        + ")";
  }

  String date(int depth) {
    return depth <= 0
        ? pick("day", "day", "DATE '2024-03-01'")
        : "("
            + fill(
                depth,
                "#d + count",
                "CAST(seen AS DATE)",
                "COALESCE(#d, #d)",
                "CAST(#d + INTERVAL '1 month' AS DATE)")
            + ")";
  }
}
