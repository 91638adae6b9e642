package dev.tertium.spark;

import java.nio.file.Path;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** Starts Spark with the extension, on loopback and with no UI. */
final class Sessions {
  private static @Nullable SparkSession shared;

  private Sessions() {}

  static SparkSession.Builder builder() {
    return SparkSession.builder()
        .appName("tertium")
        .config("spark.sql.extensions", "dev.tertium.spark.TertiumExtensions")
        .config("spark.ui.enabled", false)
        .config("spark.driver.host", "127.0.0.1")
        .config("spark.driver.bindAddress", "127.0.0.1")
        .config("spark.sql.warehouse.dir", folder().toString())
        .config("spark.sql.shuffle.partitions", 2)
        .config("spark.sql.session.timeZone", "UTC");
  }

  /** A folder that Spark deletes when the JVM ends. */
  static Path folder() {
    return org.apache.spark.util.Utils.createTempDir(
            System.getProperty("java.io.tmpdir"), "tertium")
        .toPath();
  }

  /** One local session for all tests, which holds the {@link Samples}. */
  static synchronized SparkSession shared() {
    if (shared == null) {
      shared = builder().master("local[2]").getOrCreate();
      Samples.create(shared, 1);
    }
    return shared;
  }
}
