package dev.tertium.engine.sqllogictest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Reads the records of a sqllogictest file that apply to one engine. */
final class Script {
  /**
   * A statement or a query.
   *
   * @param line where its header stands, from 1
   * @param header the words of that line, such as {@code query II rowsort}
   * @param expected the lines after the dashes
   */
  record Entry(int line, List<String> header, String sql, List<String> expected) {}

  private Script() {}

  static List<Entry> read(Path file, String engine) throws IOException {
    List<String> lines = Files.readAllLines(file);
    List<Entry> entries = new ArrayList<>();
    boolean applies = true;
    int next = 0;
    while (next < lines.size()) {
      String line = lines.get(next++);
      if (line.isBlank() || line.startsWith("#")) {
        continue;
      }
      List<String> words = List.of(line.trim().split("\\s+", -1));
      String kind = words.get(0);
      if (kind.equals("skipif") || kind.equals("onlyif")) {
        applies &= words.get(1).equals(engine) == kind.equals("onlyif");
        continue;
      } else if (kind.equals("statement") || kind.equals("query")) {
        int start = next;
        while (next < lines.size() && !lines.get(next).isEmpty()) {
          next++;
        }
        if (applies) {
          entries.add(entry(start, words, lines.subList(start, next)));
        }
      } else if (kind.equals("halt") && applies) {
        break;
      } else if (!kind.equals("halt") && !kind.equals("hash-threshold")) {
        throw new IOException(file + ":" + next + " starts no known record: " + line);
      }
      applies = true;
    }
    return entries;
  }

  private static Entry entry(int line, List<String> header, List<String> body) {
    int dashes = body.indexOf("----");
    return dashes < 0
        ? new Entry(line, header, String.join("\n", body), List.of())
        : new Entry(
            line,
            header,
            String.join("\n", body.subList(0, dashes)),
            body.subList(dashes + 1, body.size()));
  }
}
