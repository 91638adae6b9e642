package dev.tertium.cli;

import dev.tertium.engine.BatchStream;
import dev.tertium.engine.Statement;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "query", description = "Runs SQL and prints the rows. FROM 'FILE' reads a file.")
final class QueryCommand implements Subcommand {
  @Mixin private ScriptOptions script = new ScriptOptions();
  @Mixin private OutputOptions output = new OutputOptions();

  @Override
  public void run(Console console) throws IOException {
    script.run(
        console,
        statements -> {
          for (Statement statement : statements) {
            if (!statement.returnsRows()) {
              statement.execute();
              continue;
            }
            try (BatchStream batches = statement.stream()) {
              output.write(batches.schema(), batches, console);
            }
          }
        });
  }
}
