package dev.tertium.engine.internal.write;

import static dev.tertium.engine.Answers.assertFails;
import static dev.tertium.engine.Answers.assertRows;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tertium.engine.Database;
import dev.tertium.storage.JsonLoader;
import dev.tertium.storage.internal.file.Rule;
import dev.tertium.storage.internal.file.SavedTable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SavedTablesTest {
  /** The committed file of version 1 was saved after this script. */
  static final String SCRIPT =
      """
      CREATE TABLE t (
        id INT PRIMARY KEY, name VARCHAR(3) NOT NULL DEFAULT 'n' || '/a', age INT CONSTRAINT adult CHECK (age >= 18),
        d JSON WITH UNIQUE KEYS, UNIQUE (name, age) NULLS NOT DISTINCT);
      CREATE INDEX by_age ON t (age DESC NULLS LAST);
      SET null_mode = 'oracle';
      CREATE UNIQUE INDEX by_tag ON t ((d->>'tag'));
      SET null_mode = 'ansi';
      INSERT INTO t VALUES (1, 'Ada', 36, '{"tag":"x"}'), (2, 'Bo', NULL, '{"tag":""}'), (3, 'Cy', 50, NULL);
      DELETE FROM t WHERE id = 3""";

  private final Database db = Database.inMemory();
  @TempDir Path folder;

  private void assertRulesHold() {
    assertRows(db, "SELECT id, name, age, d.tag FROM u", "1,Ada,36,\"x\";2,Bo,null,\"\"");
    assertFails(db, "INSERT INTO u VALUES (1)", "23505");
    assertFails(db, "INSERT INTO u VALUES (3, NULL)", "23502");
    assertFails(db, "INSERT INTO u VALUES (3, 'long')", "22001");
    assertFails(db, "INSERT INTO u VALUES (3, 'Bo')", "23505");
    assertThat(assertFails(db, "INSERT INTO u (id, age) VALUES (3, 17)", "23514"))
        .hasMessageContaining("adult");
    assertFails(db, "INSERT INTO u (id, d) VALUES (3, '{\"a\":1,\"a\":1}')", "22030");
    assertFails(db, "INSERT INTO u (id, d) VALUES (3, '{\"tag\":\"x\"}')", "23505");
    db.execute("INSERT INTO u (id, d) VALUES (3, '{\"tag\":\"\"}')");
    assertRows(db, "SELECT name FROM u WHERE id = 3", "n/a");
    db.execute("DROP INDEX by_age");
  }

  @Test
  void rulesAreSavedWithTheRows() {
    db.executeScript(SCRIPT);
    db.save("t", folder.resolve("t.tertium"));
    db.load("u", folder.resolve("t.tertium"));
    assertRulesHold();
    db.execute("DROP INDEX by_age1");
  }

  @Test
  void rulesOfVersionOneOpenForGood() throws Exception {
    db.open(
        "u",
        Path.of(Objects.requireNonNull(getClass().getResource("/format/1/rules.tertium")).toURI()));
    assertRulesHold();
  }

  @Test
  void anOpenedTableCanBeChangedAndSavedOverItsFile() {
    Path file = folder.resolve("t.tertium");
    db.register(
        "t",
        JsonLoader.create()
            .loadText("{\"a\":1,\"o\":{\"k\":1.0}}\n{\"a\":2}\n{\"o\":{\"k\":null},\"a\":3}"));
    db.save("t", file);
    db.open("t", file);
    db.executeScript(
        "DELETE FROM t WHERE a = 2; UPDATE t SET a = 7 WHERE a = 3; INSERT INTO t (a) VALUES (8)");
    db.save("t", file);
    try (Database other = Database.builder().allowFiles(folder).build()) {
      assertRows(
          other,
          "SELECT o.k, CAST(f AS TEXT) FROM 't.tertium' AS f",
          "1.0,{\"a\":1,\"o\":{\"k\":1.0}};null,{\"o\":{\"k\":null},\"a\":7};null,{\"a\":8,\"o\":null}");
    }
  }

  @Test
  void anEmptiedFileIsNoEmptyTable() throws IOException {
    Path file = Files.createFile(folder.resolve("t.tertium"));
    assertThat(assertFails(() -> db.load("t", file), "XX001")).hasMessageContaining("truncated");
  }

  @Test
  void aRuleOfALaterReleaseIsNotIgnored() {
    Path file = folder.resolve("t.tertium");
    new SavedTable(
            db.query("SELECT 1 AS a"),
            List.of(new Rule("foreign_key", "f", List.of("a"), List.of())))
        .save(file);
    assertThat(assertFails(() -> db.open("t", file), "0A000"))
        .hasMessageContaining("newer release");
  }
}
