package dev.tertium.cli;

import dev.tertium.compiler.NullMode;
import dev.tertium.compiler.Tertium;
import dev.tertium.compiler.Warning;
import dev.tertium.engine.Database;
import dev.tertium.engine.Statement;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.Table;
import dev.tertium.storage.internal.SqlStates;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The SQL to run, and the database that it runs on. */
final class ScriptOptions {
  private static final Set<String> UNKNOWN_NAMES =
      Set.of(SqlStates.UNDEFINED_COLUMN, SqlStates.UNDEFINED_TABLE);

  interface Action {
    void accept(List<Statement> statements) throws IOException;
  }

  @Parameters(
      arity = "0..1",
      paramLabel = "SQL",
      description = "Statements between semicolons, or - for standard input.")
  private @Nullable String sql;

  @Option(names = "--file", paramLabel = "FILE", description = "Read the SQL from a file.")
  private @Nullable String file;

  @Option(
      names = "--table",
      paramLabel = "NAME=FILE",
      description = "Load a file, a glob, or - for standard input, as a table.")
  private List<String> tables = new ArrayList<>();

  @Option(
      names = "--null-mode",
      paramLabel = "MODE",
      description = "ansi (the default), permissive or oracle.")
  private NullMode nullMode = NullMode.ANSI;

  @Mixin private InputOptions input = new InputOptions();

  void run(Console console, Action action) throws IOException {
    Map<String, String> filesByName = filesByName();
    String text = text(console);
    Map<String, Table> readInPlace = new HashMap<>();
    try (Database database =
        Database.builder()
            .tertium(Tertium.builder().nullMode(nullMode).limits(input.limits()).build())
            .threads(input.threads())
            .fileResolver(
                name -> readInPlace.computeIfAbsent(name, path -> input.read(path, path, console)))
            .onWarning(warning -> console.report(describe(warning, text)))
            .build()) {
      // Parsing comes first, so that a slip in the SQL does not wait for a long load.
      List<Statement> statements = database.prepareScript(text);
      if (statements.isEmpty()) {
        throw new UsageException("the SQL holds no statement");
      }
      filesByName.forEach((name, path) -> load(database, name, path, console));
      action.accept(statements);
      input.warnOfUnusedRows(console);
    } catch (SqlException e) {
      if (UNKNOWN_NAMES.contains(e.sqlState())) {
        input.suggestRows(console);
      }
      throw e;
    }
  }

  private void load(Database database, String name, String file, Console console) {
    Path path = InputOptions.path(file);
    if (InputOptions.isTableFile(path)) {
      database.open(name, path);
    } else {
      database.register(name, input.read(name, file, console));
    }
  }

  private static String describe(Warning warning, String text) {
    SqlException placed =
        new SqlException(warning.code(), warning.message())
            .atPosition(warning.position().orElse(-1))
            .inSql(text);
    return "warning " + warning.code() + ": " + placed.getMessage();
  }

  private Map<String, String> filesByName() {
    Map<String, String> files = new LinkedHashMap<>();
    for (String table : tables) {
      int equals = table.indexOf('=');
      if (equals < 1 || equals == table.length() - 1) {
        throw new UsageException("--table needs NAME=FILE, not \"" + table + "\"");
      }
      if (files.put(table.substring(0, equals), table.substring(equals + 1)) != null) {
        throw new UsageException("--table names \"" + table.substring(0, equals) + "\" twice");
      }
    }
    return files;
  }

  private String text(Console console) {
    if (sql == null && file != null) {
      return ScriptFile.read(file, input.limits(), console);
    }
    if (sql == null || file != null) {
      throw new UsageException("give the SQL either as one quoted argument or with --file");
    }
    return sql.equals("-") ? ScriptFile.read(sql, input.limits(), console) : sql;
  }
}
