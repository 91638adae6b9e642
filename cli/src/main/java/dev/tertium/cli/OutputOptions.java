package dev.tertium.cli;

import dev.tertium.cli.output.CsvWriter;
import dev.tertium.cli.output.JsonWriter;
import dev.tertium.cli.output.ResultRows;
import dev.tertium.cli.output.RowWriter;
import dev.tertium.cli.output.TableWriter;
import dev.tertium.storage.Batch;
import dev.tertium.storage.Field;
import dev.tertium.storage.Schema;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import picocli.CommandLine.Option;

/** How results are written. */
final class OutputOptions {
  enum Format {
    TABLE,
    JSONL,
    JSON,
    CSV
  }

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "table (the default), jsonl, json or csv.")
  private Format format = Format.TABLE;

  @Option(
      names = "--no-formula-guard",
      description = "In CSV, put no apostrophe before text that a spreadsheet would run.")
  private boolean noFormulaGuard;

  void write(Schema schema, Iterator<Batch> batches, Console console) throws IOException {
    List<String> names = schema.fields().stream().map(Field::name).toList();
    RowWriter writer =
        switch (format) {
          case TABLE -> new TableWriter(names, console.out());
          case JSONL -> new JsonWriter(names, false, console.out());
          case JSON -> new JsonWriter(names, true, console.out());
          case CSV -> new CsvWriter(names, !noFormulaGuard, console.outIsTerminal(), console.out());
        };
    new ResultRows(schema).copy(batches, writer);
    console.out().flush();
  }
}
