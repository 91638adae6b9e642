package dev.tertium.spark;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/**
 * The same seeded rows as the views {@code cached}, {@code parquet} and {@code orc}.
 *
 * <p>Each batch has its own pattern of values and of NULLs, so that Spark picks each of its
 * compression schemes. Only the columns named {@code *_edge} hold the extremes of their types.
 */
final class Samples {
  static final List<String> VIEWS = List.of("cached", "parquet", "orc");
  static final int BATCH_ROWS = 130;
  static final int ROWS = 20 * BATCH_ROWS + 1;

  static final List<String> WORDS =
      List.of(
          "", "a", "ab", "abc", "b", "A", "a%", "a_c", "a\\b", "a\nb", "é", "\uFFFD", "😀", "a😀c");

  private static final long[] LONG_EDGES = {
    0, 1, -1, Long.MIN_VALUE, Long.MAX_VALUE, Integer.MIN_VALUE, Integer.MAX_VALUE, (1L << 53) + 1
  };
  private static final int[] INT_EDGES = {0, 1, -1, Integer.MIN_VALUE, Integer.MAX_VALUE, 46_341};
  private static final double[] DOUBLE_EDGES = {
    0.0, -0.0, 0.1, Double.NaN, 1 / 0.0, -1 / 0.0, Double.MAX_VALUE, Double.MIN_VALUE
  };

  private static final Map<String, IntFunction<Object>> COLUMNS = columns();

  private Samples() {}

  private static Map<String, IntFunction<Object>> columns() {
    Map<String, IntFunction<Object>> columns = new LinkedHashMap<>();
    columns.put("flag BOOLEAN", n -> n % 2 == 0);
    columns.put("tiny TINYINT", n -> (byte) n);
    columns.put("small SMALLINT", n -> (short) n);
    columns.put("i INT", n -> n);
    columns.put("l BIGINT", n -> (long) n);
    columns.put("f FLOAT", n -> n / 10f);
    columns.put("d DOUBLE", n -> n / 4.0);
    columns.put("i_edge INT", n -> INT_EDGES[Math.floorMod(n, INT_EDGES.length)]);
    columns.put("l_edge BIGINT", n -> LONG_EDGES[Math.floorMod(n, LONG_EDGES.length)]);
    columns.put("d_edge DOUBLE", n -> DOUBLE_EDGES[Math.floorMod(n, DOUBLE_EDGES.length)]);
    columns.put("price DECIMAL(9,2)", n -> BigDecimal.valueOf(n * 25L, 2));
    columns.put("total DECIMAL(18,4)", n -> BigDecimal.valueOf(n * 1250L, 4));
    columns.put("huge DECIMAL(30,3)", n -> new BigDecimal(n + "00000000000000000.125"));
    columns.put("day DATE", n -> LocalDate.ofEpochDay(n + 18_262L));
    columns.put("moment TIMESTAMP", n -> Instant.ofEpochSecond(1_577_836_800L + n));
    columns.put("word STRING", n -> WORDS.get(Math.floorMod(n, WORDS.size())));
    columns.put("text STRING", n -> "ab".repeat(Math.floorMod(n, 23)) + n);
    columns.put("bytes BINARY", n -> new byte[] {'a', (byte) n});
    return columns;
  }

  static void create(SparkSession spark, int partitions) {
    Random random = new Random(1);
    List<List<Object>> values = new ArrayList<>();
    COLUMNS.values().forEach(column -> values.add(column(random, column)));
    List<Row> rows = new ArrayList<>();
    for (int id = 0; id < ROWS; id++) {
      List<Object> row = new ArrayList<>(List.of(id));
      for (List<Object> column : values) {
        row.add(column.get(id));
      }
      rows.add(RowFactory.create(row.toArray()));
    }
    spark.conf().set("spark.sql.datetime.java8API.enabled", true);
    for (String setting :
        List.of(
            "inMemoryColumnarStorage.batchSize",
            "parquet.columnarReaderBatchSize",
            "orc.columnarReaderBatchSize")) {
      spark.conf().set("spark.sql." + setting, BATCH_ROWS);
    }
    Dataset<Row> all =
        spark
            .createDataFrame(
                rows, StructType.fromDDL("id INT, " + String.join(", ", COLUMNS.keySet())))
            .selectExpr(
                "*",
                "IF(id % 7 = 0, NULL, named_struct('n', i, 's', word)) AS part",
                "array(i, id) AS list",
                "map(id, word) AS lookup");
    for (String format : List.of("parquet", "orc")) {
      String path = Sessions.folder().resolve(format).toString();
      all.coalesce(partitions)
          .write()
          .format(format)
          .option("parquet.enable.dictionary#text", false)
          .option("compression", "none")
          .save(path);
      spark.read().schema(all.schema()).format(format).load(path).createOrReplaceTempView(format);
      all = spark.table(format);
    }
    // Spark would answer for the file's view from the cache too, if their plans were alike.
    all.where("id >= 0").cache().createOrReplaceTempView("cached");
  }

  private static List<Object> column(Random random, IntFunction<Object> value) {
    List<Object> values = new ArrayList<>();
    int shift = random.nextInt(20);
    for (int row = 0; row < ROWS; row++) {
      int pattern = row / BATCH_ROWS + shift;
      int number =
          switch (pattern % 5) {
            case 0 -> row / 40 % 9;
            case 1 -> row % BATCH_ROWS - 60;
            case 2 -> random.nextInt(9) * 500 - 2000;
            case 3 -> random.nextInt(21) - 10;
            default -> random.nextInt(60_000) - 30_000;
          };
      boolean isNull =
          switch (pattern % 4) {
            case 0 -> false;
            case 1 -> random.nextInt(10) == 0;
            case 2 -> row % BATCH_ROWS < 64 || pattern % 20 == 2;
            default -> random.nextBoolean();
          };
      values.add(isNull ? null : value.apply(number));
    }
    return values;
  }
}
