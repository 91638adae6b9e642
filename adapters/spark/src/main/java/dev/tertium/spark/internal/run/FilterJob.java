package dev.tertium.spark.internal.run;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.io.Serializable;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import org.apache.spark.sql.catalyst.expressions.Expression;

/**
 * What the driver sends to each task.
 *
 * @param id the same for all tasks of one execution
 * @param conjuncts bound to the input's columns, in the order in which Spark would evaluate them
 * @param output the input columns to pass on
 */
public record FilterJob(
    UUID id, List<Expression> conjuncts, List<Integer> output, Counters counters)
    implements Serializable {
  private static final Cache<UUID, List<Stage>> COMPILED =
      Caffeine.newBuilder()
          .maximumSize(256)
          .expireAfterAccess(Duration.ofMinutes(10))
          .executor(Runnable::run)
          .build();

  /** Compiled by the first task to ask on each executor. */
  List<Stage> stages() {
    return COMPILED.get(
        id,
        unused -> {
          counters.compilations().add(1L);
          return Stage.compile(conjuncts);
        });
  }
}
