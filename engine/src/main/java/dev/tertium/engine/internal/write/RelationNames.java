package dev.tertium.engine.internal.write;

import dev.tertium.compiler.internal.bind.Names;
import dev.tertium.compiler.internal.syntax.Name;
import dev.tertium.engine.internal.catalog.Catalog;
import dev.tertium.engine.internal.catalog.StoredTable;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.internal.SqlStates;
import java.util.ArrayList;
import java.util.List;

/** The names of tables and indexes, which share one space. */
final class RelationNames {
  private final List<String> taken = new ArrayList<>();

  RelationNames(Catalog catalog) {
    for (StoredTable table : catalog.tables()) {
      taken.add(table.name());
      table.rules().indexes().forEach(index -> taken.add(index.name()));
    }
  }

  boolean has(Name name) {
    return taken.stream().anyMatch(name::matches);
  }

  /** Takes a name that the user chose. */
  String claim(Name name) {
    if (has(name)) {
      throw new SqlException(
              SqlStates.DUPLICATE_TABLE, "relation " + Names.quote(name.text()) + " already exists")
          .atPosition(name.position());
    }
    taken.add(name.text());
    return name.text();
  }

  /** Takes a name, with a number after it if that is needed to make it new. */
  String invent(String wanted) {
    String name = wanted;
    for (int number = 1; has(new Name(name, false, -1)); number++) {
      name = wanted + number;
    }
    taken.add(name);
    return name;
  }
}
