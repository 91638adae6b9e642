package dev.tertium.engine.json;

import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Seeded documents and paths over the same few keys, so that paths often find something. */
final class RandomPaths {
  private final Random random;

  RandomPaths(long seed) {
    this.random = new Random(seed);
  }

  String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  String document() {
    return random.nextInt(12) == 0 ? scalar() : random.nextInt(3) == 0 ? array(3) : object(3);
  }

  private String value(int depth) {
    int choice = depth == 0 ? 2 : random.nextInt(4);
    return choice == 0 ? array(depth) : choice == 1 ? object(depth) : scalar();
  }

  private String array(int depth) {
    return "[" + several(random.nextInt(4), ",", () -> value(depth - 1)) + "]";
  }

  private String object(int depth) {
    return "{" + several(random.nextInt(6), ",", () -> key() + ":" + value(depth - 1)) + "}";
  }

  private String key() {
    return pick("\"a\"", "\"a\"", "\"b\"", "\"b\"", "\"é c\"");
  }

  private String scalar() {
    return pick(
        "null",
        "true",
        "false",
        "0",
        "1",
        "2",
        "-3",
        "2.5",
        "-0.50",
        "1e2",
        "3000000000",
        "12345678901234567890.5",
        "\"\"",
        "\"x\"",
        "\"Xy\"",
        "\"12\"",
        "\"1.5\"",
        "\"yes\"",
        "\"🌲\"");
  }

  String path() {
    String body =
        switch (random.nextInt(12)) {
          case 0 -> condition("$", 1);
          case 1 -> arithmetic("$", 1);
          // PostgreSQL 17 loses an error at level 0 of a plain .**, so no step that can fail
          // follows one.
          default -> chain("$", 2) + pick("", "", "", "", "", ".**", ".**.a", ".**[0]");
        };
    return pick("", "", "lax ", "strict ") + body;
  }

  private String chain(String start, int depth) {
    return start + several(random.nextInt(depth + 2), "", () -> step(depth));
  }

  private String step(int depth) {
    return switch (random.nextInt(depth == 0 ? 7 : 11)) {
      case 0, 1, 2 -> pick(".a", ".a", ".b", "." + key());
      case 3 ->
          pick(".*", "[*]", "[*]", ".**{1}", ".**{1 to last}", ".**{last}", ".keyvalue().value");
      case 4 ->
          "["
              + pick(
                  "0",
                  "1",
                  "last",
                  "last - 1",
                  "0 to 1",
                  "1 to last",
                  "0x1, 0",
                  "-1",
                  "0.7",
                  "$v",
                  "$.a")
              + "]";
      case 5 -> pick(".*", "[*]");
      case 6, 7 ->
          "."
              + pick(
                  "type()",
                  "size()",
                  "abs()",
                  "floor()",
                  "ceiling()",
                  "double()",
                  "number()",
                  "integer()",
                  "bigint()",
                  "boolean()",
                  "string()",
                  "decimal(3,1)",
                  "decimal()",
                  "decimal(4, -1)");
      default -> " ? (" + condition("@", depth - 1) + ")";
    };
  }

  private String condition(String start, int depth) {
    return switch (random.nextInt(depth == 0 ? 7 : 11)) {
      case 0 -> "exists(" + chain(start, depth) + ")";
      case 1 -> chain(start, depth) + " starts with " + pick("\"\"", "\"x\"", "\"1\"", "$v");
      case 2 ->
          chain(start, depth)
              + " like_regex "
              + pick("\"^x\"", "\"^x.$\" flag \"i\"", "\".\" flag \"q\"", "\"\\\\d+\"");
      case 7 -> "!(" + condition(start, depth - 1) + ")";
      case 8 -> "(" + condition(start, depth - 1) + ") is unknown";
      case 9, 10 -> several(2, pick(" && ", " || "), () -> condition(start, depth - 1));
      default ->
          chain(start, depth)
              + pick(" == ", " != ", " < ", " <= ", " > ", " >= ", " <> ")
              + operand(start, depth);
    };
  }

  private String operand(String start, int depth) {
    return switch (random.nextInt(6)) {
      case 0 -> chain(pick(start, "$"), 0);
      case 1 -> arithmetic(start, depth);
      case 2 -> pick("$v", "0b10", "0o1", "1_0", ".5");
      default -> scalar();
    };
  }

  private String arithmetic(String start, int depth) {
    return pick("", "", "-", "+")
        + chain(start, depth)
        + pick("", " + 1", " - 0.5", " * 2 + 1", " / 3", " % 2", " / 0", " * $v");
  }

  private static String several(int count, String separator, Supplier<String> part) {
    return Stream.generate(part).limit(count).collect(Collectors.joining(separator));
  }
}
