package dev.tertium.engine.internal.write;

import dev.tertium.compiler.internal.bind.Names;
import dev.tertium.compiler.internal.bind.Settings;
import dev.tertium.compiler.internal.syntax.Name;
import dev.tertium.compiler.internal.syntax.Statement;
import dev.tertium.engine.internal.catalog.Catalog;
import dev.tertium.engine.internal.catalog.Chunk;
import dev.tertium.engine.internal.catalog.Chunks;
import dev.tertium.engine.internal.catalog.StoredTable;
import dev.tertium.engine.internal.index.Index;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.Table;
import dev.tertium.storage.internal.SqlStates;
import dev.tertium.storage.internal.document.DocumentVector;
import dev.tertium.storage.internal.file.SavedTable;
import dev.tertium.storage.internal.vector.ConstantVector;
import dev.tertium.storage.internal.vector.DeferredVector;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * The tables of one database. Writers take turns, and each publishes its whole effect at once or
 * nothing. Readers never wait.
 */
public final class TableStore {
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
    StoredTable stored = StoredTable.of(name, table);
    if (!stored.chunks().stream().allMatch(TableStore::isImmutable)) {
      stored =
          new TableEditor()
              .insert(stored.with(table.schema(), Chunks.of(List.of())), stored.chunks());
    }
    replace(stored);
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
  public synchronized void open(String name, Path file, Settings settings) {
    SavedTable saved = SavedTable.open(file, settings.limits());
    StoredTable table = StoredTable.of(name, saved.table());
    RelationNames names = new RelationNames(catalog.with(table));
    try {
      replace(table.with(SavedRules.bind(saved.rules(), table, settings, names::invent)));
    } catch (SqlException e) {
      throw e.inFile(file.toString(), 0, 0);
    }
  }

  private synchronized void replace(StoredTable table) {
    editors.remove(table.name());
    catalog = catalog.with(table);
  }

  /** Runs a CREATE, DROP, INSERT, UPDATE or DELETE, and returns how many rows it wrote. */
  public synchronized long execute(Statement statement, Function<Catalog, Queries> queriesOver) {
    Queries queries = queriesOver.apply(catalog);
    if (statement instanceof Statement.Insert insert) {
      return publish(changes(insert.table(), queries).insert(insert));
    } else if (statement instanceof Statement.Update update) {
      return publish(changes(update.table(), queries).update(update));
    } else if (statement instanceof Statement.Delete delete) {
      return publish(changes(delete.table(), queries).delete(delete));
    } else if (statement instanceof Statement.DropTable drop) {
      dropTables(drop);
    } else if (statement instanceof Statement.DropIndex drop) {
      dropIndexes(drop);
    } else {
      return create(statement, queries);
    }
    return 0;
  }

  private long create(Statement statement, Queries queries) {
    RelationNames names = new RelationNames(catalog);
    Definitions definitions = new Definitions(names, queries.settings());
    if (statement instanceof Statement.CreateTable create) {
      if (!create.ifNotExists() || !names.has(create.name())) {
        replace(definitions.table(create));
      }
    } else if (statement instanceof Statement.CreateTableAs create) {
      if (!create.ifNotExists() || !names.has(create.name())) {
        Table result = queries.run(create.query(), List.of());
        replace(
            new TableEditor()
                .insert(definitions.table(create, result.schema()), Changes.chunksOf(result)));
        return result.rowCount();
      }
    } else if (statement instanceof Statement.CreateIndex create) {
      StoredTable table = table(create.table());
      if (!create.ifNotExists() || create.name() == null || !names.has(create.name())) {
        catalog = catalog.with(editor(table).add(table, definitions.index(create, table)));
      }
    } else {
      throw new IllegalArgumentException("no table is changed by " + statement);
    }
    return 0;
  }

  private void dropTables(Statement.DropTable drop) {
    Catalog remaining = catalog;
    for (Name name : drop.names()) {
      if (!drop.ifExists() || catalog.find(name.text(), name.quoted()) != null) {
        StoredTable table = table(name);
        editors.remove(table.name());
        remaining = remaining.without(table);
      }
    }
    catalog = remaining;
  }

  private void dropIndexes(Statement.DropIndex drop) {
    Catalog remaining = catalog;
    for (Name name : drop.names()) {
      List<Map.Entry<StoredTable, Index>> all =
          remaining.tables().stream()
              .flatMap(
                  table -> table.rules().indexes().stream().map(index -> Map.entry(table, index)))
              .toList();
      int found =
          Names.find("index", name.text(), name.quoted(), all, entry -> entry.getValue().name());
      if (found >= 0 && all.get(found).getValue().isConstraint()) {
        throw new SqlException(
                SqlStates.DEPENDENT_OBJECTS_STILL_EXIST,
                "index " + Names.quote(name.text()) + " serves a constraint, and cannot be dropped")
            .atPosition(name.position());
      } else if (found >= 0) {
        StoredTable table = all.get(found).getKey();
        remaining = remaining.with(editor(table).drop(table, all.get(found).getValue()));
      } else if (!drop.ifExists()) {
        List<String> known = all.stream().map(entry -> entry.getValue().name()).toList();
        throw Names.unknown(SqlStates.UNDEFINED_OBJECT, "index", name.text(), known)
            .atPosition(name.position());
      }
    }
    catalog = remaining;
  }

  private Changes changes(Name name, Queries queries) {
    StoredTable table = table(name);
    return new Changes(table, editor(table), queries);
  }

  private long publish(Changes.Outcome outcome) {
    catalog = catalog.with(outcome.table());
    return outcome.rows();
  }

  private TableEditor editor(StoredTable table) {
    return editors.computeIfAbsent(table.name(), name -> new TableEditor());
  }

  private StoredTable table(Name name) {
    try {
      return catalog.table(name.text(), name.quoted());
    } catch (SqlException e) {
      throw e.atPosition(name.position());
    }
  }
}
