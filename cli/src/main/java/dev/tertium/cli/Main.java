package dev.tertium.cli;

import dev.tertium.storage.SqlException;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;

/** The {@code tertium} command. */
@Command(
    name = "tertium",
    description = "Runs SQL over JSON files.",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    sortOptions = false,
    usageHelpWidth = 100,
    versionProvider = Main.Version.class)
public final class Main {
  private static final int BAD_SQL_OR_DATA = 1;
  private static final int BAD_USAGE = 2;

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Main.class.getPackage().getImplementationVersion();
      return new String[] {"tertium " + Objects.requireNonNullElse(version, "(unpackaged)")};
    }
  }

  private Main() {}

  /** Runs the command and exits with its status. */
  public static void main(String[] arguments) {
    // picocli would load the classes of these converters, which no option needs.
    System.setProperty("picocli.converters.excludes", "java.(sql|time).*");
    System.setProperty("picocli.disable.closures", "true");
    System.exit(run(Console.system(), arguments));
  }

  static int run(Console console, String... arguments) {
    CommandLine commands =
        commandsFor(arguments)
            .setExpandAtFiles(false)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setColorScheme(CommandLine.Help.defaultColorScheme(CommandLine.Help.Ansi.OFF))
            .setOut(new PrintWriter(console.out()));
    try {
      execute(commands.parseArgs(checked(arguments)), console);
      console.out().flush();
      return 0;
    } catch (ParameterException | UsageException e) {
      console.report("error: " + e.getMessage() + "\n" + helpHint(e));
      return BAD_USAGE;
    } catch (SqlException e) {
      console.report("error " + e.sqlState() + ": " + e.getMessage());
    } catch (IOException e) {
      if (String.valueOf(e.getMessage()).contains("Broken pipe")) {
        return 0;
      }
      console.report("error: cannot write the output: " + e.getMessage());
    } catch (OutOfMemoryError e) {
      console.report("error: out of memory. Give the JVM more, as in TERTIUM_JAVA_OPTS=-Xmx8g.");
    } catch (RuntimeException | StackOverflowError | LinkageError e) {
      console.report("internal error: " + e);
    }
    return BAD_SQL_OR_DATA;
  }

  /** Reading a command's annotations is a large part of start-up, so only the one named is read. */
  private static CommandLine commandsFor(String[] arguments) {
    List<Subcommand> all =
        List.of(
            new QueryCommand(), new ExplainCommand(), new DescribeCommand(), new ImportCommand());
    CommandLine commands = new CommandLine(new Main());
    for (Subcommand command : all) {
      if (arguments.length > 0
          && command.getClass().getAnnotation(Command.class).name().equals(arguments[0])) {
        return commands.addSubcommand(command);
      }
    }
    all.forEach(commands::addSubcommand);
    return commands;
  }

  private static void execute(CommandLine.ParseResult parsed, Console console) throws IOException {
    if (CommandLine.executeHelpRequest(parsed) != null) {
      return;
    }
    if (!parsed.hasSubcommand()) {
      throw new UsageException("name a command: query, explain, describe or import");
    }
    ((Subcommand) parsed.subcommand().commandSpec().userObject()).run(console);
  }

  private static String[] checked(String[] arguments) {
    String encoding = System.getProperty("sun.jnu.encoding", "UTF-8");
    String[] checked = arguments.clone();
    for (int i = 0; i < checked.length; i++) {
      if (checked[i].indexOf('\uFFFD') >= 0 && !encoding.equals("UTF-8")) {
        throw new UsageException(
            "an argument has characters that the locale's encoding, "
                + encoding
                + ", cannot hold. Set LC_ALL=C.UTF-8.");
      }
      // SQL that opens with a comment is not an option.
      if (checked[i].startsWith("--") && checked[i].contains("\n")) {
        checked[i] = " " + checked[i];
      }
    }
    return checked;
  }

  private static String helpHint(RuntimeException failure) {
    String command =
        failure instanceof ParameterException parameter
            ? parameter.getCommandLine().getCommandSpec().qualifiedName()
            : "tertium";
    List<String> nearest =
        failure instanceof CommandLine.UnmatchedArgumentException unmatched
            ? unmatched.getSuggestions()
            : List.of();
    String guess = nearest.isEmpty() ? "" : "Did you mean " + nearest.get(0) + "? ";
    return guess + "See '" + command + " --help'.";
  }
}
