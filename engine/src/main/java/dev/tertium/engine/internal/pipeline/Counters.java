package dev.tertium.engine.internal.pipeline;

import dev.tertium.compiler.internal.tree.Expr;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What one operator did, over all its runs and threads. */
public final class Counters {
  private final LongAdder runs = new LongAdder();
  private final LongAdder rows = new LongAdder();
  private final LongAdder nanos = new LongAdder();
  private final Map<String, Long> counts = new TreeMap<>();
  private final Set<String> notes = new TreeSet<>();
  private final Map<Expr, TruthCounts> conditions = new LinkedHashMap<>();

  /** The rows for which a condition had each value. A failure may have been absorbed. */
  public record TruthCounts(long trues, long falses, long unknowns, long failures) {
    TruthCounts plus(TruthCounts other) {
      return new TruthCounts(
          trues + other.trues,
          falses + other.falses,
          unknowns + other.unknowns,
          failures + other.failures);
    }
  }

  /** Opens a pipeline, and counts its rows and the time that it and its inputs take. */
  Pipeline measure(Supplier<Pipeline> open) {
    runs.increment();
    long opened = System.nanoTime();
    Pipeline pipeline = open.get();
    nanos.add(System.nanoTime() - opened);
    return pipeline.through((cursor, worker) -> measure(cursor));
  }

  private Cursor measure(Cursor cursor) {
    return new Cursor() {
      @Override
      public void start(int part) {
        cursor.start(part);
      }

      @Override
      public @Nullable Block next() {
        long started = System.nanoTime();
        Block block = cursor.next();
        nanos.add(System.nanoTime() - started);
        rows.add(block == null ? 0 : block.selection().count());
        return block;
      }
    };
  }

  public synchronized void add(String name, long amount) {
    counts.merge(name, amount, Long::sum);
  }

  public synchronized void note(String note) {
    notes.add(note);
  }

  synchronized void add(Expr condition, TruthCounts more) {
    conditions.merge(condition, more, TruthCounts::plus);
  }

  public long runs() {
    return runs.sum();
  }

  public long rows() {
    return rows.sum();
  }

  public long nanos() {
    return nanos.sum();
  }

  public synchronized Map<String, Long> counts() {
    return new TreeMap<>(counts);
  }

  public synchronized List<String> notes() {
    return List.copyOf(notes);
  }

  public synchronized Map<Expr, TruthCounts> conditions() {
    return new LinkedHashMap<>(conditions);
  }
}
