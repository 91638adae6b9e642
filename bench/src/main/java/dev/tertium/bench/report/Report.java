package dev.tertium.bench.report;

import dev.tertium.bench.engine.Engine;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The latest rows from each Java version, kept in a folder with a file for each version. */
public final class Report {
  private final Path folder;
  private final SortedMap<String, Map<List<String>, Row>> versions = new TreeMap<>();

  public Report(Path folder) throws IOException {
    this.folder = Files.createDirectories(folder);
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, "*.tsv")) {
      for (Path file : files) {
        String version = file.getFileName().toString().replace(".tsv", "");
        Files.readAllLines(file).forEach(line -> put(version, Row.parse(line)));
      }
    }
  }

  private Map<List<String>, Row> put(String version, Row row) {
    Map<List<String>, Row> rows = versions.computeIfAbsent(version, key -> new LinkedHashMap<>());
    rows.put(List.of(row.group(), row.name(), row.peer()), row);
    return rows;
  }

  /**
   * Adds a row for each figure after the first, which is Tertium's. The peers name them in order.
   */
  public void add(String group, String name, String unit, List<Figure> figures, String... peers) {
    for (int i = 1; i < figures.size(); i++) {
      add(new Row(group, name, unit, figures.get(0), peers[i - 1], figures.get(i)));
    }
  }

  /** Records a row of this JVM's, and shows it on standard error. */
  public void add(Row row) {
    String version = Integer.toString(Runtime.version().feature());
    try {
      Files.write(
          folder.resolve(version + ".tsv"),
          put(version, row).values().stream().map(Row::toLine).toList());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    System.err.println(row.group() + ": " + row.name() + ": " + cells(row) + " " + row.peer());
  }

  static String number(double value) {
    return Double.isFinite(value)
        ? new BigDecimal(value).round(new MathContext(value < 1 ? 2 : 3)).toPlainString()
        : "∞";
  }

  private static String cells(@Nullable Row row) {
    if (row == null) {
      return "|";
    }
    String figures =
        number(row.ours().value()) + " / " + number(row.theirs().value()) + " " + row.unit();
    String spread = row.spread() == 0 ? "" : " ±" + Math.round(row.spread() * 100) + "%";
    return figures + " | " + (row.theirs().value() == 0 ? "" : number(row.ratio()) + "x" + spread);
  }

  /** For each group of queries, each version's geometric mean of the ratios to DuckDB or H2. */
  Map<String, Map<String, Double>> means() {
    Map<String, Map<String, Double>> means = new LinkedHashMap<>();
    versions.forEach(
        (version, rows) ->
            rows.values().stream()
                .filter(row -> row.peer().equals(Engine.DUCKDB) || row.peer().equals(Engine.H2))
                .collect(
                    Collectors.groupingBy(
                        Row::group,
                        LinkedHashMap::new,
                        Collectors.averagingDouble(row -> Math.log(row.ratio()))))
                .forEach(
                    (group, mean) ->
                        means
                            .computeIfAbsent(group, key -> new TreeMap<>())
                            .put(version, Math.exp(mean))));
    return means;
  }

  /** Two Markdown tables: every row, then the means. */
  public String tables() {
    StringBuilder text = new StringBuilder("| Group | Work | Peer |");
    versions
        .keySet()
        .forEach(version -> text.append(" Java " + version + ": Tertium / peer | Ratio |"));
    text.append("\n|---|---|---|").append("--:|--:|".repeat(versions.size()));
    Set<List<String>> keys = new LinkedHashSet<>();
    versions.values().forEach(rows -> keys.addAll(rows.keySet()));
    for (List<String> key : keys) {
      text.append("\n| ").append(String.join(" | ", key)).append(" |");
      versions.values().forEach(rows -> text.append(" " + cells(rows.get(key)) + " |"));
    }
    Set<List<String>> groups = new LinkedHashSet<>();
    keys.forEach(key -> groups.add(List.of(key.get(0), key.get(2))));
    text.append("\n\n| Group | Peer |");
    versions
        .keySet()
        .forEach(version -> text.append(" Java " + version + ": geometric mean | Lowest |"));
    text.append("\n|---|---|").append("--:|---|".repeat(versions.size()));
    for (List<String> group : groups) {
      text.append("\n| ").append(String.join(" | ", group)).append(" |");
      versions
          .values()
          .forEach(rows -> text.append(summary(rows.values(), group.get(0), group.get(1))));
    }
    return text.append('\n').toString();
  }

  private static String summary(Collection<Row> all, String group, String peer) {
    List<Row> rows =
        all.stream()
            .filter(
                row ->
                    row.group().equals(group)
                        && row.peer().equals(peer)
                        && row.theirs().value() > 0)
            .toList();
    if (rows.isEmpty()) {
      return " | |";
    }
    double mean =
        Math.exp(rows.stream().mapToDouble(row -> Math.log(row.ratio())).sum() / rows.size());
    Row lowest = Collections.min(rows, Comparator.comparingDouble(Row::ratio));
    return " " + number(mean) + "x | " + number(lowest.ratio()) + "x, " + lowest.name() + " |";
  }

  /** Writes the tables and the chart beside the rows. */
  public void write() throws IOException {
    Files.writeString(folder.resolve("ratios.md"), tables());
    Files.writeString(folder.resolve("ratios.svg"), Chart.draw(means()));
  }
}
