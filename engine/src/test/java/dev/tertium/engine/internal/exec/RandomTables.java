package dev.tertium.engine.internal.exec;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tertium.storage.internal.vector.Vector;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;

/** Seeded tables of one layout, some of several chunks, as JSON Lines. */
final class RandomTables {
  static final String COLUMNS =
      "id BIGINT, dense BIGINT, sparse BIGINT, tiny BIGINT, wide BIGINT, word VARCHAR,"
          + " name VARCHAR, amount DOUBLE, flag BOOLEAN";

  /** The rows of each table. */
  static final Map<String, Integer> SIZES =
      new TreeMap<>(
          Map.of(
              "big",
              2 * Vector.CHUNK_ROWS + 1_234,
              "mid",
              Vector.CHUNK_ROWS + 65,
              "small",
              300,
              "few",
              9));

  private static final List<String> WORDS =
      List.of(
          "",
          "a",
          "ab",
          "Oslo",
          "é",
          "seven77",
          "eight888",
          "fifteen-fifteen",
          "sixteen--sixteen",
          "😀");

  private RandomTables() {}

  static Path write(Path folder, String table, long seed) throws IOException {
    Random random = new Random(seed + table.hashCode());
    ObjectMapper json = new ObjectMapper();
    List<String> lines = new ArrayList<>();
    for (int id = 0; id < SIZES.get(table); id++) {
      Map<String, Object> row = new LinkedHashMap<>();
      int name = random.nextInt(20_000);
      row.put("dense", random.nextInt(6_000) - 100);
      row.put("sparse", (long) (random.nextInt(8_000) - 4_000) << 33);
      row.put("tiny", random.nextInt(5));
      row.put("wide", random.nextLong());
      row.put("word", WORDS.get(random.nextInt(WORDS.size())));
      row.put("name", (name % 3 == 0 ? "a name that is long enough " : "n") + name);
      // Quarters add up exactly in any order.
      row.put("amount", (random.nextInt(8_000) - 4_000) / 4.0);
      row.put("flag", random.nextBoolean());
      if (id > 0) {
        row.replaceAll((column, value) -> random.nextInt(10) == 0 ? null : value);
      }
      row.put("id", id);
      lines.add(json.writeValueAsString(row));
    }
    return Files.write(folder.resolve(table + ".jsonl"), lines);
  }
}
