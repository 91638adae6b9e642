package dev.tertium.engine.internal.catalog;

import dev.tertium.compiler.internal.bind.Names;
import dev.tertium.storage.internal.SqlStates;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The tables of a database at one moment. Immutable, so a reader needs no lock. */
public final class Catalog {
  public static final Catalog EMPTY = new Catalog(List.of());

  private final List<StoredTable> tables;

  private Catalog(List<StoredTable> tables) {
    this.tables = tables;
  }

  public List<StoredTable> tables() {
    return Collections.unmodifiableList(tables);
  }

  /** The table that a name in SQL means, or null. An ambiguous name is an error. */
  public @Nullable StoredTable find(String name, boolean quoted) {
    int index = Names.find("table", name, quoted, tables, StoredTable::name);
    return index < 0 ? null : tables.get(index);
  }

  /** As {@link #find}, but an unknown name is an error that suggests the nearest. */
  public StoredTable table(String name, boolean quoted) {
    StoredTable table = find(name, quoted);
    if (table == null) {
      List<String> known = tables.stream().map(StoredTable::name).toList();
      throw Names.unknown(SqlStates.UNDEFINED_TABLE, "table", name, known);
    }
    return table;
  }

  /** Adds a table, or replaces the one of exactly its name. */
  public Catalog with(StoredTable table) {
    List<StoredTable> changed = new ArrayList<>(tables);
    for (int i = 0; i < changed.size(); i++) {
      if (changed.get(i).name().equals(table.name())) {
        changed.set(i, table);
        return new Catalog(changed);
      }
    }
    changed.add(table);
    return new Catalog(changed);
  }

  public Catalog without(StoredTable table) {
    return new Catalog(tables.stream().filter(kept -> !kept.name().equals(table.name())).toList());
  }
}
