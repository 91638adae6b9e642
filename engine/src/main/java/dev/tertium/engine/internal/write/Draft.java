package dev.tertium.engine.internal.write;

import dev.tertium.compiler.internal.bind.Names;
import dev.tertium.compiler.internal.syntax.Name;
import dev.tertium.compiler.internal.syntax.Statement;
import dev.tertium.engine.internal.catalog.Catalog;
import dev.tertium.engine.internal.catalog.Chunk;
import dev.tertium.engine.internal.catalog.StoredTable;
import dev.tertium.engine.internal.index.Index;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.Table;
import dev.tertium.storage.internal.SqlStates;
import java.util.List;
import java.util.Map;

/** The catalog as one CREATE, DROP, INSERT, UPDATE or DELETE changes it, before anyone sees it. */
final class Draft {
  private final Map<String, TableEditor> editors;
  private final Queries queries;
  private Catalog catalog;

  Draft(Catalog catalog, Map<String, TableEditor> editors, Queries queries) {
    this.catalog = catalog;
    this.editors = editors;
    this.queries = queries;
  }

  Catalog catalog() {
    return catalog;
  }

  /** Returns how many rows the statement wrote. */
  long run(Statement statement) {
    if (statement instanceof Statement.Insert insert) {
      return accept(changes(insert.table()).insert(insert));
    } else if (statement instanceof Statement.Update update) {
      return accept(changes(update.table()).update(update));
    } else if (statement instanceof Statement.Delete delete) {
      return accept(changes(delete.table()).delete(delete));
    } else if (statement instanceof Statement.DropTable drop) {
      dropTables(drop);
    } else if (statement instanceof Statement.DropIndex drop) {
      dropIndexes(drop);
    } else {
      return create(statement);
    }
    return 0;
  }

  private long create(Statement statement) {
    RelationNames names = new RelationNames(catalog);
    Definitions definitions = new Definitions(names, queries.settings());
    if (statement instanceof Statement.CreateTable create) {
      if (!create.ifNotExists() || !names.has(create.name())) {
        catalog = catalog.with(definitions.table(create));
      }
    } else if (statement instanceof Statement.CreateTableAs create) {
      if (!create.ifNotExists() || !names.has(create.name())) {
        Table result = queries.run(create.query(), List.of());
        List<Chunk> rows = Changes.chunksOf(result);
        StoredTable empty =
            Reshaping.withNestedFields(definitions.table(create, result.schema()), rows);
        catalog = catalog.with(new TableEditor().insert(empty, rows, queries.settings()));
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
    for (Name name : drop.names()) {
      if (!drop.ifExists() || catalog.find(name.text(), name.quoted()) != null) {
        StoredTable table = table(name);
        editors.remove(table.name());
        catalog = catalog.without(table);
      }
    }
  }

  private void dropIndexes(Statement.DropIndex drop) {
    for (Name name : drop.names()) {
      List<Map.Entry<StoredTable, Index>> all =
          catalog.tables().stream()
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
        catalog = catalog.with(editor(table).drop(table, all.get(found).getValue()));
      } else if (!drop.ifExists()) {
        List<String> known = all.stream().map(entry -> entry.getValue().name()).toList();
        throw Names.unknown(SqlStates.UNDEFINED_OBJECT, "index", name.text(), known)
            .atPosition(name.position());
      }
    }
  }

  private Changes changes(Name name) {
    StoredTable table = table(name);
    return new Changes(table, editor(table), queries);
  }

  private long accept(Changes.Outcome outcome) {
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
