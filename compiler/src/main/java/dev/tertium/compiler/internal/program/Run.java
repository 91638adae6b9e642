package dev.tertium.compiler.internal.program;

import static java.util.Objects.requireNonNull;

import dev.tertium.compiler.internal.eval.Evaluator;
import dev.tertium.compiler.internal.lower.Lowered;
import dev.tertium.nullbitmap.internal.Words;
import dev.tertium.runtime.internal.kernel.Frame;
import dev.tertium.runtime.internal.kernel.Holdings;
import dev.tertium.runtime.internal.kernel.Register;
import dev.tertium.runtime.internal.kernel.Results;
import dev.tertium.runtime.internal.kernel.Technique;
import dev.tertium.runtime.internal.kernel.Total;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.internal.SqlStates;
import dev.tertium.storage.internal.Supervision;
import dev.tertium.storage.internal.vector.Vector;
import java.util.EnumSet;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * Runs a bound program on one thread, a chunk at a time, in pooled buffers.
 *
 * <p>Each method takes the vectors of the expression's inputs, up to {@link Vector#CHUNK_ROWS} of
 * their rows, and a selection, which is null for all rows or a plane whose bit 0 is row {@code
 * from}. Output planes are zero outside the selection, and may be the selection itself. If a result
 * depends on a failure, the first such row's is thrown and no plane is written.
 */
public final class Run implements AutoCloseable {
  /** Runs that grew past these sizes are left to the garbage collector. */
  private static final int MAX_POOLED_REGISTERS = 32;

  private static final int MAX_POOLED_PLANES = 256;
  private static final AtomicReferenceArray<@Nullable Run> POOL =
      new AtomicReferenceArray<>(Math.max(32, 4 * Runtime.getRuntime().availableProcessors()));

  private final Frame frame = new Frame();
  private @Nullable BoundProgram bound;
  private @Nullable Executable loaded;
  private int registers;
  private int planes;
  private long skippedChunks;

  private Run() {}

  static Run open(BoundProgram bound) {
    Run run = null;
    for (int i = 0; run == null && i < POOL.length(); i++) {
      run = POOL.get(i) == null ? null : POOL.getAndSet(i, null);
    }
    run = run == null ? new Run() : run;
    run.bound = bound;
    run.skippedChunks = 0;
    return run;
  }

  @Override
  public void close() {
    if (bound == null) {
      return;
    }
    frame.close(registers);
    bound = null;
    loaded = null;
    boolean small = registers <= MAX_POOLED_REGISTERS && planes <= MAX_POOLED_PLANES;
    registers = 0;
    planes = 0;
    for (int i = 0; small && i < POOL.length(); i++) {
      if (POOL.get(i) == null && POOL.compareAndSet(i, null, this)) {
        return;
      }
    }
  }

  /** Writes the rows that a filter keeps. */
  public void select(
      @Nullable Vector[] inputs, int from, int rows, long @Nullable [] selection, long[] out) {
    Lowered lowered = execute(program().main(), inputs, from, rows, selection);
    Words.copy(frame.plane(lowered.trues()), out, frame.words());
  }

  /** Writes the TRUE and the FALSE rows. */
  public void truth(
      @Nullable Vector[] inputs,
      int from,
      int rows,
      long @Nullable [] selection,
      long[] trues,
      long[] falses) {
    Lowered lowered = execute(program().main(), inputs, from, rows, selection);
    Words.copy(frame.plane(lowered.trues()), trues, frame.words());
    Words.copy(frame.plane(lowered.falses()), falses, frame.words());
  }

  /** Returns the values, which are arbitrary outside the selection. They may share an input. */
  public Vector evaluate(
      @Nullable Vector[] inputs, int from, int rows, long @Nullable [] selection) {
    return result(execute(program().main(), inputs, from, rows, selection), true);
  }

  /** As {@link #evaluate}, but the vector holds only until the next call. */
  public Vector borrow(@Nullable Vector[] inputs, int from, int rows, long @Nullable [] selection) {
    return result(execute(program().main(), inputs, from, rows, selection), false);
  }

  /** As {@link #borrow}, for a primitive lane, with no allocation. */
  public Register borrowRegister(
      @Nullable Vector[] inputs, int from, int rows, long @Nullable [] selection) {
    return frame.register(execute(program().main(), inputs, from, rows, selection).register());
  }

  /** Adds the values, which are numbers, to {@code total}, which a failure spoils. */
  public void sum(
      @Nullable Vector[] inputs, int from, int rows, long @Nullable [] selection, Total total) {
    frame.addTo(total);
    execute(program().summing(), inputs, from, rows, selection);
  }

  /** Counts what this run holds in {@code shared}. Call it before anything is computed. */
  public void countIn(Holdings shared) {
    frame.countIn(shared);
  }

  /** How many calls were decided by statistics, with no value read. */
  public long skippedChunks() {
    return skippedChunks;
  }

  /** The techniques that the kernels have chosen so far. */
  public Set<Technique> techniques() {
    Set<Technique> used = EnumSet.allOf(Technique.class);
    used.removeIf(technique -> !frame.hasUsed(technique));
    return used;
  }

  private BoundProgram program() {
    return requireNonNull(bound, "the run is closed");
  }

  private Vector result(Lowered lowered, boolean copy) {
    Register register = frame.register(lowered.register());
    long[] selection = frame.plane(Frame.SELECTION);
    return lowered.entries() == null
        ? Results.toVector(register, program().program.expr.type(), selection, copy)
        : Results.toDictionary(register, lowered.entries(), selection);
  }

  private Lowered execute(
      Executable executable,
      @Nullable Vector[] inputs,
      int from,
      int rows,
      long @Nullable [] selection) {
    Lowered lowered = executable.lowered;
    if (loaded != executable) {
      frame.open(
          lowered.planes(), lowered.registers(), executable.constants, program().program.limits);
      registers = Math.max(registers, lowered.registers());
      planes = Math.max(planes, lowered.planes());
      loaded = executable;
    }
    frame.start(inputs, from, rows, selection);
    boolean began = Supervision.begin();
    try {
      executable.compiled.routine().run(frame);
    } catch (Error e) {
      throw Supervision.report(e);
    } finally {
      Supervision.end(began);
    }
    skippedChunks += frame.wasSkipped() ? 1 : 0;
    int failed =
        lowered.failed() == Frame.NO_ROWS ? -1 : Words.next(frame.plane(lowered.failed()), 0, rows);
    if (failed >= 0) {
      throw explain(inputs, from + failed).atRow((long) from + failed);
    }
    return lowered;
  }

  /** Generated code only marks the rows that fail. Walking one of them again gives the reason. */
  private SqlException explain(@Nullable Vector[] inputs, int row) {
    Program program = program().program;
    Evaluator evaluator =
        new Evaluator(
            program.limits,
            program().arguments,
            input -> requireNonNull(inputs[input]).loaded().valueAt(row),
            null);
    try {
      if (program.goal == Program.Goal.FILTER) {
        evaluator.keeps(program.expr);
      } else {
        evaluator.value(program.expr);
      }
    } catch (SqlException failure) {
      return failure;
    } catch (Error e) {
      throw Supervision.report(e);
    }
    // Only a function that is not deterministic can fail once and not again.
    Exception thrown = frame.failure();
    return thrown instanceof SqlException failure
        ? failure
        : new SqlException(
            SqlStates.EXTERNAL_ROUTINE_EXCEPTION, "a function failed: " + thrown, thrown);
  }
}
