package dev.tertium.engine;

import static dev.tertium.engine.Answers.assertFails;
import static dev.tertium.engine.Answers.assertRows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tertium.storage.JsonLoader;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What SQL sees of loaded JSON. */
class LoadedTablesTest {
  private static final int ROWS = 17_000;

  private final Database db = Database.inMemory();

  @AfterEach
  void close() {
    db.close();
  }

  @Test
  void aTablesNameIsTheLoadedDocument(@TempDir Path folder) {
    List<String> documents = IntStream.range(0, ROWS).mapToObj(LoadedTablesTest::document).toList();
    load(documents);
    db.save("t", folder.resolve("t.tertium"));
    db.open("saved", folder.resolve("t.tertium"));
    assertThat(texts("SELECT CAST(t AS text) FROM t")).isEqualTo(documents);
    assertThat(texts("SELECT CAST(t AS text) FROM saved t ORDER BY id")).isEqualTo(documents);
    assertRows(
        db, "SELECT sum(rare), count(o.n), max(typeof(late)) FROM saved", "136000,8500,DOUBLE");
  }

  private static String document(int id) {
    return "{\"id\":"
        + id
        + (id % 1000 == 0 ? ",\"rare\":" + id : "")
        + (id % 2 == 0 ? ",\"o\":{\"n\":1.50,\"e\":{}}" : id % 3 == 0 ? ",\"o\":null" : "")
        + (id == ROWS - 1 ? ",\"late\":0.10000000000000001}" : ",\"late\":1}");
  }

  @Test
  void everyKeyCanBeNamedHoweverManyThereAre() {
    load(
        IntStream.range(0, ROWS)
            .mapToObj(
                i -> "{\"id\":" + i + ",\"k" + i + "\":" + i + ",\"m\":{\"j" + i + "\":true}}")
            .toList());
    assertRows(db, "SELECT id, k5000 + 1 FROM t WHERE k5000 IS NOT NULL", "5000,5001");
    assertRows(db, "SELECT id FROM t WHERE t.k11000 = 11000", "11000");
    assertRows(db, "SELECT id FROM t WHERE m.j10700 = TRUE", "10700");
  }

  @Test
  void writesLeaveMissingKeysMissing() {
    load(List.of("{\"id\":1,\"a\":1.50}", "{\"id\":2}", "{\"id\":3,\"a\":null}", "{\"id\":4}"));
    db.execute("DELETE FROM t WHERE id = 3");
    db.execute("UPDATE t SET a = 2.5 WHERE id = 4");
    assertThat(texts("SELECT CAST(t AS text) FROM t ORDER BY id"))
        .containsExactly("{\"id\":1,\"a\":1.50}", "{\"id\":2}", "{\"id\":4,\"a\":2.5}");
  }

  @Test
  void aFailedLoadLeavesTheTableAsItWas(@TempDir Path folder) throws IOException {
    load(List.of("{\"id\":1}"));
    Path bad = Files.writeString(folder.resolve("bad.jsonl"), "{\"id\":2}\n{\"id\":}\n");
    assertThatThrownBy(() -> db.load("t", bad)).hasMessageContaining("bad.jsonl, line 2, column 7");
    assertThatThrownBy(() -> db.load("u", bad)).isInstanceOf(SqlException.class);
    assertRows(db, "SELECT id FROM t", "1");
    assertFails(db, "SELECT * FROM u", "42P01");
  }

  @Test
  void anEmptyFileIsAnEmptyTable() {
    load(List.of());
    assertRows(db, "SELECT count(*) FROM t", "0");
  }

  private void load(List<String> documents) {
    db.register("t", JsonLoader.create().loadText(String.join("\n", documents)));
  }

  private List<String> texts(String sql) {
    Table result = db.query(sql);
    return LongStream.range(0, result.rowCount())
        .mapToObj(row -> result.getString(row, 0))
        .toList();
  }
}
