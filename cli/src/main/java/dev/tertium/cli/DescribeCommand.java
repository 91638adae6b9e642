package dev.tertium.cli;

import dev.tertium.storage.Table;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "describe",
    description = "Prints each path's type, NULL share, missing share and encoding.")
final class DescribeCommand implements Subcommand {
  @Parameters(arity = "1..*", paramLabel = "FILE", description = "Files, a glob, or -.")
  private List<String> files = new ArrayList<>();

  @Mixin private InputOptions input = new InputOptions();
  @Mixin private OutputOptions output = new OutputOptions();

  @Override
  public void run(Console console) throws IOException {
    Table description = input.read(files, console).describe();
    output.write(description.schema(), description.batches().iterator(), console);
    input.reportDoubts(console);
  }
}
