package dev.tertium.cli.output;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Writes an object for each row: as JSON Lines, or as the elements of one array. */
public final class JsonWriter implements RowWriter {
  private final List<String> keys = new ArrayList<>();
  private final boolean array;
  private final Writer out;
  private final StringBuilder line = new StringBuilder();
  private boolean started;

  public JsonWriter(List<String> names, boolean array, Writer out) {
    this.array = array;
    this.out = out;
    // A reader would keep only one value of a repeated key, so a repeated name gets a number.
    Set<String> taken = new HashSet<>(names);
    Set<String> seen = new HashSet<>();
    for (String name : names) {
      String key = name;
      if (!seen.add(name)) {
        for (int number = 1; !taken.add(key); number++) {
          key = name + "_" + number;
        }
      }
      keys.add(ValueText.json(key, new StringBuilder()).append(':').toString());
    }
  }

  @Override
  public void row(List<@Nullable Object> values) throws IOException {
    line.setLength(0);
    if (array) {
      line.append(started ? ",\n" : "[\n");
    }
    started = true;
    line.append('{');
    for (int i = 0; i < keys.size(); i++) {
      ValueText.json(values.get(i), line.append(i == 0 ? "" : ",").append(keys.get(i)));
    }
    out.append(line.append(array ? "}" : "}\n"));
  }

  @Override
  public void finish() throws IOException {
    if (array) {
      out.write(started ? "\n]\n" : "[]\n");
    }
  }
}
