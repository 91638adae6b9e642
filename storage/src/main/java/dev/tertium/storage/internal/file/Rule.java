package dev.tertium.storage.internal.file;

import java.util.List;

/**
 * A constraint, default or index of a saved table. Files only carry rules: their meaning is the
 * engine's.
 *
 * @param operands column names or SQL expressions
 */
public record Rule(String kind, String name, List<String> operands, List<String> options) {
  public Rule {
    operands = List.copyOf(operands);
    options = List.copyOf(options);
  }

  void write(ByteSink out) {
    out.text(kind);
    out.text(name);
    out.list(operands, out::text);
    out.list(options, out::text);
  }

  static Rule read(ByteSource in) {
    return new Rule(in.text(), in.text(), in.list(in::text), in.list(in::text));
  }
}
