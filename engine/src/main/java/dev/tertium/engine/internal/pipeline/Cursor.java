package dev.tertium.engine.internal.pipeline;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads parts of a pipeline, on one thread. */
public interface Cursor {
  void start(int part);

  /** The part's next block, which has a selected row and lasts until the next call; or null. */
  @Nullable Block next();

  /** Reads the parts from {@code first} up to {@code end}. */
  default void drain(int first, int end, Consumer<Block> sink) {
    for (int part = first; part < end; part++) {
      start(part);
      for (Block block = next(); block != null; block = next()) {
        sink.accept(block);
      }
    }
  }
}
