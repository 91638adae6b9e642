package dev.tertium.engine;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;

/** Reads text files from the tests' class path. */
public final class TestResources {
  private TestResources() {}

  public static List<String> lines(String name) throws IOException {
    try (InputStream in =
        Objects.requireNonNull(TestResources.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8).lines().toList();
    }
  }
}
