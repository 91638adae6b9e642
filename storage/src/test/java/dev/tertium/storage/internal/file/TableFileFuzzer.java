package dev.tertium.storage.internal.file;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tertium.storage.Limit;
import dev.tertium.storage.Limits;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.Table;
import dev.tertium.storage.TableFile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;

/** A Jazzer target: a file gives rows or a {@link SqlException}, whatever its checksums cover. */
public final class TableFileFuzzer {
  private static final Limits LIMITS = Limits.defaults().with(Limit.QUERY_MEMORY, 1 << 26);
  private static final int MOST_ROWS = 300;

  private TableFileFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    Path file = Files.createTempFile("fuzz", ".tertium");
    try {
      Table table = TableFile.open(Files.write(file, signed(input.clone())), LIMITS);
      if (table.rowCount() <= MOST_ROWS) {
        SampleTables.contents(table);
      }
    } catch (SqlException refused) {
      assertThat(refused).hasMessageNotContaining("Exception");
    } finally {
      Files.delete(file);
    }
  }

  /** Makes as many checksums right as can be found, since no mutation would get past them. */
  private static byte[] signed(byte[] file) {
    try {
      return new FileLayout(file).sign(file);
    } catch (RuntimeException | AssertionError | StackOverflowError unwalkable) {
      int directory =
          file.length < Header.SIZE
              ? -1
              : ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN).getInt(12);
      return directory < Header.SIZE || directory > file.length
          ? file
          : FileLayout.signHeader(file, directory);
    }
  }
}
