package dev.tertium.engine.internal.write;

import dev.tertium.compiler.internal.bind.Settings;
import dev.tertium.compiler.internal.syntax.Statement;
import dev.tertium.engine.internal.catalog.Catalog;
import dev.tertium.engine.internal.catalog.Chunk;
import dev.tertium.engine.internal.catalog.Chunks;
import dev.tertium.engine.internal.catalog.StoredTable;
import dev.tertium.engine.internal.exec.Cancellation;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.Table;
import dev.tertium.storage.internal.SqlStates;
import dev.tertium.storage.internal.Supervision;
import dev.tertium.storage.internal.document.DocumentVector;
import dev.tertium.storage.internal.file.SavedTable;
import dev.tertium.storage.internal.vector.ConstantVector;
import dev.tertium.storage.internal.vector.DeferredVector;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * The tables of one database. Writers take turns, and each publishes its whole effect at once or
 * nothing. Readers never wait.
 */
public final class TableStore {
  /** How long a writer waits for its turn before it looks whether it has been cancelled. */
  private static final int PATIENCE_MILLIS = 10;

  private final ReentrantLock writer = new ReentrantLock();
  private final Map<String, TableEditor> editors = new HashMap<>();
  private volatile Catalog catalog = Catalog.EMPTY;

  public Catalog snapshot() {
    return catalog;
  }

  /**
   * Makes rows a table, in place of any that has exactly this name. They are copied, unless they
   * come from a loader or a table file and so never change.
   */
  public void register(String name, Table table) {
    StoredTable given = StoredTable.of(name, table);
    StoredTable empty = given.with(table.schema(), Chunks.of(List.of()));
    StoredTable stored =
        given.chunks().stream().allMatch(TableStore::isImmutable)
            ? given
            : new TableEditor().insert(empty, given.chunks(), Settings.DEFAULTS);
    replace(name, () -> stored);
  }

  private static boolean isImmutable(Chunk chunk) {
    return chunk.origin() != null
        || chunk.columns().stream()
            .allMatch(
                column ->
                    column instanceof DeferredVector
                        || column instanceof DocumentVector
                        || column instanceof ConstantVector);
  }

  /** Writes a table's present rows and its rules to a table file. Writers need not wait. */
  public void save(String name, Path file) {
    StoredTable table = catalog.table(name, false);
    new SavedTable(table.toTable(), SavedRules.of(table)).save(file);
  }

  /** As {@link #register}, for a table file with its rules. */
  public void open(String name, Path file, Settings settings) {
    SavedTable saved = SavedTable.open(file, settings.limits());
    StoredTable table = StoredTable.of(name, saved.table());
    replace(
        name,
        () -> {
          RelationNames names = new RelationNames(catalog.with(table));
          try {
            return table.with(SavedRules.bind(saved.rules(), table, settings, names::invent));
          } catch (SqlException e) {
            throw e.inFile(file.toString(), 0, 0);
          }
        });
  }

  /** Runs a CREATE, DROP, INSERT, UPDATE or DELETE, and returns how many rows it wrote. */
  public long execute(
      Statement statement, Function<Catalog, Queries> queries, Cancellation cancellation) {
    awaitTurn(cancellation);
    try {
      Draft draft = new Draft(catalog, editors, queries.apply(catalog));
      long rows = draft.run(statement);
      cancellation.check();
      catalog = draft.catalog();
      return rows;
    } catch (Error e) {
      // An error can strike between any two steps, so nothing that the editors remember is sure.
      editors.clear();
      throw e;
    } finally {
      writer.unlock();
    }
  }

  private void replace(String name, Supplier<StoredTable> table) {
    awaitTurn(Cancellation.never());
    try {
      catalog = catalog.with(Supervision.run(table));
      editors.remove(name);
    } finally {
      writer.unlock();
    }
  }

  private void awaitTurn(Cancellation cancellation) {
    if (writer.isHeldByCurrentThread()) {
      throw new SqlException(
          SqlStates.FEATURE_NOT_SUPPORTED,
          "a function cannot change tables while a statement does");
    }
    try {
      while (!writer.tryLock(PATIENCE_MILLIS, TimeUnit.MILLISECONDS)) {
        cancellation.check();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new SqlException(SqlStates.QUERY_CANCELED, "the thread was interrupted", e);
    }
  }
}
