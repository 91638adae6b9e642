package dev.tertium.cli;

import dev.tertium.cli.output.ControlCharacters;
import dev.tertium.engine.Statement;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "explain",
    description = "Prints the plan of the last statement, after running those before it.")
final class ExplainCommand implements Subcommand {
  @Option(
      names = "--analyze",
      description = "Run the query, and add times and TRUE, FALSE and UNKNOWN counts.")
  private boolean analyze;

  @Option(names = "--bytecode", description = "Add the generated classes.")
  private boolean bytecode;

  @Mixin private ScriptOptions script = new ScriptOptions();

  @Override
  public void run(Console console) throws IOException {
    script.run(
        console,
        statements -> {
          int last = statements.size() - 1;
          statements.subList(0, last).forEach(Statement::execute);
          String plan = statements.get(last).explain(analyze, bytecode);
          console.out().write(ControlCharacters.escapeInLines(plan.stripTrailing()) + "\n");
        });
  }
}
