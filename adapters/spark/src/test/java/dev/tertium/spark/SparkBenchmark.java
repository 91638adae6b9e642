package dev.tertium.spark;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * The driver of {@code scripts/benchmark}. It times whole queries, planning included, with Tertium
 * off and on by turns in one session, and compares the answers of every run.
 */
public final class SparkBenchmark {
  private static final int DEFAULT_ROWS = 8_000_000;
  private static final int WARM_UPS = 8;
  private static final int ROUNDS = 7;

  /** A ratio under {@link #CLOSE} needs more rounds to be told from 1 on a noisy machine. */
  private static final int CLOSE_ROUNDS = 41;

  private static final double CLOSE = 1.2;

  private record Query(String name, String select, String where, List<String> tables) {}

  private static final List<String> CACHED = List.of("cached");
  private static final List<String> TWO = List.of("cached", "parquet");
  private static final List<String> ALL = List.of("cached", "parquet", "orc");

  private static final List<Query> FILTER_HEAVY =
      List.of(
          new Query("and-or-not", "count(*)", "(a > 500 AND x < 0.5) OR NOT (b >= 100000)", ALL),
          new Query(
              "ranges",
              "sum(b)",
              "a BETWEEN 100 AND 400 AND x > 0.3 AND day < DATE'2021-06-01' AND price < 600",
              TWO),
          new Query(
              "in-lists",
              "count(*)",
              "a IN (3, 14, 15, 92, 65, 35, 89, 79, 32, 38, 46, 26) OR city NOT IN ('city1', 'city7')",
              TWO),
          new Query("arithmetic", "count(*)", "a * 1000 + b > 900000 AND x * 2 < 1.5", TWO),
          new Query(
              "case",
              "sum(a)",
              "CASE WHEN x < 0.3 THEN a WHEN x < 0.6 THEN b % 1000 ELSE 0 END > 500",
              CACHED),
          new Query("like", "count(*)", "name LIKE '%77%' OR city LIKE 'c_ty1%'", TWO));

  /** Where Tertium has least to gain. */
  private static final List<Query> OTHERS =
      List.of(
          new Query("keeps-1%", "sum(b)", "a < 10", TWO),
          new Query("keeps-all", "sum(a), sum(b), max(x), count(city)", "id % 1000 <> 0", ALL),
          new Query(
              "keeps-all-of-two", "sum(id), max(x)", "id > 5 AND (a < 990 OR a IS NULL)", ALL),
          new Query("prefix", "count(*)", "name LIKE '12%'", TWO),
          new Query("mostly-spark", "count(*)", "a > 5 AND hash(b) > 0", ALL));

  private SparkBenchmark() {}

  public static void main(String[] arguments) {
    int rows = arguments.length > 0 ? Integer.parseInt(arguments[0]) : DEFAULT_ROWS;
    Pattern only = Pattern.compile(arguments.length > 1 ? arguments[1] : "");
    SparkSession spark = Sessions.builder().getOrCreate();
    try {
      createTables(spark, rows);
      System.out.printf(
          Locale.ROOT,
          "Spark %s, Java %s, %,d rows cached and half of them in files.%n"
              + "Speed-up over stock Spark: median (least to most) of %d, or of %d if close.%n",
          spark.version(),
          Runtime.version().feature(),
          rows,
          ROUNDS,
          CLOSE_ROUNDS);
      List<Double> heavy = new ArrayList<>();
      List<Double> all = new ArrayList<>();
      for (String table : ALL) {
        for (Query query : Stream.concat(FILTER_HEAVY.stream(), OTHERS.stream()).toList()) {
          String name = table + " " + query.name();
          if (query.tables().contains(table) && only.matcher(name).find()) {
            double ratio =
                measure(
                    spark,
                    name,
                    "SELECT %s FROM %s WHERE %s".formatted(query.select(), table, query.where()));
            all.add(ratio);
            if (CACHED.contains(table) && FILTER_HEAVY.contains(query)) {
              heavy.add(Math.log(ratio));
            }
          }
        }
      }
      heavy.stream()
          .mapToDouble(log -> log)
          .average()
          .ifPresent(
              log ->
                  System.out.printf(
                      Locale.ROOT,
                      "Filter-heavy over cached data, geometric mean: %.2fx%n",
                      Math.exp(log)));
      all.stream()
          .min(Comparator.naturalOrder())
          .ifPresent(least -> System.out.printf(Locale.ROOT, "Least median: %.2fx%n", least));
    } finally {
      spark.stop();
    }
  }

  /** Values in random order, a tenth of them NULL. */
  private static void createTables(SparkSession spark, int rows) {
    List<String> columns = new ArrayList<>(List.of("id"));
    List<String> definitions =
        List.of(
            "a INT(rand(1) * 1000)",
            "b BIGINT(rand(2) * 1000000)",
            "x rand(3)",
            "price CAST(INT(rand(4) * 100000) AS DECIMAL(9)) * 0.01",
            "day date_add(DATE'2020-01-01', INT(rand(5) * 1000))",
            "city concat('city', INT(rand(6) * 40))",
            "name concat(INT(rand(7) * 1000000000), '-name')");
    for (String definition : definitions) {
      String[] parts = definition.split(" ", 2);
      columns.add(
          "IF(rand(%d) < 0.1, NULL, %s) AS %s".formatted(100 + columns.size(), parts[1], parts[0]));
    }
    Dataset<Row> table = spark.range(0, rows, 1, 1).selectExpr(columns.toArray(String[]::new));
    table.cache().createOrReplaceTempView("cached");
    for (String format : List.of("parquet", "orc")) {
      String path = Sessions.folder().resolve(format).toString();
      table
          .where("id < " + rows / 2)
          .write()
          .format(format)
          .option("compression", "snappy")
          .save(path);
      spark.read().format(format).load(path).createOrReplaceTempView(format);
    }
  }

  /** Prints a query's line, and returns its median ratio. */
  private static double measure(SparkSession spark, String name, String sql) {
    Outcome expected = Outcome.compared(spark, sql);
    if (expected.error() != null) {
      throw new AssertionError(sql + " failed with " + expected.error());
    }
    double[] stock = new double[CLOSE_ROUNDS];
    double[] ours = new double[CLOSE_ROUNDS];
    double[] stockCpu = new double[CLOSE_ROUNDS];
    double[] ourCpu = new double[CLOSE_ROUNDS];
    int rounds = ROUNDS;
    for (int round = 1 - WARM_UPS; round < rounds; round++) {
      // Whichever runs second may inherit the other's garbage, so the order alternates.
      for (boolean tertium : List.of(round % 2 == 0, round % 2 != 0)) {
        Map<Long, Long> cpu = cpuTimes();
        long start = System.nanoTime();
        Outcome outcome = Outcome.of(spark, sql, tertium);
        (tertium ? ours : stock)[Math.max(round, 0)] = (System.nanoTime() - start) / 1e6;
        (tertium ? ourCpu : stockCpu)[Math.max(round, 0)] = cpuSince(cpu);
        if (!outcome.rows().equals(expected.rows())) {
          throw new AssertionError(sql + " gave " + outcome.rows() + ", not " + expected.rows());
        }
      }
      if (round == ROUNDS - 1 && sortedRatios(stock, ours, ROUNDS)[ROUNDS / 2] < CLOSE) {
        rounds = CLOSE_ROUNDS;
      }
    }
    double[] ratios = sortedRatios(stock, ours, rounds);
    Arrays.sort(stock, 0, rounds);
    Arrays.sort(ours, 0, rounds);
    System.out.printf(
        Locale.ROOT,
        "%-22s %5.2fx (%.2f to %.2f)  stock %4.0f ms, Tertium %4.0f ms  by CPU time %5.2fx%s%n",
        name,
        ratios[rounds / 2],
        ratios[0],
        ratios[rounds - 1],
        stock[rounds / 2],
        ours[rounds / 2],
        sortedRatios(stockCpu, ourCpu, rounds)[rounds / 2],
        expected.filters().isEmpty() ? "  declined" : "");
    return ratios[rounds / 2];
  }

  private static double[] sortedRatios(double[] stock, double[] ours, int rounds) {
    return IntStream.range(0, rounds).mapToDouble(i -> stock[i] / ours[i]).sorted().toArray();
  }

  /** For each thread. Other work on the machine disturbs these less than it does elapsed time. */
  private static Map<Long, Long> cpuTimes() {
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    return LongStream.of(threads.getAllThreadIds())
        .boxed()
        .collect(Collectors.toMap(id -> id, threads::getThreadCpuTime));
  }

  private static long cpuSince(Map<Long, Long> before) {
    return cpuTimes().entrySet().stream()
        .mapToLong(now -> Math.max(0, now.getValue() - before.getOrDefault(now.getKey(), 0L)))
        .sum();
  }
}
