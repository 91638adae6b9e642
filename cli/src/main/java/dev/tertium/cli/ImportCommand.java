package dev.tertium.cli;

import dev.tertium.cli.output.TableWriter;
import dev.tertium.storage.Table;
import dev.tertium.storage.TableFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "import", description = "Saves JSON as a table file, which opens without parsing.")
final class ImportCommand implements Subcommand {
  @Parameters(arity = "1..*", paramLabel = "FILE", description = "Files, a glob, or -.")
  private List<String> files = new ArrayList<>();

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE.tertium",
      description = "The table file to write or replace.")
  private String out = "";

  @Mixin private InputOptions input = new InputOptions();

  @Override
  public void run(Console console) {
    Path target = InputOptions.path(out);
    boolean empty = Files.isRegularFile(target) && target.toFile().length() == 0;
    if (Files.exists(target) && !empty && !InputOptions.isTableFile(target)) {
      throw new UsageException("--out would replace \"" + out + "\", which is not a table file");
    }
    Table table = input.read(files, console);
    TableFile.save(table, target);
    console.report("saved " + TableWriter.rowCount(table.rowCount()) + " to " + out);
    input.reportDoubts(console);
  }
}
