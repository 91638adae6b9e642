package dev.tertium.compiler.internal.parse;

import dev.tertium.compiler.internal.syntax.Name;
import dev.tertium.compiler.internal.syntax.Query;
import dev.tertium.compiler.internal.syntax.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import net.sf.jsqlparser.schema.Table;
import net.sf.jsqlparser.statement.create.index.CreateIndex;
import net.sf.jsqlparser.statement.create.table.CreateTable;
import net.sf.jsqlparser.statement.delete.Delete;
import net.sf.jsqlparser.statement.drop.Drop;
import net.sf.jsqlparser.statement.insert.Insert;
import net.sf.jsqlparser.statement.truncate.Truncate;
import net.sf.jsqlparser.statement.update.Update;
import net.sf.jsqlparser.statement.update.UpdateSet;

/** Translates JSqlParser's statements. */
final class Statements {
  private static final Set<String> UNSUPPORTED =
      ReservedWords.setOf(
          """
          abort alter analyze begin call checkpoint close cluster comment commit copy deallocate \
          declare discard do execute fetch grant import listen load lock merge move notify prepare \
          reassign refresh reindex release revoke rollback savepoint show start unlisten vacuum""");

  private final Outline outline;

  private Statements(Outline outline) {
    this.outline = outline;
  }

  /** Reads the whole range as a statement. */
  static Statement read(Cursor in) {
    if (in.atQuery() || in.at("(")) {
      in.source().ascend(Source.LEVEL);
      Query query = Queries.read(in);
      in.source().descend(Source.LEVEL, 0);
      return new Statement.Select(query);
    }
    if (in.at("explain") || in.at("set") || in.at("reset")) {
      return Commands.read(in);
    }
    refuseUnsupported(in);
    Outline outline = Rewriter.statement(in);
    return outline.complete(new Statements(outline).translate(outline.parse(Grammar.STATEMENT)));
  }

  private static void refuseUnsupported(Cursor in) {
    if (UNSUPPORTED.contains(in.key())) {
      throw in.unsupported(in.key().toUpperCase(Locale.ROOT));
    }
    if ((in.at("create") || in.at("drop"))
        && in.kind(1) == Token.Kind.WORD
        && !Set.of("table", "index", "unique").contains(in.key(1))) {
      String words = in.key() + " " + in.key(1) + (in.key(1).equals("or") ? " replace" : "");
      throw in.unsupported(words.toUpperCase(Locale.ROOT));
    }
  }

  private Statement translate(Object parsed) {
    if (parsed instanceof Insert insert) {
      Cursor target = tokens(insert.getTable());
      return new Statement.Insert(
          target.name(),
          target.optionalNames(),
          insert.getSelect() == null ? null : Queries.translate(outline, insert.getSelect()));
    }
    if (parsed instanceof Update update) {
      return update(update);
    }
    if (parsed instanceof Delete delete) {
      return new Statement.Delete(
          name(delete.getTable()),
          Relations.label(outline, delete.getTable().getAlias()),
          Connectives.optional(outline, delete.getWhere()));
    }
    if (parsed instanceof Truncate truncate) {
      return new Statement.Delete(name(truncate.getTables().get(0)), null, null);
    }
    if (parsed instanceof CreateTable create) {
      return createTable(create);
    }
    if (parsed instanceof CreateIndex create) {
      return createIndex(create);
    }
    if (parsed instanceof Drop drop) {
      List<Name> names = drop.getNames().stream().map(this::name).toList();
      return drop.getType().equals("TABLE")
          ? new Statement.DropTable(names, drop.isIfExists())
          : new Statement.DropIndex(names, drop.isIfExists());
    }
    throw outline.untranslated();
  }

  private Cursor tokens(Table table) {
    return outline.take(table.getName()).tokens();
  }

  private Name name(Table table) {
    return name(table.getName());
  }

  private Name name(String placeholder) {
    Cursor in = outline.take(placeholder).tokens();
    Name name = in.name();
    in.expectEnd();
    return name;
  }

  private Statement update(Update update) {
    List<Statement.Assignment> assignments = new ArrayList<>();
    for (UpdateSet set : update.getUpdateSets()) {
      assignments.add(
          new Statement.Assignment(
              name(set.getColumn(0).getColumnName()),
              Connectives.translate(outline, set.getValue(0))));
    }
    return new Statement.Update(
        name(update.getTable()),
        Relations.label(outline, update.getTable().getAlias()),
        assignments,
        Connectives.optional(outline, update.getWhere()));
  }

  private Statement createTable(CreateTable create) {
    Cursor in = tokens(create.getTable());
    Name name = in.name();
    if (create.getSelect() == null) {
      return TableElements.read(name, create.isIfNotExists(), in.enter("("));
    }
    return new Statement.CreateTableAs(
        name,
        create.isIfNotExists(),
        in.optionalNames(),
        Queries.translate(outline, create.getSelect()));
  }

  private Statement createIndex(CreateIndex create) {
    var index = create.getIndex();
    Cursor list = outline.take(index.getColumnsNames().get(0)).tokens().enter("(");
    Outline keys = Rewriter.sortKeys(list.copy());
    return new Statement.CreateIndex(
        index.getName() == null ? null : name(index.getName()),
        create.isUsingIfNotExists(),
        name(create.getTable()),
        keys.complete(Queries.sortKeys(keys, keys.parse(Grammar.ORDER_BY))),
        list.list(Statements::keyText),
        "UNIQUE".equals(index.getType()),
        !Objects.equals(create.getNullsDistinct(), false));
  }

  /** Steps over a sort key, and returns the text of its expression. */
  private static String keyText(Cursor in) {
    int start = in.index();
    Connectives.read(in);
    String text = in.textSince(start);
    while (!in.atEnd() && !in.at(",")) {
      in.next();
    }
    return text;
  }
}
