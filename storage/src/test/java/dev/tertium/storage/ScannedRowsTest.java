package dev.tertium.storage;

import static dev.tertium.storage.Loaded.LOADER;
import static dev.tertium.storage.Loaded.documents;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Strict rows are scanned from their bytes, and all others go to the general parser. A comment in a
 * row sends it there, so the same text with and without comments compares the two.
 */
class ScannedRowsTest {
  private static final String[] NUMBER_PARTS = {
    "",
    "",
    "-",
    "0",
    "0",
    "1",
    "9",
    "00",
    "12345678",
    "922337203685477580",
    "0000000000",
    ".",
    ".",
    "e",
    "E",
    "e-",
    "e+",
    "308",
    "+"
  };
  private static final String[] STRING_PARTS = {
    "a", "1234567", "é", "€", "🌲", "\\n", "\\\"", "\\\\", "\\/", "\\u00e9", "\\u0000", "\\uD83C",
    "\\udf32", "\\u12", "\\x", "\t", "\u007f", "!", "#", "]", " ", "\\"
  };

  private final Random random = new Random(1);

  @Test
  void randomDocumentsLoadAlikeInEveryForm() {
    for (int seed = 0; seed < 4; seed++) {
      List<String> rows = Stream.generate(new RandomDocuments(seed)::next).limit(1500).toList();
      List<String> parsed = outcome(LOADER, String.join("\n", commented(rows)));
      String array = "[ " + String.join(" ,\r\n\t", rows) + " ]";
      assertThat(outcome(LOADER, String.join("\n", rows))).isEqualTo(parsed);
      assertThat(outcome(LOADER, array)).isEqualTo(parsed);
      assertThat(outcome(LOADER.rows("$.a"), "{\"a\":" + array + ",\"b\":1}")).isEqualTo(parsed);
    }
  }

  @Test
  void numbersOfEverySpellingAreReadOrRefusedAlike() {
    for (int i = 0; i < 3000; i++) {
      String number = joined(NUMBER_PARTS);
      assertAlike(i % 2 == 0 ? "{\"n\":" + number + "}" : "{\"n\":[" + number + "]}");
    }
  }

  @Test
  void stringsAndKeysAreReadOrRefusedAlike() {
    for (int i = 0; i < 1500; i++) {
      String text = '"' + joined(STRING_PARTS) + '"';
      assertAlike("{" + text + ":" + text + ",\"a\":[" + text + "]}");
    }
  }

  @Test
  void damagedRowsAreReadOrRefusedAlike() {
    String row =
        "{\"a\":true,\"long key name\":[false,{\"c\":null},[]],\"o\":{\"a\":-1.5, \"a\":{}}}";
    for (int at = 1; at < row.length() - 1; at++) {
      for (String put : List.of("", ",", ":", " ", "1", "}", "]", "\0")) {
        assertAlike(row.substring(0, at) + put + row.substring(at + 1));
        assertAlike(row.substring(0, at) + put + row.substring(at));
      }
    }
  }

  @Test
  void textThatLedToAKeyIsTrustedOnlyWhereItStood() {
    String sound = "{\"a\":1,\"b\":{\"a\":2, \"c\":3},\"just twelve.\":4}";
    List<String> pieces =
        List.of("{\"a\":", ",\"b\":", ", \"c\":", ",\"just twelve.\":", "1", "1", "}");
    for (int i = 0; i < 3000; i++) {
      String rest = joined(pieces.toArray(String[]::new)) + "}".repeat(1 + i % 2);
      assertThat(outcome(LOADER, sound + "\n{\"a\":" + rest + "    "))
          .as(rest)
          .isEqualTo(
              outcome(LOADER, commented(List.of(sound)).get(0) + "\n{\"a\":" + rest + "    "));
    }
  }

  @Test
  void aMissingCommaBetweenScannedRowsIsAFault() {
    assertThat(Loaded.failure(() -> LOADER.loadText("[{},\n{}\n{}]")))
        .hasMessageContaining("line 3");
  }

  private String joined(String[] parts) {
    return Stream.generate(() -> parts[random.nextInt(parts.length)])
        .limit(1 + random.nextInt(6))
        .collect(Collectors.joining());
  }

  /** The row comes twice, so that the second meets keys that are expected. */
  private static void assertAlike(String row) {
    String strict = "{    " + row.substring(1);
    String lenient = "{/**/" + row.substring(1);
    assertThat(outcome(LOADER, strict + "\n" + strict))
        .as(row)
        .isEqualTo(outcome(LOADER, lenient + "\n" + lenient));
  }

  private static List<String> commented(List<String> rows) {
    return rows.stream().map(row -> "{/**/" + row.substring(1)).toList();
  }

  private static List<String> outcome(JsonLoader loader, String text) {
    try {
      Table table = loader.loadText(text);
      List<String> outcome = new ArrayList<>(documents(table));
      outcome.add(table.schema().toString());
      for (Field field : table.schema().fields()) {
        outcome.add(Loaded.values(table, field.name()).toString());
      }
      return outcome;
    } catch (SqlException e) {
      return List.of(e.sqlState(), String.valueOf(e.getMessage()));
    }
  }
}
