package dev.tertium.engine.internal.pipeline;

import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The rows of an operator whose blocking work is done. They come in parts that threads can read
 * side by side, and their order is that of the parts. Parts must be started in ascending order.
 *
 * @param repeatable whether a part may be read again, through another cursor
 */
public record Pipeline(int parts, boolean repeatable, Function<Worker, Cursor> cursors) {
  public static final Pipeline EMPTY = of(0, part -> null);

  /** One block, or none, for each part. */
  public static Pipeline of(int parts, IntFunction<@Nullable Block> blocks) {
    return perWorker(parts, worker -> blocks);
  }

  /** As {@link #of}, where each worker needs state of its own. */
  public static Pipeline perWorker(
      int parts, Function<Worker, IntFunction<@Nullable Block>> readers) {
    return new Pipeline(
        parts,
        true,
        worker -> {
          IntFunction<@Nullable Block> blocks = readers.apply(worker);
          return new Cursor() {
            private int pending = -1;

            @Override
            public void start(int part) {
              pending = part;
            }

            @Override
            public @Nullable Block next() {
              if (pending < 0) {
                return null;
              }
              worker.check();
              int part = pending;
              pending = -1;
              return blocks.apply(part);
            }
          };
        });
  }

  /** The parts of several pipelines, one after the other. */
  public static Pipeline concat(List<Pipeline> pipelines) {
    return new Pipeline(
        pipelines.stream().mapToInt(Pipeline::parts).sum(),
        pipelines.stream().allMatch(Pipeline::repeatable),
        worker ->
            new Cursor() {
              private int index = -1;
              private int first;
              private int end;
              private @Nullable Cursor current;

              @Override
              public void start(int part) {
                if (part >= end) {
                  while (part >= end) {
                    first = end;
                    end += pipelines.get(++index).parts();
                  }
                  current = pipelines.get(index).open(worker);
                }
                Objects.requireNonNull(current).start(part - first);
              }

              @Override
              public @Nullable Block next() {
                return Objects.requireNonNull(current).next();
              }
            });
  }

  public Cursor open(Worker worker) {
    return cursors.apply(worker);
  }

  /** The same parts, read through a cursor that wraps this pipeline's. */
  public Pipeline through(BiFunction<Cursor, Worker, Cursor> wrap) {
    return new Pipeline(parts, repeatable, worker -> wrap.apply(open(worker), worker));
  }

  /** Passes each block through a worker's own step, and drops those that have no rows left. */
  public Pipeline map(Function<Worker, UnaryOperator<Block>> steps) {
    return through(
        (input, worker) -> {
          UnaryOperator<Block> step = steps.apply(worker);
          return new Cursor() {
            @Override
            public void start(int part) {
              input.start(part);
            }

            @Override
            public @Nullable Block next() {
              for (Block block = input.next(); block != null; block = input.next()) {
                Block changed = step.apply(block);
                if (changed.selection().count() > 0) {
                  return changed;
                }
              }
              return null;
            }
          };
        });
  }

  /** Turns each block into any number of blocks, through a worker's own expansion. */
  public Pipeline expand(Function<Worker, Expansion> expansions) {
    return through(
        (input, worker) -> {
          Expansion expansion = expansions.apply(worker);
          return new Cursor() {
            private boolean expanding;

            @Override
            public void start(int part) {
              input.start(part);
            }

            @Override
            public @Nullable Block next() {
              while (true) {
                Block block = expanding ? expansion.next() : input.next();
                if (expanding && block != null) {
                  if (block.selection().count() > 0) {
                    return block;
                  }
                } else if (block != null) {
                  expansion.start(block);
                  expanding = true;
                } else if (expanding) {
                  expanding = false;
                } else {
                  return null;
                }
              }
            }
          };
        });
  }

  /** The same rows as one part, for a step that must see them all in order. */
  public Pipeline serial() {
    return serial(0, () -> false);
  }

  /** The rows from part {@code first} on as one part, which ends once {@code enough} says so. */
  public Pipeline serial(int first, BooleanSupplier enough) {
    return new Pipeline(
        1,
        false,
        worker -> {
          Cursor input = open(worker);
          return new Cursor() {
            private int part = first;

            @Override
            public void start(int only) {
              if (part < parts) {
                input.start(part);
              }
            }

            @Override
            public @Nullable Block next() {
              while (part < parts && !enough.getAsBoolean()) {
                Block block = input.next();
                if (block != null) {
                  return block;
                }
                part++;
                start(0);
              }
              return null;
            }
          };
        });
  }
}
