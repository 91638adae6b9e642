package dev.tertium.storage.internal.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tertium.storage.Batch;
import dev.tertium.storage.Column;
import dev.tertium.storage.JsonLoader;
import dev.tertium.storage.RandomDocuments;
import dev.tertium.storage.Schema;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.Table;
import dev.tertium.storage.TableFile;
import dev.tertium.storage.internal.vector.DictionaryVector;
import dev.tertium.storage.internal.vector.NumberVector;
import dev.tertium.storage.internal.vector.Statistics;
import dev.tertium.storage.internal.vector.Vector;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RoundTripTest {
  @TempDir Path folder;

  private Table reopen(Table table) {
    Path file = folder.resolve("t.tertium");
    TableFile.save(table, file);
    return TableFile.open(file);
  }

  private static Path committed(String name) throws URISyntaxException {
    return Path.of(
        Objects.requireNonNull(RoundTripTest.class.getResource("/format/1/" + name)).toURI());
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 63, 64, 65, Vector.CHUNK_ROWS + 1})
  void everyTypeSurvives(int rows) {
    List<IntPredicate> patterns =
        List.of(row -> row % 3 == 1, row -> false, row -> true, row -> row < 64);
    for (IntPredicate isNull : patterns.subList(0, rows > 100 ? 1 : patterns.size())) {
      Table table = SampleTables.types(rows, isNull);
      assertThat(SampleTables.contents(reopen(table))).isEqualTo(SampleTables.contents(table));
    }
  }

  @Test
  void filesOfVersionOneOpenForGood() throws Exception {
    assertThat(SampleTables.contents(TableFile.open(committed("types.tertium"))))
        .isEqualTo(SampleTables.contents(SampleTables.types()));
    Set<Integer> encodings =
        new TreeSet<>(new FileLayout(Files.readAllBytes(committed("types.tertium"))).encodings());
    Map<String, String> texts =
        Map.of(
            "documents.tertium", SampleTables.DOCUMENTS, "bare.tertium", SampleTables.BARE_VALUES);
    for (Map.Entry<String, String> text : texts.entrySet()) {
      Table table = TableFile.open(committed(text.getKey()));
      Vector rows = (Vector) table.batches().get(0).documents();
      assertThat(IntStream.range(0, rows.size()).mapToObj(row -> rows.objectAt(row).toString()))
          .containsExactlyElementsOf(text.getValue().lines().toList());
      assertThat(SampleTables.contents(table))
          .isEqualTo(SampleTables.contents(JsonLoader.create().loadText(text.getValue())));
      encodings.addAll(new FileLayout(Files.readAllBytes(committed(text.getKey()))).encodings());
    }
    assertThat(encodings).containsExactly(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10);
  }

  @Test
  void loadedDocumentsSurviveWholeAndTakeLessRoom() throws IOException {
    RandomDocuments random = new RandomDocuments(7);
    String text = Stream.generate(random::next).limit(1000).collect(Collectors.joining("\n"));
    Table loaded = JsonLoader.create().loadText(text);
    assertThat(SampleTables.contents(reopen(reopen(loaded))))
        .isEqualTo(SampleTables.contents(loaded));
    assertThat(Files.size(folder.resolve("t.tertium"))).isLessThan(text.length());
  }

  @Test
  void chunksComeBackStoredWithSharedDictionaries() {
    String text =
        IntStream.range(0, 2 * Vector.CHUNK_ROWS)
            .mapToObj(i -> "{\"n\":" + i + ",\"s\":\"" + i % 5 + "\"}\n")
            .collect(Collectors.joining());
    List<Batch> batches = reopen(JsonLoader.create().loadText(text)).batches();
    assertThat(((NumberVector) ((Vector) batches.get(1).column("n")).loaded()).statistics())
        .isEqualTo(new Statistics(Vector.CHUNK_ROWS, 2L * Vector.CHUNK_ROWS - 1, 0));
    List<DictionaryVector> strings =
        batches.stream()
            .map(batch -> (DictionaryVector) ((Vector) batch.column("s")).loaded())
            .toList();
    assertThat(strings.get(0).entries()).isSameAs(strings.get(1).entries());
  }

  private static Table wide(long seed) {
    Schema schema =
        Schema.builder().addNotNull("a", SqlType.BIGINT).addNotNull("b", SqlType.BIGINT).build();
    long[] values = new Random(seed).longs(100_000).toArray();
    return Table.of(
        schema, List.of(Batch.of(schema, Column.ofLongs(values), Column.ofLongs(values))));
  }

  @Test
  void columnsAreReadOnFirstUseFromTheFileThatWasOpened() {
    Table opened = reopen(wide(1));
    TableFile.save(wide(2), folder.resolve("t.tertium"));
    Thread.currentThread().interrupt();
    assertThat(opened.getLong(0, 0)).isEqualTo(wide(1).getLong(0, 0));
    assertThat(Thread.interrupted()).isTrue();
    assertThat(((Vector) opened.batches().get(0).column(0)).retainedBytes()).isPositive();
    assertThat(((Vector) opened.batches().get(0).column(1)).retainedBytes()).isZero();
    assertThat(opened.getLong(99_999, 1)).isEqualTo(wide(1).getLong(99_999, 1));
  }

  @Test
  void aFileOverwrittenInPlaceGivesAnErrorAndNoOtherRows() throws IOException {
    Table opened = reopen(wide(1));
    TableFile.save(wide(2), folder.resolve("other"));
    Files.write(folder.resolve("t.tertium"), Files.readAllBytes(folder.resolve("other")));
    assertThatThrownBy(() -> opened.getLong(0, 0))
        .isInstanceOf(SqlException.class)
        .hasMessageContaining("checksum");
    Files.write(folder.resolve("t.tertium"), new byte[0]);
    assertThatThrownBy(() -> opened.getLong(0, 0))
        .isInstanceOf(SqlException.class)
        .hasMessageContaining("truncated");
  }
}
