package dev.tertium.compiler;

import dev.tertium.storage.Batch;
import dev.tertium.storage.Column;
import dev.tertium.storage.Schema;
import dev.tertium.storage.SqlType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A batch of edge values, and a seeded source of predicates over it. */
final class Samples {
  static final Schema SCHEMA =
      Schema.builder()
          .add("i", SqlType.INTEGER)
          .add("n", SqlType.BIGINT)
          .addNotNull("k", SqlType.INTEGER)
          .add("x", SqlType.DOUBLE)
          .add("m", SqlType.decimal(6, 2))
          .add("s", SqlType.VARCHAR)
          .add("p", SqlType.BOOLEAN)
          .addNotNull("q", SqlType.BOOLEAN)
          .build();

  private static final List<List<Object>> VALUES =
      List.of(
          Arrays.asList(null, 0, 1, 2, 3, -1, Integer.MAX_VALUE, Integer.MIN_VALUE),
          Arrays.asList(null, 0L, 1L, 2L, -3L, Long.MAX_VALUE, Long.MIN_VALUE),
          Arrays.asList(0, 1, 2, 3, 4),
          Arrays.asList(null, 0.0, -0.0, 1.5, 2.0, Double.NaN, Double.NEGATIVE_INFINITY),
          Arrays.asList(null, 0, 1.5, 2, -0.25, 9999.99),
          Arrays.asList(null, "", "a", "ab", "b", "🌲"),
          Arrays.asList(null, true, false),
          Arrays.asList(true, false));

  private final Random random;

  Samples(long seed) {
    this.random = new Random(seed);
  }

  Batch batch(int rows) {
    List<Column> columns = new ArrayList<>();
    for (int c = 0; c < SCHEMA.size(); c++) {
      List<Object> choices = VALUES.get(c);
      List<Object> values = new ArrayList<>();
      for (int row = 0; row < rows; row++) {
        values.add(choices.get(random.nextInt(choices.size())));
      }
      columns.add(Column.of(SCHEMA.field(c).type(), values));
    }
    return Batch.of(SCHEMA, rows, columns);
  }

  static List<Object> values(Column column) {
    return IntStream.range(0, column.size()).mapToObj(column::get).toList();
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private String operator() {
    return pick(" = ", " <> ", " < ", " <= ", " > ", " >= ");
  }

  private String constant() {
    return pick("0", "1", "2", "3", "1", "2", "1.5", "-0.25", "NULL", "(1 + 1)");
  }

  /** Few distinct operands, so that the rules that merge and share find work. */
  String predicate(int depth) {
    if (depth == 0) {
      return pick("p", "q", "TRUE", "FALSE", "CAST(NULL AS BOOLEAN)", "s = 'a'", "s LIKE 'a%'");
    }
    String value = number(depth - 1);
    return "("
        + switch (random.nextInt(13)) {
          case 0 -> predicate(depth - 1) + " AND " + predicate(depth - 1);
          case 1 -> predicate(depth - 1) + " OR " + predicate(depth - 1);
          case 2 -> "NOT " + predicate(depth - 1);
          case 3 -> value + operator() + number(depth - 1);
          case 4 -> constant() + operator() + value;
          case 5 -> chain(value, this::operator);
          case 6 -> chain(value, () -> pick(" = ", " <> "));
          case 7 -> value + pick(" IN (", " NOT IN (") + constant() + ", " + number(0) + ")";
          case 8 -> value + pick(" BETWEEN ", " BETWEEN SYMMETRIC ") + constant() + " AND 2";
          case 9 -> value + pick(" IS NULL", " IS NOT NULL", " IS DISTINCT FROM " + number(0));
          case 10 -> "(" + predicate(depth - 1) + pick(") IS TRUE", ") IS NOT FALSE", ") = FALSE");
          case 11 -> "COALESCE(" + predicate(depth - 1) + ", " + predicate(0) + ")";
          default -> predicate(depth - 1) + " XOR " + predicate(depth - 1);
        }
        + ")";
  }

  private String chain(String value, Supplier<String> operator) {
    return Stream.generate(() -> value + operator.get() + constant())
        .limit(2 + random.nextInt(3))
        .collect(Collectors.joining(pick(" AND ", " OR ")));
  }

  private String number(int depth) {
    if (depth == 0) {
      return pick("i", "n", "k", "k", "x", "m", "2", "(6 / k)", "(i + 1)");
    }
    String first = number(depth - 1);
    String second = random.nextBoolean() ? number(depth - 1) : constant();
    return switch (random.nextInt(6)) {
      case 0 -> "(" + first + pick(" + ", " - ", " * ", " / ") + second + ")";
      case 1 -> pick("COALESCE(", "NULLIF(", "GREATEST(") + first + ", " + second + ")";
      case 2 -> "CASE WHEN " + predicate(depth - 1) + " THEN " + first + " ELSE " + second + " END";
      case 3 -> "(" + first + " * " + first + ")";
      default -> first;
    };
  }
}
