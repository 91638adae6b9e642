package dev.tertium.cli;

import dev.tertium.storage.JsonLoader;
import dev.tertium.storage.Limit;
import dev.tertium.storage.Limits;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.Table;
import dev.tertium.storage.TableFile;
import dev.tertium.storage.internal.SqlStates;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How data files are read. */
final class InputOptions {
  private static final String STANDARD_INPUT = "-";
  private static final int MOST_THREADS = 1024;

  @Option(
      names = "--rows",
      paramLabel = "[NAME=]PATH",
      description = "Where in a document the rows are, as in '$.features'. NAME picks one table.")
  private List<String> rows = new ArrayList<>();

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The encoding of data files that do not show their own. Default: UTF-8.")
  private @Nullable String encoding;

  @Option(names = "--skip-malformed", description = "Report each bad record, and go on without it.")
  private boolean skipMalformed;

  @Option(names = "--threads", paramLabel = "N", description = "Default: all processors.")
  private int threads = Math.min(Runtime.getRuntime().availableProcessors(), MOST_THREADS);

  @Option(
      names = "--limit",
      paramLabel = "NAME=N",
      description = "Change a limit that an error has named, as in json_depth=1000.")
  private Map<Limit, Long> limits = new EnumMap<>(Limit.class);

  private final Set<String> usedRows = new HashSet<>();

  /** The inputs that gave one row, and so may be a document around their rows. */
  private final Map<String, Table> singleRows = new LinkedHashMap<>();

  void suggestRows(Console console) {
    singleRows.forEach(
        (name, table) -> {
          String path = LikelyRows.in(table);
          if (path != null) {
            console.report(
                "hint: "
                    + name
                    + " is one document. If its rows are at "
                    + path
                    + ", add --rows '"
                    + path
                    + "'.");
          }
        });
  }

  /** A name that matches no table would otherwise go unnoticed, and give the wrong rows. */
  void warnOfUnusedRows(Console console) {
    rows.stream()
        .filter(choice -> isNamed(choice) && !usedRows.contains(choice))
        .forEach(
            choice ->
                console.report(
                    "warning: --rows " + choice + " names no table or file that was read"));
  }

  void reportDoubts(Console console) {
    warnOfUnusedRows(console);
    suggestRows(console);
  }

  int threads() {
    if (threads < 1 || threads > MOST_THREADS) {
      throw new UsageException("--threads must be from 1 to " + MOST_THREADS);
    }
    return threads;
  }

  Limits limits() {
    Limits changed = Limits.defaults();
    for (Map.Entry<Limit, Long> limit : limits.entrySet()) {
      if (limit.getValue() < 1) {
        throw new UsageException("--limit needs a value of at least 1");
      }
      changed = changed.with(limit.getKey(), limit.getValue());
    }
    return changed;
  }

  /** Reads a JSON file, a glob, a table file or standard input as the table {@code name}. */
  Table read(String name, String file, Console console) {
    return load(
        name,
        console,
        loader -> {
          if (file.equals(STANDARD_INPUT)) {
            return loader.load(console.takeInput(), "standard input");
          }
          Path path = path(file);
          return isTableFile(path) ? TableFile.open(path, limits()) : loader.loadGlob(file);
        });
  }

  /** Reads one or more files as one table. */
  Table read(List<String> files, Console console) {
    if (files.size() == 1) {
      return read(files.get(0), files.get(0), console);
    }
    if (files.contains(STANDARD_INPUT)) {
      throw new UsageException("standard input cannot be combined with files");
    }
    return load(String.join(" ", files), console, loader -> loader.loadGlobs(files));
  }

  static Path path(String file) {
    try {
      return Path.of(file);
    } catch (InvalidPathException e) {
      throw new SqlException(
          SqlStates.UNDEFINED_FILE, "\"" + file + "\" cannot name a file: " + e.getReason(), e);
    }
  }

  /** A pipe is never looked into, since that would use up its first bytes. */
  static boolean isTableFile(Path file) {
    return Files.isRegularFile(file) && TableFile.isTableFile(file);
  }

  private Table load(String name, Console console, Function<JsonLoader, Table> action) {
    JsonLoader loader =
        JsonLoader.create()
            .limits(limits())
            .threads(threads())
            .progress(new ProgressBar(console, System::nanoTime));
    String rowPath = rowPath(name);
    try {
      loader = rowPath == null ? loader : loader.rows(rowPath);
    } catch (SqlException e) {
      throw new UsageException("--rows: " + e.reason());
    }
    if (encoding != null) {
      loader = loader.encoding(charset(encoding));
    }
    if (skipMalformed) {
      loader = loader.skipMalformed(skipped -> console.report("skipped: " + skipped.getMessage()));
    }
    try {
      Table table = action.apply(loader);
      if (rowPath == null && table.rowCount() == 1) {
        singleRows.put(name, table);
      }
      return table;
    } finally {
      console.clearStatus();
    }
  }

  private @Nullable String rowPath(String name) {
    String general = null;
    for (String choice : rows) {
      if (choice.startsWith(name + "=")) {
        usedRows.add(choice);
        return choice.substring(name.length() + 1);
      }
      if (!isNamed(choice)) {
        general = choice;
      }
    }
    return general;
  }

  private static boolean isNamed(String choice) {
    return !choice.startsWith("$") && choice.contains("=");
  }

  private static Charset charset(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw new UsageException(
          "--encoding: \"" + name + "\" is unknown. Common ones are UTF-16LE and windows-1252.");
    }
  }
}
