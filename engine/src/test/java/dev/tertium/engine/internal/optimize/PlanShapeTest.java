package dev.tertium.engine.internal.optimize;

import static dev.tertium.engine.Answers.assertFails;
import static dev.tertium.engine.Answers.assertRows;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tertium.compiler.internal.bind.Binder;
import dev.tertium.compiler.internal.bind.Parameters;
import dev.tertium.compiler.internal.bind.Scope;
import dev.tertium.compiler.internal.bind.Settings;
import dev.tertium.compiler.internal.parse.SqlParser;
import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.engine.BatchStream;
import dev.tertium.engine.Database;
import dev.tertium.engine.internal.catalog.Catalog;
import dev.tertium.engine.internal.catalog.StoredTable;
import dev.tertium.engine.internal.logical.Speculation;
import dev.tertium.engine.internal.plan.Plan;
import dev.tertium.engine.internal.plan.Plans;
import dev.tertium.engine.internal.planner.Planner;
import dev.tertium.storage.Batch;
import dev.tertium.storage.Column;
import dev.tertium.storage.Limits;
import dev.tertium.storage.Schema;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.Table;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What the planner makes of a query, and that moving conditions adds no error. */
class PlanShapeTest {
  private final Database db = Database.inMemory();
  private Catalog catalog = Catalog.EMPTY;

  @BeforeEach
  void createTables() {
    create("fact", 20_000);
    create("wide", 2000);
    create("small", 10);
  }

  private void create(String name, int rows) {
    Schema schema = Schema.builder().add("id", SqlType.BIGINT).add("k", SqlType.BIGINT).build();
    Column ids = Column.ofLongs(LongStream.range(0, rows).toArray());
    Column keys = Column.ofLongs(LongStream.range(0, rows).map(id -> id % 10).toArray());
    Table table = Table.of(schema, List.of(Batch.of(schema, ids, keys)));
    db.register(name, table);
    catalog = catalog.with(StoredTable.of(name, table));
  }

  /** Joins with their numbers of keys, and tables with a ? if they are filtered. */
  private String shape(String sql) {
    return shape(sql, true);
  }

  private String shape(String sql, boolean speculate) {
    var select =
        (dev.tertium.compiler.internal.syntax.Statement.Select)
            SqlParser.statement(sql, Limits.defaults());
    Binder binder = new Binder(Settings.DEFAULTS, Parameters.NONE, Scope.EMPTY);
    return shape(
        new Planner(catalog, file -> null, binder, new Speculation(speculate))
            .query(select.query(), List.of())
            .plan());
  }

  private static String shape(Plan plan) {
    if (plan instanceof Plan.Scan scan) {
      return scan.source().name() + (scan.filter().equals(Expr.Literal.TRUE) ? "" : "?");
    }
    String inputs =
        Plans.children(plan).stream().map(PlanShapeTest::shape).collect(Collectors.joining(", "));
    if (plan instanceof Plan.Join join) {
      return join.kind() + "/" + join.keys().size() + "(" + inputs + ")";
    }
    boolean shown =
        plan instanceof Plan.Filter || plan instanceof Plan.Apply || plan instanceof Plan.Let;
    return shown ? plan.getClass().getSimpleName() + "(" + inputs + ")" : inputs;
  }

  @Test
  void theSmallerSideIsHeldAndNoProductIsBuilt() {
    assertThat(shape("SELECT 1 FROM small s, wide w, fact f WHERE f.k = s.id AND f.id = w.id"))
        .isEqualTo("INNER/1(INNER/1(fact, wide), small)");
    assertThat(shape("SELECT 1 FROM small s LEFT JOIN fact f ON f.k = s.id"))
        .isEqualTo("RIGHT/1(fact, small)");
    assertThat(
            shape(
                "SELECT 1 FROM fact f, wide w WHERE (f.id = w.id AND f.k = 1) OR (f.id = w.id AND w.k = 2)"))
        .isEqualTo("INNER/1(fact, wide)");
    assertThat(
            shape(
                "SELECT 1 FROM fact f JOIN wide w ON f.id = w.id WHERE (f.k = 1 AND w.k = 2) OR (f.k = 2 AND w.k = 3)"))
        .isEqualTo("INNER/1(fact?, wide?)");
    assertThat(shape("SELECT 1 FROM fact f JOIN wide w ON f.id + 1 = w.id WHERE f.id + f.k > 5"))
        .isEqualTo("INNER/1(fact?, wide)");
  }

  @Test
  void aNullSafeKeyMayBeSpeltOut() {
    assertThat(
            shape(
                "SELECT 1 FROM fact f LEFT JOIN wide w ON f.id = w.id OR (w.id IS NULL AND f.id IS NULL)"))
        .isEqualTo("LEFT/1(fact, wide)");
  }

  @Test
  void conditionsGoAsFarAsOuterJoinsAllow() {
    String join = "SELECT 1 FROM fact f LEFT JOIN small s ON f.k = s.id ";
    assertThat(shape(join + "AND s.k > 1 AND f.k > 2")).isEqualTo("LEFT/1(fact, small?)");
    assertThat(shape(join + "WHERE f.k > 1 AND s.k IS NULL"))
        .isEqualTo("Filter(LEFT/1(fact?, small))");
    assertThat(shape(join + "WHERE s.k > 1")).isEqualTo("INNER/1(fact, small?)");
    assertThat(shape("SELECT 1 FROM fact f JOIN small s ON f.k = s.id WHERE s.id = 3"))
        .isEqualTo("INNER/1(fact?, small?)");
    assertThat(
            shape(
                "WITH w AS (SELECT k FROM fact GROUP BY k UNION SELECT k FROM wide) SELECT k FROM w WHERE k > 1"))
        .isEqualTo("fact?, wide?");
    assertThat(shape("SELECT k FROM (SELECT k FROM fact LIMIT 5) s WHERE k > 1"))
        .isEqualTo("Filter(fact)");
  }

  @Test
  void subqueriesBecomeJoins() {
    String where = "SELECT 1 FROM fact f WHERE ";
    assertThat(shape(where + "k IN (SELECT id FROM small)")).isEqualTo("SEMI/1(fact, small)");
    assertThat(shape(where + "k NOT IN (SELECT id FROM small)"))
        .isEqualTo("NULL_AWARE_ANTI/0(fact, small)");
    assertThat(shape(where + "NOT EXISTS (SELECT 1 FROM small s WHERE s.id = f.k AND s.k > 1)"))
        .isEqualTo("ANTI/1(fact, small?)");
    assertThat(shape(where + "id > (SELECT SUM(s.id * 2) FROM small s WHERE s.k = f.k)"))
        .isEqualTo("Filter(SINGLE/1(fact, small))");
    assertThat(shape(where + "id = (SELECT k FROM small WHERE id = 3)"))
        .isEqualTo("Let(small?, fact?)");
    assertThat(shape(where + "id > (SELECT COUNT(*) FROM small s WHERE s.k < f.k)"))
        .isEqualTo("Filter(Apply(fact, small?))");
  }

  @Test
  void aSubqueryThatIsMoreThanAFilterIsJoinedIfItWouldRunOften() {
    String latest = "SELECT (SELECT k FROM wide w WHERE w.id = o.id ORDER BY k LIMIT 1) FROM ";
    assertThat(shape(latest + "fact o")).doesNotContain("Apply").doesNotContain("/0");
    assertThat(shape(latest + "fact o WHERE id = 7")).startsWith("Apply(fact?, ");
    assertThat(
            shape(
                "SELECT 1 FROM wide w WHERE EXISTS (SELECT 1 FROM fact f WHERE f.id = w.id HAVING COUNT(*) > 0)"))
        .doesNotContain("Apply")
        .doesNotContain("/0");
    // Joined, this would sort a third of all pairs.
    assertThat(
            shape("SELECT (SELECT k FROM wide w WHERE w.id < o.id ORDER BY k LIMIT 1) FROM fact o"))
        .startsWith("Apply");
  }

  @Test
  void noProductIsBuiltUnderAnOperatorThatReadsOneOfItsSides() {
    assertThat(
            shape(
                "SELECT 1 FROM wide w JOIN fact f ON f.id = (SELECT MAX(id) FROM small s WHERE s.k = w.k)"))
        .isEqualTo("INNER/1(fact, SINGLE/1(wide, small))");
    assertThat(
            shape(
                "SELECT 1 FROM fact f, wide w, UNNEST(JSON_ARRAY(w.k)) e WHERE CAST(e AS BIGINT) = f.id"))
        .isEqualTo("INNER/1(fact, wide)");
    assertThat(
            shape(
                "SELECT 1 FROM wide x CROSS JOIN wide y LEFT JOIN small s ON s.id = x.k JOIN fact f ON f.id = x.id AND f.k = y.id"))
        .doesNotContain("/0");
  }

  @Test
  void impliedConditionsNarrowTheInputs() {
    assertThat(shape("SELECT 1 FROM wide w LEFT JOIN fact f ON f.id = w.id WHERE w.id = 3"))
        .isEqualTo("LEFT/1(wide?, fact?)");
    assertThat(
            shape(
                "SELECT 1 FROM wide w WHERE id = 3 AND NOT EXISTS (SELECT 1 FROM fact f WHERE f.id = w.id)"))
        .isEqualTo("ANTI/1(wide?, fact?)");
    assertThat(
            shape(
                "SELECT 1 FROM fact f JOIN wide w ON f.id = w.id WHERE w.id IN (SELECT id FROM small)"))
        .isEqualTo("INNER/1(fact, SEMI/1(wide, small))");
    assertThat(
            db.prepare("SELECT 1 FROM fact WHERE id > ALL (SELECT id FROM wide)")
                .explain(false, false))
        .contains("MAX(");
  }

  @Test
  void aScanReadsOnlyTheColumnsThatAreNamed() {
    assertThat(db.prepare("SELECT k FROM fact WHERE k > 1").explain(false, false))
        .doesNotContain("id");
  }

  @Test
  void aRowThatAnotherConjunctRejectsRaisesNothing() {
    String join = "SELECT COUNT(*) FROM wide w JOIN small s ON ";
    assertRows(db, join + "w.id = s.id + 1 AND s.id < 9 WHERE 10 / w.k > 0", "9");
    assertRows(db, join + "10 / w.k = s.id AND w.k > s.k", "1200");
    assertRows(
        db,
        "SELECT COUNT(*) FROM small WHERE 10 / k > 1 AND k IN (SELECT id + 0 FROM wide WHERE id > 0)",
        "5");
    assertRows(
        db,
        "SELECT COUNT(*) FROM small s LEFT JOIN wide w ON w.id = s.id + 1 AND 10 / w.id > 1 WHERE s.id < 9",
        "9");
    assertRows(db, "SELECT 10 / k FROM small ORDER BY id DESC LIMIT 1", "1");
    assertFails(db, join + "w.id = s.id WHERE 10 / w.k > 0", "22012");
  }

  @Test
  void aPlanThatTakesNoLibertiesIsStillAffordable() {
    assertThat(shape("SELECT 1 FROM fact f JOIN wide w ON f.id = w.id WHERE 10 / f.k > 1", false))
        .isEqualTo("INNER/1(fact?, wide)");
    assertThat(
            shape(
                "SELECT 1 FROM wide w JOIN fact f ON f.id = (SELECT k FROM small s WHERE s.id = w.k)",
                false))
        .doesNotContain("/0");
    assertThat(shape("SELECT (SELECT DISTINCT k FROM fact x WHERE x.id = f.id) FROM fact f", false))
        .doesNotContain("Apply");
  }

  @Test
  void aStreamKeepsTheErrorRuleToo() {
    long rows = 0;
    String sql =
        "SELECT f.id FROM fact f JOIN wide w ON f.k = w.k AND f.id > w.id WHERE 10 / f.id < 99";
    try (BatchStream stream = db.prepare(sql).stream()) {
      while (stream.hasNext()) {
        rows += stream.next().rowCount();
      }
    }
    assertThat(rows).isEqualTo(10L * (199 * 200 / 2 + 1800 * 200));
  }

  @Test
  void aPlanThatIsTooDeepNamesTheLimit() {
    String tables =
        IntStream.range(0, 2000).mapToObj(i -> "small t" + i).collect(Collectors.joining(", "));
    assertThat(assertFails(db, "SELECT 1 FROM " + tables, "54001").reason())
        .contains("sql_nesting");
    assertFails(db, chain(2000, "SELECT k FROM w#"), "54001");
    assertRows(db, chain(40, "SELECT x.k FROM w# x JOIN w# y ON x.k = y.k"), "10");
    assertRows(
        db, "SELECT COUNT(*) FROM (SELECT 1" + " UNION ALL SELECT 1".repeat(999) + ") s", "1000");
  }

  private static String chain(int length, String step) {
    StringBuilder sql = new StringBuilder("WITH w0 AS (SELECT k FROM small)");
    for (int i = 1; i <= length; i++) {
      sql.append(", w")
          .append(i)
          .append(" AS (")
          .append(step.replace("#", "" + (i - 1)))
          .append(')');
    }
    return sql + " SELECT COUNT(*) FROM w" + length;
  }
}
