package dev.tertium.engine.internal.write;

import dev.tertium.compiler.NullSwitch;
import dev.tertium.compiler.internal.bind.Names;
import dev.tertium.compiler.internal.bind.Settings;
import dev.tertium.compiler.internal.parse.SqlParser;
import dev.tertium.compiler.internal.syntax.Name;
import dev.tertium.engine.internal.catalog.StoredTable;
import dev.tertium.engine.internal.catalog.TableRules;
import dev.tertium.engine.internal.index.Index;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.SqlStates;
import dev.tertium.storage.internal.file.Rule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;

/** Converts between a table's rules and the text that table files keep. The words never change. */
final class SavedRules {
  private static final String MAX_LENGTH = "max_length";
  private static final String UNIQUE_KEYS = "unique_keys";
  private static final String DEFAULT = "default";
  private static final String CHECK = "check";
  private static final String NULLS_NOT_DISTINCT = "nulls_not_distinct";
  private static final String STRICT_JSON_PATHS = "strict_json_paths";
  private static final Map<Index.Kind, String> INDEX_KINDS =
      Map.of(
          Index.Kind.PRIMARY_KEY, "primary_key",
          Index.Kind.UNIQUE_CONSTRAINT, "unique",
          Index.Kind.UNIQUE_INDEX, "unique_index",
          Index.Kind.INDEX, "index");

  private final StoredTable table;
  private final Settings host;
  private final UnaryOperator<String> indexNames;
  private final Map<Integer, TableRules.ColumnRules> columns = new HashMap<>();
  private final List<TableRules.Check> checks = new ArrayList<>();
  private final List<Index> indexes = new ArrayList<>();

  private SavedRules(StoredTable table, Settings host, UnaryOperator<String> indexNames) {
    this.table = table;
    this.host = host.withWarningsAsErrors(false);
    this.indexNames = indexNames;
  }

  static List<Rule> of(StoredTable table) {
    List<Rule> saved = new ArrayList<>();
    for (int i = 0; i < table.schema().size(); i++) {
      String name = table.schema().field(i).name();
      TableRules.ColumnRules column = table.rules().column(i);
      if (column.maxLength() > 0) {
        saved.add(
            new Rule(MAX_LENGTH, name, List.of(Integer.toString(column.maxLength())), List.of()));
      }
      if (column.uniqueKeys()) {
        saved.add(new Rule(UNIQUE_KEYS, name, List.of(), List.of()));
      }
      if (column.defaultValue() != null) {
        saved.add(rule(DEFAULT, name, column.defaultValue()));
      }
    }
    table.rules().checks().forEach(check -> saved.add(rule(CHECK, check.name(), check.clause())));
    for (Index index : table.rules().indexes()) {
      List<String> options = options(index.settings());
      if (!index.nullsDistinct()) {
        options.add(NULLS_NOT_DISTINCT);
      }
      List<String> keys = index.keys().stream().map(Index.Key::text).toList();
      saved.add(
          new Rule(
              Objects.requireNonNull(INDEX_KINDS.get(index.kind())), index.name(), keys, options));
    }
    return saved;
  }

  private static Rule rule(String kind, String name, TableRules.Clause clause) {
    return new Rule(kind, name, List.of(clause.text()), options(clause.settings()));
  }

  private static List<String> options(Settings settings) {
    List<String> options = new ArrayList<>();
    settings.switches().stream().sorted().map(SavedRules::option).forEach(options::add);
    if (settings.strictJsonPaths()) {
      options.add(STRICT_JSON_PATHS);
    }
    return options;
  }

  private static String option(NullSwitch choice) {
    return choice.name().toLowerCase(Locale.ROOT);
  }

  /**
   * Binds saved rules to a table.
   *
   * @param host gives the functions and limits
   * @param indexNames gives each index its name, from the saved one
   */
  static TableRules bind(
      List<Rule> saved, StoredTable table, Settings host, UnaryOperator<String> indexNames) {
    SavedRules rules = new SavedRules(table, host, indexNames);
    for (Rule rule : saved) {
      try {
        rules.add(rule);
      } catch (SqlException e) {
        // The position would be one in the rule's text, which the user does not see.
        throw new SqlException(
            e.sqlState(), rule.kind() + " " + Names.quote(rule.name()) + ": " + e.reason(), e);
      }
    }
    return new TableRules(rules.columns, rules.checks, rules.indexes);
  }

  private void add(Rule rule) {
    switch (rule.kind()) {
      case MAX_LENGTH, UNIQUE_KEYS, DEFAULT -> addToColumn(rule);
      case CHECK -> checks.add(Clauses.check(table, rule.name(), clause(rule, operand(rule))));
      default -> addIndex(rule);
    }
  }

  private void addToColumn(Rule rule) {
    int index = TableScope.column(table.schema(), new Name(rule.name(), true, -1));
    SqlType type = table.schema().field(index).type();
    TableRules.ColumnRules old = columns.getOrDefault(index, TableRules.ColumnRules.NONE);
    int maxLength = old.maxLength();
    if (rule.kind().equals(MAX_LENGTH)) {
      require(type.equals(SqlType.VARCHAR) && operand(rule).matches("[0-9]{1,9}"));
      maxLength = Integer.parseInt(operand(rule));
    }
    boolean uniqueKeys = old.uniqueKeys() || rule.kind().equals(UNIQUE_KEYS);
    TableRules.Clause value =
        rule.kind().equals(DEFAULT) ? clause(rule, operand(rule)) : old.defaultValue();
    columns.put(index, new TableRules.ColumnRules(maxLength, uniqueKeys, value));
  }

  private void addIndex(Rule rule) {
    Index.Kind kind =
        Arrays.stream(Index.Kind.values())
            .filter(known -> rule.kind().equals(INDEX_KINDS.get(known)))
            .findFirst()
            .orElseThrow(SavedRules::newer);
    require(!rule.operands().isEmpty());
    List<Index.Key> keys =
        rule.operands().stream().map(text -> Clauses.key(table, clause(rule, text))).toList();
    boolean nullsDistinct = !rule.options().contains(NULLS_NOT_DISTINCT);
    indexes.add(
        new Index(indexNames.apply(rule.name()), kind, nullsDistinct, keys, settings(rule)));
  }

  private TableRules.Clause clause(Rule rule, String text) {
    return new TableRules.Clause(text, SqlParser.expression(text, host.limits()), settings(rule));
  }

  private Settings settings(Rule rule) {
    Set<String> options = new HashSet<>(rule.options());
    options.remove(NULLS_NOT_DISTINCT);
    Settings settings = host.withStrictJsonPaths(options.remove(STRICT_JSON_PATHS));
    for (NullSwitch choice : NullSwitch.values()) {
      settings = settings.with(choice, options.remove(option(choice)));
    }
    if (!options.isEmpty()) {
      throw newer();
    }
    return settings;
  }

  private static String operand(Rule rule) {
    require(rule.operands().size() == 1);
    return rule.operands().get(0);
  }

  private static void require(boolean sound) {
    if (!sound) {
      throw new SqlException(
          SqlStates.DATA_CORRUPTED, "the table file is damaged: the rule is malformed");
    }
  }

  private static SqlException newer() {
    return new SqlException(
        SqlStates.FEATURE_NOT_SUPPORTED, "the rule needs a newer release of Tertium");
  }
}
