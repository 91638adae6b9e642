package dev.tertium.arrow;

import dev.tertium.storage.SqlType;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;

/** Seeded expressions over a {@link Sample}. Some of them overflow or divide by zero. */
final class RandomSql {
  private static final List<String> COMPARISONS =
      List.of("=", "<>", "<", "<=", ">", ">=", "IS DISTINCT FROM");

  private final SplittableRandom random;

  RandomSql(long seed) {
    random = new SplittableRandom(seed);
  }

  String predicate(int depth) {
    return switch (depth == 0 ? 4 : random.nextInt(5)) {
      case 0 -> "(" + predicate(depth - 1) + " AND " + predicate(depth - 1) + ")";
      case 1 -> "(" + predicate(depth - 1) + " OR " + predicate(depth - 1) + ")";
      case 2 -> "(NOT " + predicate(depth - 1) + ")";
      case 3 ->
          "CASE WHEN "
              + predicate(depth - 1)
              + " THEN "
              + predicate(0)
              + " ELSE "
              + predicate(0)
              + " END";
      default -> "(" + test(pick(SampleColumn.ALL).type()) + ")";
    };
  }

  String value() {
    SqlType type = pick(SampleColumn.ALL).type();
    return "CAST(CASE WHEN "
        + predicate(1)
        + " THEN "
        + column(type::equals)
        + " ELSE "
        + column(type::equals)
        + " END AS "
        + type
        + ")";
  }

  private String test(SqlType type) {
    Predicate<SqlType> alike = other -> isNumber(type) ? isNumber(other) : other.equals(type);
    String column = column(type::equals);
    String comparison = " " + pick(COMPARISONS) + " ";
    return switch (random.nextInt(6)) {
      case 0 -> column + " IS NULL";
      case 1 -> column + comparison + column(alike);
      case 2 -> column + " NOT IN (" + literal(type) + ", " + literal(type) + ")";
      case 3 ->
          isNumber(type)
              ? column
                  + pick(List.of(" + ", " - ", " / "))
                  + column(alike)
                  + comparison
                  + literal(type)
              : "CAST(" + column + " AS VARCHAR) LIKE '%" + pick(List.of("e", "1", "o_")) + "%'";
      default -> column + comparison + literal(type);
    };
  }

  private static boolean isNumber(SqlType type) {
    return switch (type.kind()) {
      case INTEGER, BIGINT, DOUBLE, DECIMAL -> true;
      default -> false;
    };
  }

  private String column(Predicate<SqlType> fits) {
    return pick(List.of("", "s.", "coded_"))
        + pick(SampleColumn.ALL.stream().filter(column -> fits.test(column.type())).toList())
            .name();
  }

  private String literal(SqlType type) {
    return switch (type.kind()) {
      case BOOLEAN -> String.valueOf(random.nextBoolean());
      case VARCHAR -> "'" + pick(SampleColumn.WORDS) + "'";
      case DATE, TIMESTAMP -> type + " '" + LocalDate.EPOCH.plusDays(random.nextInt(-30, 30)) + "'";
      case TIME -> "TIME '" + LocalTime.of(random.nextInt(24), 30) + "'";
      case INTERVAL -> "INTERVAL '" + random.nextInt(-30, 30) + " days'";
      default -> random.nextInt(-50, 100) + pick(List.of("", "", ".5"));
    };
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
