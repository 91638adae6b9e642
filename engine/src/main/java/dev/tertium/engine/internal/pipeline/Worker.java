package dev.tertium.engine.internal.pipeline;

import dev.tertium.compiler.internal.program.BoundProgram;
import dev.tertium.compiler.internal.program.Run;
import dev.tertium.runtime.internal.kernel.Holdings;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** One thread's turn at a pipeline. It owns the compiled code that its cursors run. */
public final class Worker implements AutoCloseable {
  private static final long POLL_NANOS = 50_000;

  private final Runnable check;
  private final List<Run> runs = new ArrayList<>();
  private @Nullable Holdings holdings;

  private int ownParts = Integer.MAX_VALUE;

  /** {@code check} throws once the work is no longer wanted. */
  public Worker(Runnable check) {
    this.check = check;
  }

  /** Throws if the statement was cancelled, or an earlier part of it has failed. */
  public void check() {
    check.run();
  }

  /** Says that after so many parts, the next one included, other threads will read on. */
  public void ownParts(int count) {
    ownParts = count;
  }

  /** The most parts, from the present one on, that are worth fetching early. */
  public int ownParts() {
    return ownParts;
  }

  /** Waits for something that workers on earlier parts bring about. */
  public void await(BooleanSupplier condition) {
    while (!condition.getAsBoolean()) {
      check();
      LockSupport.parkNanos(POLL_NANOS);
    }
  }

  Run open(BoundProgram program, Memory memory) {
    if (holdings == null) {
      holdings = new Holdings(memory.root()::adjust);
    }
    Run run = program.open();
    run.countIn(holdings);
    runs.add(run);
    return run;
  }

  @Override
  public void close() {
    runs.forEach(Run::close);
    runs.clear();
    if (holdings != null) {
      holdings.clear();
    }
  }
}
