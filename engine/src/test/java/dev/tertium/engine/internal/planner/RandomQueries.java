package dev.tertium.engine.internal.planner;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Writes seeded queries that raise no error, over tables with the columns {@code id} (unique),
 * {@code k}, {@code v} and {@code s}.
 */
final class RandomQueries {
  private static final List<String> OPERATORS = List.of("=", "=", "<>", "<", "<=", ">", ">=");
  private static final List<String> JOINS = List.of("JOIN", "LEFT JOIN", "RIGHT JOIN", "FULL JOIN");

  private final Random random;
  private final Supplier<String> tables;
  private final int mostJoined;
  private int aliases;

  RandomQueries(Random random, Supplier<String> tables, int mostJoined) {
    this.random = random;
    this.tables = tables;
    this.mostJoined = mostJoined;
  }

  /** A query of two integer columns, with subqueries down to {@code depth}. */
  String query(int depth) {
    if (random.nextInt(8) > 0) {
      return select(List.of(), depth, 2, mostJoined);
    }
    String operator = pick(List.of("UNION", "INTERSECT", "EXCEPT")) + pick(List.of("", " ALL"));
    return "SELECT * FROM ((%s) %s (%s)) u (x, y) WHERE x %s %s OR y IS NULL"
        .formatted(
            select(List.of(), depth, 2, 1),
            operator,
            select(List.of(), depth, 2, 1),
            pick(OPERATORS),
            constant());
  }

  private String select(List<String> outer, int depth, int width, int mostTables) {
    List<String> own = new ArrayList<>();
    String body = body(outer, own, depth, mostTables);
    List<String> all = Stream.concat(own.stream(), outer.stream()).toList();
    List<String> outputs = new ArrayList<>();
    if (random.nextInt(4) > 0) {
      while (outputs.size() < width) {
        outputs.add(value(random.nextInt(4) == 0 ? all : own, depth));
      }
      String tail = random.nextInt(6) > 0 ? "" : " ORDER BY 1 DESC, " + width + " LIMIT 3 OFFSET 1";
      return "SELECT "
          + pick(List.of("", "", "DISTINCT "))
          + String.join(", ", outputs)
          + body
          + tail;
    }
    String key = column(own) + pick(List.of("", "", " % 3"));
    outputs.add(aggregate(own));
    outputs.add(key);
    String having =
        pick(List.of("", "", " HAVING " + key + " > 1", " HAVING " + aggregate(own) + " > 2"));
    return "SELECT "
        + String.join(", ", outputs.subList(0, width))
        + body
        + " GROUP BY "
        + key
        + having;
  }

  /** FROM and WHERE. Adds the aliases to {@code own}. */
  private String body(List<String> outer, List<String> own, int depth, int mostTables) {
    StringBuilder text = new StringBuilder(" FROM " + table(own));
    for (int more = random.nextInt(mostTables); more > 0; more--) {
      List<String> left = List.copyOf(own);
      String right = table(own);
      List<String> added = own.subList(left.size(), own.size());
      String kind = pick(JOINS);
      String operator =
          kind.equals("FULL JOIN")
              ? "="
              : pick(List.of("=", "=", "=", "<", "IS NOT DISTINCT FROM"));
      text.append(
          " %s %s ON %s %s %s"
              .formatted(
                  kind,
                  right,
                  value(left, kind.equals("FULL JOIN") ? 0 : depth),
                  operator,
                  column(added)));
      if (random.nextBoolean()) {
        text.append(" AND ")
            .append(condition(kind.equals("FULL JOIN") ? pick(List.of(left, added)) : own, depth));
      } else if (random.nextBoolean()) {
        text.append(" AND ").append(condition(own, 0));
      }
    }
    if (depth > 0 && random.nextInt(6) == 0) {
      text.append(lateral(Stream.concat(own.stream(), outer.stream()).toList(), own, depth));
    }
    List<String> all = Stream.concat(own.stream(), outer.stream()).toList();
    List<String> conjuncts = new ArrayList<>();
    if (!outer.isEmpty() && random.nextInt(4) > 0) {
      conjuncts.add(column(own) + " " + pick(List.of("=", "=", "=", "<")) + " " + value(outer, 0));
    }
    for (int more = random.nextInt(3); more > 0; more--) {
      conjuncts.add(condition(random.nextInt(3) == 0 ? all : own, depth));
    }
    return text + (conjuncts.isEmpty() ? "" : " WHERE " + String.join(" AND ", conjuncts));
  }

  private String lateral(List<String> visible, List<String> own, int depth) {
    String query =
        random.nextInt(4) > 0
            ? subquery(visible, depth, 2)
            : "(%s) %s (%s)"
                .formatted(
                    subquery(visible, depth, 2),
                    pick(List.of("UNION", "UNION ALL", "EXCEPT")),
                    subquery(visible, depth, 2));
    String alias = "t" + ++aliases;
    own.add(alias);
    return " %s LATERAL (SELECT x AS id, y AS k, x + 1 AS v, 's2' AS s FROM (%s) u (x, y)) %s ON %s"
        .formatted(
            pick(List.of("JOIN", "LEFT JOIN")),
            query,
            alias,
            random.nextBoolean() ? "TRUE" : condition(own, 0));
  }

  private String table(List<String> own) {
    String alias = "t" + ++aliases;
    own.add(alias);
    String source =
        switch (random.nextInt(12)) {
          case 0 -> "(SELECT id, COALESCE(k, 0) AS k, 2 AS v, s FROM %s WHERE v <> 3)";
          case 1 -> "(SELECT MIN(id) AS id, k, COUNT(v) AS v, MAX(s) AS s FROM %s GROUP BY k)";
          case 2 -> "(SELECT * FROM %s ORDER BY v, id LIMIT 9)";
          case 3 -> "(WITH w AS (SELECT * FROM %s) SELECT x.* FROM w x JOIN w y ON x.k = y.id)";
          case 4 -> "(SELECT DISTINCT ON (k) * FROM %s ORDER BY k, v DESC, id)";
          default -> "%s";
        };
    return source.replace("%s", tables.get()) + " " + alias;
  }

  private String condition(List<String> visible, int depth) {
    return switch (random.nextInt(depth > 0 ? 14 : 8)) {
      case 0 -> column(visible) + pick(List.of(" IS NULL", " IS NOT NULL"));
      case 1 -> column(visible) + pick(List.of(" IN (1, 2, 5)", " NOT IN (0, 3)", " IN (4, NULL)"));
      case 2 -> "(" + condition(visible, depth) + " OR " + condition(visible, 0) + ")";
      case 3 -> "NOT (" + condition(visible, depth) + ")";
      case 4 ->
          pick(visible)
              + ".s "
              + pick(OPERATORS)
              + " "
              + pick(List.of("'s2'", pick(visible) + ".s"));
      case 5, 6 -> value(visible, depth) + " " + pick(OPERATORS) + " " + constant();
      case 7 -> column(visible) + " " + pick(OPERATORS) + " " + value(visible, depth);
      case 8, 9 -> pick(List.of("EXISTS (", "NOT EXISTS (")) + subquery(visible, depth, 1) + ")";
      case 10, 11 ->
          value(visible, 0)
              + pick(List.of(" IN (", " NOT IN ("))
              + subquery(visible, depth, 1)
              + ")";
      case 12 ->
          "%s %s %s (%s)"
              .formatted(
                  column(visible),
                  pick(OPERATORS),
                  pick(List.of("ANY", "ALL")),
                  subquery(visible, depth, 1));
      default ->
          "(%s, %s) %s (%s)"
              .formatted(
                  column(visible),
                  column(visible),
                  pick(List.of("IN", "NOT IN")),
                  subquery(visible, depth, 2));
    };
  }

  private String subquery(List<String> outer, int depth, int width) {
    return select(outer, depth - 1, width, Math.max(1, mostJoined - 1));
  }

  private String value(List<String> visible, int depth) {
    return switch (random.nextInt(depth > 0 ? 12 : 8)) {
      case 0 -> "(" + column(visible) + pick(List.of(" + 1)", " - " + column(visible) + ")"));
      case 1 -> "COALESCE(" + column(visible) + ", " + value(visible, depth) + ")";
      case 2 ->
          "CASE WHEN "
              + condition(visible, depth)
              + " THEN "
              + value(visible, depth)
              + " ELSE 1 END";
      case 8, 9 -> {
        List<String> own = new ArrayList<>();
        String body = body(visible, own, depth - 1, Math.max(1, mostJoined - 1));
        yield "(SELECT " + aggregate(own) + pick(List.of("", " + 1")) + body + ")";
      }
      case 10 ->
          "(SELECT COALESCE(z.v, 7) FROM "
              + tables.get()
              + " z WHERE z.id = "
              + column(visible)
              + ")";
      case 11 ->
          "(SELECT z.v FROM %s z WHERE z.k = %s ORDER BY z.id DESC LIMIT 1)"
              .formatted(tables.get(), column(visible));
      default -> column(visible);
    };
  }

  private String aggregate(List<String> own) {
    String call =
        pick(List.of("COUNT(*)", "COUNT(#)", "COUNT(DISTINCT #)", "SUM(#)", "MIN(#)", "MAX(#)"));
    String filter = random.nextInt(5) > 0 ? "" : " FILTER (WHERE " + condition(own, 0) + ")";
    return call.replace("#", column(own)) + filter;
  }

  private String column(List<String> visible) {
    return pick(visible) + pick(List.of(".id", ".k", ".k", ".v", ".v"));
  }

  private int constant() {
    return random.nextInt(7);
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
