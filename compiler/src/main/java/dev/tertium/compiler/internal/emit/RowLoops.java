package dev.tertium.compiler.internal.emit;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.tertium.runtime.internal.function.ScalarFunction;
import dev.tertium.runtime.internal.kernel.call.RowLoop;

/** The loop of each function. It serves every shape, so HotSpot compiles it once. */
public final class RowLoops {
  private static final int CAPACITY = 2048;

  private record Key(ScalarFunction function, boolean catches) {}

  private static final Cache<Key, RowLoop> CACHE =
      Caffeine.newBuilder().executor(Runnable::run).maximumSize(CAPACITY).build();

  private RowLoops() {}

  public static RowLoop of(ScalarFunction function, boolean canFail) {
    Key key = new Key(function, canFail || function.rules().nullOnFailure());
    return CACHE.get(key, made -> RowLoopEmitter.define(made.function(), made.catches()));
  }
}
