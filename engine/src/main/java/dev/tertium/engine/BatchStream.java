package dev.tertium.engine;

import dev.tertium.compiler.Warning;
import dev.tertium.engine.internal.session.Results;
import dev.tertium.storage.Batch;
import dev.tertium.storage.Schema;
import dev.tertium.storage.SqlException;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * The result of a query, computed as its batches are asked for. It reads the tables as they were
 * when it started. One thread at a time may use it, but any thread may {@link #cancel} it. A batch
 * is never empty, and stays valid after the next is read.
 */
public final class BatchStream implements Iterator<Batch>, AutoCloseable {
  private final String sql;
  private final Results results;
  private final AtomicBoolean cancelled;
  private @Nullable Batch next;

  BatchStream(String sql, Results results, AtomicBoolean cancelled) {
    this.sql = sql;
    this.results = results;
    this.cancelled = cancelled;
  }

  /** Returns the schema of every batch. */
  public Schema schema() {
    return results.schema();
  }

  /** Returns the warnings about the query's text. */
  public List<Warning> warnings() {
    return results.warnings();
  }

  /**
   * Computes the next batch, and returns whether there is one. A failure of the query is thrown
   * from here, and closes the stream.
   */
  @Override
  public boolean hasNext() {
    if (next == null) {
      try {
        next = results.next();
      } catch (SqlException e) {
        throw e.inSql(sql);
      }
    }
    return next != null;
  }

  /** Returns the next batch. */
  @Override
  public Batch next() {
    if (!hasNext()) {
      throw new NoSuchElementException("the stream has ended");
    }
    Batch batch = Objects.requireNonNull(next);
    next = null;
    return batch;
  }

  /** Makes the query fail with SQLSTATE 57014 in place of its next batch. */
  public void cancel() {
    cancelled.set(true);
  }

  /** Ends the query and frees what it holds. The stream then has no more batches. */
  @Override
  public void close() {
    next = null;
    results.close();
  }
}
