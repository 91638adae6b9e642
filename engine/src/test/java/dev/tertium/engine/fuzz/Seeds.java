package dev.tertium.engine.fuzz;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tertium.engine.TestResources;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Pattern;

/**
 * Writes the fuzzers' first inputs, from the SQL of the test cases, to {@code sql} and {@code path}
 * in a folder.
 */
public final class Seeds {
  private static final Pattern PATH = Pattern.compile("'((?:lax |strict )?\\$[^']*)'");

  private Seeds() {}

  public static void main(String[] arguments) throws IOException {
    Set<String> scripts = new LinkedHashSet<>();
    TestResources.lines("/json/postgres.sql").forEach(value -> scripts.add("SELECT " + value));
    for (String file : List.of("expressions", "json", "pitfalls", "queries")) {
      for (String line : TestResources.lines("/cases/" + file + ".jsonl")) {
        JsonNode test = new ObjectMapper().readTree(line);
        StringJoiner script = new StringJoiner(";");
        test.path("setup").forEach(statement -> script.add(statement.asText()));
        scripts.add(script.add(test.path("sql").asText()).toString());
      }
    }
    write(Path.of(arguments[0], "sql"), List.copyOf(scripts));
    write(
        Path.of(arguments[0], "path"),
        scripts.stream()
            .flatMap(sql -> PATH.matcher(sql).results())
            .map(path -> path.group(1))
            .distinct()
            .toList());
  }

  private static void write(Path folder, List<String> inputs) throws IOException {
    Files.createDirectories(folder);
    for (int i = 0; i < inputs.size(); i++) {
      Files.writeString(folder.resolve(Integer.toString(i)), inputs.get(i));
    }
  }
}
