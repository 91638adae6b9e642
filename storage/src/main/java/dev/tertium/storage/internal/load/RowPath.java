package dev.tertium.storage.internal.load;

import dev.tertium.storage.SqlException;
import dev.tertium.storage.internal.SqlStates;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Where in a document the rows are. An array there holds rows, and any other value is one. */
public record RowPath(String text, List<Step> steps) {
  private static final Pattern STEP =
      Pattern.compile(
          "\\.?\\[\\s*(?:(?<index>\\d{1,9})|(?<elements>\\*)|'(?<single>[^']*)'|\"(?<double>[^\"]*)\")\\s*]"
              + "|\\.(?:(?<members>\\*)|\"(?<quoted>[^\"]*)\"|(?<key>[^.\\[\\]\"*?()]+))");

  /** A member by its key or an element by its index. With no key, or an index of -1, any one. */
  public record Step(boolean inArray, @Nullable String key, int index) {
    boolean takes(@Nullable String otherKey, int otherIndex) {
      return (key == null || key.equals(otherKey)) && (index < 0 || index == otherIndex);
    }
  }

  public static RowPath parse(String text) {
    String path = text.strip();
    String rest =
        path.startsWith("$")
            ? path.substring(1)
            : path.startsWith(".") || path.startsWith("[") ? path : "." + path;
    List<Step> steps = new ArrayList<>();
    Matcher step = STEP.matcher(rest);
    for (int at = 0; at < rest.length(); at = step.end()) {
      if (!step.region(at, rest.length()).lookingAt()) {
        throw new SqlException(
            SqlStates.SYNTAX_ERROR,
            "the row path "
                + text
                + " is not valid at "
                + rest.substring(at)
                + ": its steps are .key, .\"key\", .*, [0] and [*]");
      }
      String key =
          Stream.of("single", "double", "quoted", "key")
              .map(step::group)
              .filter(Objects::nonNull)
              .findFirst()
              .orElse(null);
      String index = step.group("index");
      boolean inArray = index != null || step.group("elements") != null;
      steps.add(new Step(inArray, key, index == null ? -1 : Integer.parseInt(index)));
    }
    if (!steps.isEmpty() && steps.get(steps.size() - 1).equals(new Step(true, null, -1))) {
      steps.remove(steps.size() - 1);
    }
    return new RowPath(text, List.copyOf(steps));
  }
}
