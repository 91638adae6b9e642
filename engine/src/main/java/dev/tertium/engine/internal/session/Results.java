package dev.tertium.engine.internal.session;

import dev.tertium.compiler.Warning;
import dev.tertium.engine.internal.exec.Cancellation;
import dev.tertium.engine.internal.exec.Execution;
import dev.tertium.storage.Batch;
import dev.tertium.storage.Schema;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The batches of a running statement. The first few may have been read ahead. */
public final class Results {
  private final Schema schema;
  private final List<Warning> warnings;
  private final Deque<Batch> ready;
  private final Cancellation cancellation;
  private @Nullable Execution execution;

  Results(
      Schema schema,
      List<Warning> warnings,
      List<Batch> ready,
      @Nullable Execution execution,
      Cancellation cancellation) {
    this.cancellation = cancellation;
    this.schema = schema;
    this.warnings = warnings;
    this.ready = new ArrayDeque<>(ready);
    this.execution = execution;
  }

  public Schema schema() {
    return schema;
  }

  public List<Warning> warnings() {
    return warnings;
  }

  /** The next batch, or null at the end. Both the end and a failure close the results. */
  public @Nullable Batch next() {
    Batch batch = null;
    try {
      if (!ready.isEmpty()) {
        cancellation.check();
        batch = ready.poll();
      } else if (execution != null) {
        batch = execution.next();
      }
      return batch;
    } finally {
      if (batch == null) {
        close();
      }
    }
  }

  public void close() {
    ready.clear();
    if (execution != null) {
      execution.close();
      execution = null;
    }
  }
}
