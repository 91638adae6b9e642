package dev.tertium.engine.internal.write;

import dev.tertium.compiler.internal.syntax.Statement;
import dev.tertium.engine.internal.catalog.Catalog;
import dev.tertium.engine.internal.catalog.StoredTable;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.Table;
import dev.tertium.storage.internal.SqlStates;
import java.util.function.Function;

/**
 * The tables of one database. Writers take turns, and each publishes its whole effect at once or
 * nothing. Readers never wait.
 */
public final class TableStore {
  private volatile Catalog catalog = Catalog.EMPTY;

  public Catalog snapshot() {
    return catalog;
  }

  /** Adopts rows that never change as a table, in place of any that has exactly this name. */
  public synchronized void register(String name, Table table) {
    catalog = catalog.with(StoredTable.of(name, table));
  }

  /** Runs a CREATE, DROP, INSERT, UPDATE or DELETE, and returns how many rows it wrote. */
  public synchronized long execute(Statement statement, Function<Catalog, Queries> queries) {
    if (statement instanceof Statement.DropTable drop) {
      drop.names()
          .forEach(name -> catalog = catalog.without(catalog.table(name.text(), name.quoted())));
      return 0;
    }
    throw new SqlException(SqlStates.FEATURE_NOT_SUPPORTED, "tables cannot be changed");
  }
}
