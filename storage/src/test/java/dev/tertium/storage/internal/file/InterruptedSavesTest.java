package dev.tertium.storage.internal.file;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tertium.storage.Batch;
import dev.tertium.storage.Column;
import dev.tertium.storage.Schema;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.Table;
import dev.tertium.storage.TableFile;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Saves that do not finish. Run with {@code -Dkills=200} for the long form. */
@DisabledOnOs(OS.WINDOWS)
class InterruptedSavesTest {
  private static final int ROWS = 200_000;

  @TempDir Path folder;

  /** Saves one version after another, and prints the number of each that is safe. */
  static final class Saver {
    private Saver() {}

    public static void main(String[] arguments) {
      for (long version = Long.parseLong(arguments[1]); version < Integer.MAX_VALUE; version++) {
        TableFile.save(version(version), Path.of(arguments[0]));
        System.out.println(version);
      }
    }
  }

  private static long[] values(long version) {
    return LongStream.range(0, ROWS).map(row -> version + row * 0x9E3779B97F4A7C15L).toArray();
  }

  private static Table version(long version) {
    Schema schema = Schema.builder().add("n", SqlType.BIGINT).build();
    return Table.of(schema, List.of(Batch.of(schema, Column.ofLongs(values(version)))));
  }

  /** The version that the file holds, once every row is found to be of it. */
  private static long wholeVersion(Path file) {
    Table table = TableFile.open(file);
    long[] found =
        LongStream.range(0, table.rowCount()).map(row -> table.getLong(row, 0)).toArray();
    assertThat(Arrays.mismatch(found, values(found[0]))).isEqualTo(-1);
    return found[0];
  }

  private static Process start(String shellPrefix, Path file, long version) throws IOException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    return new ProcessBuilder(
            "sh",
            "-c",
            shellPrefix + "exec \"$@\"",
            "sh",
            java,
            "-Xmx64m",
            "-XX:TieredStopAtLevel=1",
            "-XX:-UsePerfData",
            "-cp",
            System.getProperty("java.class.path"),
            Saver.class.getName(),
            file.toString(),
            Long.toString(version))
        .redirectErrorStream(true)
        .start();
  }

  @Test
  void aKilledProcessLeavesAWholeVersionNoOlderThanItsLastSave() throws Exception {
    Path file = folder.resolve("t.tertium");
    Random random = new Random(5);
    long version = 0;
    for (int kill = 0; kill < Integer.getInteger("kills", 3); kill++) {
      Process saver = start("", file, version + 1);
      try (BufferedReader saved = saver.inputReader(StandardCharsets.UTF_8)) {
        long confirmed = Long.parseLong(saved.readLine());
        Thread.sleep(random.nextInt(80));
        assertThat(saver.isAlive()).isTrue();
        saver.destroyForcibly().waitFor();
        version = wholeVersion(file);
        assertThat(version).isGreaterThanOrEqualTo(confirmed);
      } finally {
        saver.destroyForcibly();
      }
    }
    TableFile.save(version(0), file);
    assertThat(folder.toFile().list()).containsExactly("t.tertium");
  }

  @Test
  void runningOutOfRoomLeavesTheOldFileAndNoDraft() throws Exception {
    Path file = folder.resolve("t.tertium");
    TableFile.save(version(7), file);
    Process saver = start("ulimit -f 200; ", file, 8);
    try (BufferedReader output = saver.inputReader(StandardCharsets.UTF_8)) {
      assertThat(output.lines().limit(5))
          .anyMatch(line -> line.contains("SqlException: cannot write the table file"));
    } finally {
      saver.destroyForcibly().waitFor();
    }
    assertThat(wholeVersion(file)).isEqualTo(7);
    assertThat(folder.toFile().list()).containsExactly("t.tertium");
  }

  @Test
  void aSaveKeepsPermissionsAndLinks() throws IOException {
    Path file = folder.resolve("t.tertium");
    TableFile.save(version(1), file);
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
    TableFile.save(version(2), Files.createSymbolicLink(folder.resolve("link"), file));
    assertThat(wholeVersion(file)).isEqualTo(2);
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-------");
  }
}
