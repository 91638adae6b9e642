package dev.tertium.bench.query;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A query of the suite. Each variant has other literals, and calls take the variants in turn. */
public final class Query {
  public static final int VARIANTS = 8;

  private final String group;
  private final String name;
  private final IntFunction<String> variant;
  private @Nullable List<String> texts;

  Query(String group, String name, IntFunction<String> variant) {
    this.group = group;
    this.name = name;
    this.variant = variant;
  }

  public String group() {
    return group;
  }

  public String name() {
    return name;
  }

  public String id() {
    return group + ": " + name;
  }

  /** The SQL of each variant. */
  public synchronized List<String> texts() {
    if (texts == null) {
      texts = IntStream.range(0, VARIANTS).mapToObj(variant).toList();
    }
    return texts;
  }
}
