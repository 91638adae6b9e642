package dev.tertium.engine.internal.pipeline;

import org.jspecify.annotations.Nullable;

/** Makes any number of blocks out of one. */
public interface Expansion {
  void start(Block input);

  /** The next block, which may have no selected row; or null after the last. */
  @Nullable Block next();
}
