package dev.tertium.engine.internal.write;

import dev.tertium.compiler.internal.bind.Names;
import dev.tertium.compiler.internal.bind.Settings;
import dev.tertium.compiler.internal.syntax.Expression;
import dev.tertium.compiler.internal.syntax.Name;
import dev.tertium.compiler.internal.syntax.Statement;
import dev.tertium.compiler.internal.syntax.TypeName;
import dev.tertium.engine.internal.catalog.Chunks;
import dev.tertium.engine.internal.catalog.StoredTable;
import dev.tertium.engine.internal.catalog.TableRules;
import dev.tertium.engine.internal.index.Index;
import dev.tertium.engine.internal.plan.ColumnPath;
import dev.tertium.storage.Field;
import dev.tertium.storage.Schema;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.internal.SqlStates;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Turns CREATE statements into tables and indexes. */
final class Definitions {
  private final RelationNames names;
  private final Settings settings;

  Definitions(RelationNames names, Settings settings) {
    this.names = names;
    this.settings = settings;
  }

  StoredTable table(Statement.CreateTable create) {
    String name = names.claim(create.name());
    StoredTable bare = new StoredTable(name, schema(create), TableRules.NONE, Chunks.of(List.of()));
    List<TableRules.Check> checks = new ArrayList<>();
    List<Index> indexes = new ArrayList<>();
    Set<String> constraintNames = new HashSet<>();
    for (Statement.Constraint constraint : create.constraints()) {
      Name given = constraint.name();
      if (given != null && !constraintNames.add(given.folded())) {
        throw new SqlException(
                SqlStates.DUPLICATE_OBJECT,
                "constraint " + Names.quote(given.text()) + " already exists")
            .atPosition(given.position());
      }
      if (constraint instanceof Statement.Check check) {
        String checkName = given != null ? given.text() : names.invent(name + "_check");
        checks.add(Clauses.check(bare, checkName, clause(check.text(), check.condition())));
      } else if (constraint instanceof Statement.Unique unique) {
        indexes.add(
            constraint(
                bare,
                given,
                Index.Kind.UNIQUE_CONSTRAINT,
                unique.columns(),
                unique.nullsDistinct()));
      } else if (constraint instanceof Statement.PrimaryKey key) {
        indexes.add(constraint(bare, given, Index.Kind.PRIMARY_KEY, key.columns(), true));
      }
    }
    return bare.with(new TableRules(columnRules(create.columns()), checks, indexes));
  }

  /** An empty table for the rows of CREATE TABLE AS. */
  StoredTable table(Statement.CreateTableAs create, Schema result) {
    if (create.columns().size() > result.size()) {
      throw new SqlException(
              SqlStates.SYNTAX_ERROR, "there are more column names than the query has columns")
          .atPosition(create.columns().get(result.size()).position());
    }
    List<Field> fields = new ArrayList<>();
    Set<String> taken = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    for (int i = 0; i < result.size(); i++) {
      Field source = result.field(i);
      Name name =
          i < create.columns().size() ? create.columns().get(i) : new Name(source.name(), true, -1);
      addField(fields, taken, name, Field.of(name.text(), source.type()));
    }
    return new StoredTable(
        names.claim(create.name()), Schema.of(fields), TableRules.NONE, Chunks.of(List.of()));
  }

  Index index(Statement.CreateIndex create, StoredTable table) {
    List<Index.Key> keys = new ArrayList<>();
    StringBuilder wanted = new StringBuilder(table.name());
    for (int i = 0; i < create.keys().size(); i++) {
      Index.Key key =
          Clauses.key(table, clause(create.keyTexts().get(i), create.keys().get(i).value()));
      ColumnPath column = key.searched().column();
      wanted.append('_').append(column == null ? "expr" : column.field(table.schema()).name());
      keys.add(key);
    }
    Name given = create.name();
    String name = given != null ? names.claim(given) : names.invent(wanted + "_idx");
    Index.Kind kind = create.unique() ? Index.Kind.UNIQUE_INDEX : Index.Kind.INDEX;
    return new Index(name, kind, create.nullsDistinct(), keys, settings);
  }

  private static Schema schema(Statement.CreateTable create) {
    List<Field> fields = new ArrayList<>();
    Set<String> taken = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    for (Statement.ColumnDefinition column : create.columns()) {
      Field field = Field.of(column.name().text(), column.type().type());
      addField(fields, taken, column.name(), column.notNull() ? field.notNull() : field);
    }
    boolean keyed = false;
    for (Statement.Constraint constraint : create.constraints()) {
      if (constraint instanceof Statement.PrimaryKey key) {
        if (keyed) {
          throw new SqlException(
                  SqlStates.INVALID_TABLE_DEFINITION, "a table can have only one primary key")
              .atPosition(key.position());
        }
        keyed = true;
        for (int index :
            TableScope.columns(Schema.of(fields), key.columns(), SqlStates.DUPLICATE_COLUMN)) {
          fields.set(index, fields.get(index).notNull());
        }
      }
    }
    return Schema.of(fields);
  }

  private static void addField(List<Field> fields, Set<String> taken, Name name, Field field) {
    if (!taken.add(name.text()) && fields.stream().map(Field::name).anyMatch(name::matches)) {
      throw new SqlException(
              SqlStates.DUPLICATE_COLUMN,
              "column " + Names.quote(name.text()) + " is named more than once")
          .atPosition(name.position());
    }
    fields.add(field);
  }

  private Map<Integer, TableRules.ColumnRules> columnRules(
      List<Statement.ColumnDefinition> columns) {
    Map<Integer, TableRules.ColumnRules> rules = new HashMap<>();
    for (int i = 0; i < columns.size(); i++) {
      Statement.ColumnDefinition column = columns.get(i);
      TypeName type = column.type();
      Expression syntax = column.defaultValue();
      TableRules.Clause value =
          syntax == null ? null : clause(Objects.requireNonNull(column.defaultText()), syntax);
      if (value != null) {
        Clauses.defaultValue(value, type.type(), type.uniqueKeys());
      }
      rules.put(i, new TableRules.ColumnRules(type.maxLength(), type.uniqueKeys(), value));
    }
    return rules;
  }

  private Index constraint(
      StoredTable table,
      @Nullable Name given,
      Index.Kind kind,
      List<Name> columns,
      boolean nullsDistinct) {
    List<Index.Key> keys = new ArrayList<>();
    StringBuilder wanted = new StringBuilder(table.name());
    for (int index : TableScope.columns(table.schema(), columns, SqlStates.DUPLICATE_COLUMN)) {
      String column = table.schema().field(index).name();
      Expression syntax = new Expression.Reference(List.of(new Name(column, true, -1)));
      keys.add(Clauses.key(table, clause(Names.quote(column), syntax)));
      wanted.append('_').append(column);
    }
    String name =
        given != null
            ? names.claim(given)
            : names.invent(
                kind == Index.Kind.PRIMARY_KEY ? table.name() + "_pkey" : wanted + "_key");
    return new Index(name, kind, nullsDistinct, keys, settings);
  }

  private TableRules.Clause clause(String text, Expression syntax) {
    return new TableRules.Clause(text, syntax, settings);
  }
}
