package dev.tertium.cli.output;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes one result. A value is null, a Boolean, a Number, a String, or a JsonNode that stands for
 * its JSON text.
 */
public interface RowWriter {
  void row(List<@Nullable Object> values) throws IOException;

  void finish() throws IOException;
}
