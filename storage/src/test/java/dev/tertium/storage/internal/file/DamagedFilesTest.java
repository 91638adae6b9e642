package dev.tertium.storage.internal.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.tertium.storage.Limit;
import dev.tertium.storage.Limits;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.Table;
import dev.tertium.storage.TableFile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class DamagedFilesTest {
  @TempDir Path folder;

  static Stream<Table> tables() {
    return Stream.of(SampleTables.types(), SampleTables.documents());
  }

  private byte[] bytesOf(Table table, Rule... rules) throws IOException {
    new SavedTable(table, List.of(rules)).save(folder.resolve("sound"));
    return Files.readAllBytes(folder.resolve("sound"));
  }

  private List<String> read(byte[] bytes) throws IOException {
    Path file = folder.resolve("t.tertium");
    Files.deleteIfExists(file);
    return SampleTables.contents(TableFile.open(Files.write(file, bytes)));
  }

  private void assertRefused(byte[] bytes, String state, String reason) {
    SqlException failure = catchThrowableOfType(SqlException.class, () -> read(bytes));
    assertThat(failure).hasMessageContaining(reason).hasMessageContaining("t.tertium");
    assertThat(failure.sqlState()).isEqualTo(state);
  }

  @ParameterizedTest
  @MethodSource("tables")
  void aFlipOrACutAtAnyByteIsReported(Table table) throws IOException {
    byte[] sound = bytesOf(table, new Rule("check", "c", List.of("TRUE"), List.of()));
    for (int at = 0; at < sound.length; at++) {
      byte[] flipped = sound.clone();
      flipped[at] ^= (byte) (1 << (at % 8));
      assertRefused(flipped, "XX001", "damaged");
      assertRefused(Arrays.copyOf(sound, at), "XX001", "truncated");
    }
    assertRefused(Arrays.copyOf(sound, sound.length + 1), "XX001", "bytes after its end");
  }

  /** The checksums are right, so some of these files are sound. The others must fail cleanly. */
  @ParameterizedTest
  @MethodSource("tables")
  void forgedFilesGiveRowsOrASqlException(Table table) throws IOException {
    byte[] sound = bytesOf(table);
    FileLayout layout = new FileLayout(sound);
    Random random = new Random(3);
    int refused = 0;
    int rounds = Integer.getInteger("forgeries", 1);
    for (int attempt = 0; attempt < rounds * sound.length; attempt++) {
      byte[] forged = sound.clone();
      int at = attempt % sound.length;
      for (int end = Math.min(sound.length, at + 1 + random.nextInt(4) / 3 * random.nextInt(5));
          at < end;
          at++) {
        forged[at] =
            (byte)
                (random.nextBoolean() ? random.nextInt(256) : forged[at] + random.nextInt(7) - 3);
      }
      try {
        read(layout.sign(forged));
      } catch (SqlException e) {
        refused++;
      }
    }
    assertThat(refused).isGreaterThan(sound.length / 5);
  }

  @Test
  void aNewerFileSaysSo() throws IOException {
    byte[] sound = bytesOf(SampleTables.types());
    FileLayout layout = new FileLayout(sound);
    assertThat(read(layout.withSection(false))).isEqualTo(read(sound));
    assertRefused(layout.withSection(true), "0A000", "newer release");
    sound[8] = 2;
    assertRefused(layout.sign(sound), "0A000", "format version 2");
  }

  @Test
  void fieldsThatDoubleAtEachLevelAreRefused() throws IOException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    file.write(bytesOf(SampleTables.types()), 0, Header.SIZE);
    file.write(new byte[] {60, 0, 11, 1, 0});
    for (byte earlier = 0; earlier < 59; earlier++) {
      file.write(new byte[] {0, 11, 1, 2, earlier, earlier});
    }
    file.write(new byte[] {1, 59, 0, 0, 0});
    assertRefused(FileLayout.signHeader(file.toByteArray(), Header.SIZE), "XX001", "nested");
  }

  @Test
  void aDirectoryPastTheMemoryLimitIsNotRead() throws IOException {
    bytesOf(SampleTables.types());
    Limits tight = Limits.defaults().with(Limit.QUERY_MEMORY, 1000);
    assertThatThrownBy(() -> TableFile.open(folder.resolve("sound"), tight))
        .hasMessageContaining("query_memory");
  }

  @Test
  void otherFilesAreToldApart() throws IOException {
    assertRefused("{\"a\": 1}".getBytes(StandardCharsets.UTF_8), "XX001", "not a table file");
    bytesOf(SampleTables.types());
    assertThat(TableFile.isTableFile(folder.resolve("sound"))).isTrue();
    assertThat(TableFile.isTableFile(folder.resolve("t.tertium"))).isTrue();
    assertThat(TableFile.isTableFile(Files.writeString(folder.resolve("t.json"), "{}"))).isFalse();
    assertThat(
            catchThrowableOfType(SqlException.class, () -> TableFile.open(folder.resolve("none")))
                .sqlState())
        .isEqualTo("58P01");
    assertThat(catchThrowableOfType(SqlException.class, () -> TableFile.open(folder)).sqlState())
        .isEqualTo("58030");
  }
}
