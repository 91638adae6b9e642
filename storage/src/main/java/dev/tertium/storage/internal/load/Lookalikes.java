package dev.tertium.storage.internal.load;

import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;

/** Names what a text is when it is a common lookalike of JSON. */
final class Lookalikes {
  private static final int SAMPLE_BYTES = 200;

  private record Sign(Pattern pattern, String meaning) {
    Sign(String pattern, String meaning) {
      this(Pattern.compile(pattern), meaning);
    }
  }

  private static final List<Sign> AT_RECORD =
      List.of(
          new Sign("```", "remove the Markdown fence around the JSON"),
          new Sign("<[!?a-zA-Z]", "this looks like HTML or XML"),
          new Sign("[^{\\[,;\t]+[,;\t][^{\\[]*$", "this looks like CSV or plain text"));

  private static final List<Sign> AT_FAULT =
      List.of(
          new Sign("'", "JSON needs double quotes, as Python's json.dump writes them"),
          new Sign("(True|False|None)\\b", "JSON spells these true, false and null"),
          new Sign("[.+]\\d", "a JSON number starts with a digit or a minus sign"));

  private Lookalikes() {}

  /** A clause to end a message with, or nothing. */
  static String hint(Window window, long recordStart, long fault) throws IOException {
    String hint = first(AT_RECORD, line(window, recordStart));
    return hint.isEmpty() ? first(AT_FAULT, line(window, fault)) : hint;
  }

  private static String first(List<Sign> signs, String text) {
    return signs.stream()
        .filter(sign -> sign.pattern.matcher(text).lookingAt())
        .map(sign -> "; " + sign.meaning)
        .findFirst()
        .orElse("");
  }

  private static String line(Window window, long from) throws IOException {
    StringBuilder line = new StringBuilder();
    for (long at = from;
        window.holds(at) && line.length() < SAMPLE_BYTES && !RecordBounds.isLineEnd(window.at(at));
        at++) {
      line.append((char) window.at(at));
    }
    return line.toString();
  }
}
