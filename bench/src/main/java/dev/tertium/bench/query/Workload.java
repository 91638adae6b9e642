package dev.tertium.bench.query;

import dev.tertium.bench.data.Dataset;
import dev.tertium.bench.data.Event;
import dev.tertium.bench.data.Shape;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The queries of the suite, over the tables {@code events}, {@code dim} and {@code lineitem}. */
public final class Workload {
  public static final String WHERE = "WHERE";
  public static final String CASE = "CASE";
  public static final String JOIN = "JOIN";
  public static final String FUNCTIONS = "Functions";
  public static final String LARGE = "Large hash tables";
  public static final String TPCH = "TPC-H";
  public static final String SPREAD = "WHERE, spread literals";
  public static final String PATHS = "Paths";

  private static final Map<Shape, List<Query>> BY_SHAPE = new ConcurrentHashMap<>();
  private static final String COUNT = "SELECT COUNT(*) FROM events WHERE ";
  private static final int[] PERCENTS = {1, 50, 99};

  /** A condition that keeps about a share of the rows that are not NULL. */
  private interface Condition {
    String text(double share, int variant);
  }

  private final List<Query> queries = new ArrayList<>();
  private final Literals literals;

  private Workload(Dataset dataset) {
    literals = new Literals(dataset.sample());
    filters();
    cases();
    joins(dataset.shape());
    largeTables();
    functions();
    lineItems();
  }

  public static List<Query> of(Dataset dataset) {
    return BY_SHAPE.computeIfAbsent(
        dataset.shape(), shape -> List.copyOf(new Workload(dataset).queries));
  }

  public static Query find(Dataset dataset, String id) {
    return of(dataset).stream()
        .filter(query -> query.id().equals(id))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("no query is called " + id));
  }

  private void where(String name, Condition condition) {
    for (int percent : PERCENTS) {
      count(
          name + ", " + percent + "%",
          variant -> condition.text(percent / 100.0 + (variant - 4) * 0.0005, variant));
    }
    // Each call keeps another share of the rows, and so reads other parts of a search structure.
    queries.add(
        new Query(
            SPREAD,
            name,
            variant -> COUNT + condition.text((variant + 0.7) / Query.VARIANTS, variant)));
  }

  private void count(String name, IntFunction<String> condition) {
    queries.add(new Query(WHERE, name, variant -> COUNT + condition.apply(variant)));
  }

  private long whole(ToDoubleFunction<Event> column, double share) {
    return (long) literals.quantile(column, share);
  }

  private String real(ToDoubleFunction<Event> column, double share) {
    return BigDecimal.valueOf(literals.quantile(column, share))
        .round(new MathContext(6))
        .toPlainString();
  }

  private void filters() {
    where("narrow integer", (share, variant) -> "a < " + whole(Event::a, share));
    where("full-range integer", (share, variant) -> "w < " + whole(Event::w, share));
    where("skewed double", (share, variant) -> "s > " + real(Event::s, 1 - share));
    where("AND, OR and NOT", (share, variant) -> threeColumns(share));
    where(
        "BETWEEN",
        (share, variant) ->
            "u BETWEEN "
                + real(Event::u, (1 - share) / 2)
                + " AND "
                + real(Event::u, (1 + share) / 2));
    where(
        "NOT IN of 8",
        (share, variant) -> "g NOT IN (" + literals.list(Event::g, 8, 1 - share, variant) + ")");
    where(
        "IN of 10,000",
        (share, variant) -> "item IN (" + literals.list(Event::item, 10_000, share, variant) + ")");
    count("column against column, doubles, 1%", variant -> "u > s");
    count("column against column, narrow, 50%", variant -> "a < b");
    count("column against column, full-range, 50%", variant -> "w < v");
    count("column against column, narrow, 99%", variant -> "c <> b");
    where(
        "integer arithmetic",
        (share, variant) -> "a * 3 + b - c < " + whole(e -> e.a() * 3.0 + e.b() - e.c(), share));
    where(
        "double arithmetic",
        (share, variant) -> "u * s + u < " + real(e -> e.u() * e.s() + e.u(), share));
    where(
        "string equality",
        (share, variant) -> {
          List<String> cities = literals.values(Event::city, Math.min(share, 1 - share));
          return "city "
              + (share > 0.9 ? "<>" : "=")
              + " '"
              + cities.get(share > 0.1 && share < 0.9 ? 0 : variant)
              + "'";
        });
    count(
        "string equality, high cardinality, one row",
        variant -> "email = '" + literals.values(Event::email, 0).get(variant) + "'");
    where("LIKE, low cardinality", (share, variant) -> like("city", Event::city, share, variant));
    where(
        "LIKE, high cardinality", (share, variant) -> like("email", Event::email, share, variant));
    where(
        "nested fields",
        (share, variant) ->
            "who.age <= "
                + whole(Event::age, Math.sqrt(share))
                + " AND who.geo.lat < "
                + real(Event::lat, Math.sqrt(share)));
  }

  private String threeColumns(double share) {
    double each = 0;
    while (each * each + each - each * each * each < share) {
      each += 0.0001;
    }
    return "(a < "
        + whole(Event::a, each)
        + " AND u < "
        + real(Event::u, each)
        + ") OR NOT (b >= "
        + whole(Event::b, each)
        + ")";
  }

  private String like(String name, Function<Event, String> column, double share, int variant) {
    List<String> parts = literals.substrings(column, Math.min(share, 1 - share));
    return name
        + (share > 0.9 ? " NOT" : "")
        + " LIKE '%"
        + parts.get(variant % parts.size())
        + "%'";
  }

  private void sum(String name, IntFunction<String> arms) {
    queries.add(
        new Query(
            CASE, name, variant -> "SELECT SUM(CASE " + arms.apply(variant) + " END) FROM events"));
  }

  private void cases() {
    sum(
        "searched",
        n ->
            "WHEN a < "
                + (300 + n)
                + " THEN b WHEN u < 0.5"
                + n
                + " THEN c WHEN flag THEN 1 ELSE 0");
    sum(
        "simple",
        n ->
            "c WHEN "
                + (40 + n)
                + " THEN a WHEN "
                + (50 + n)
                + " THEN b WHEN "
                + (60 + n)
                + " THEN 7 ELSE 1");
    sum("guarded division", n -> "WHEN c > " + n + " THEN s / c ELSE 0");
    sum(
        "COALESCE",
        n -> "WHEN COALESCE(a, b, 0) > " + (500 + n) + " THEN COALESCE(c, " + n + ") ELSE 0");
    sum(
        "100 arms",
        n ->
            IntStream.range(0, 100)
                .mapToObj(arm -> "WHEN a < " + (arm * 10 + n + 1) + " THEN " + (arm * 37 + n) % 101)
                .collect(Collectors.joining(" ")));
  }

  private void join(String name, IntFunction<String> sql) {
    queries.add(new Query(JOIN, name, sql));
  }

  private void joins(Shape shape) {
    String totals = "SELECT COUNT(*), SUM(d.weight) FROM events e ";
    join(
        "inner, with a residual",
        n -> totals + "JOIN dim d ON e.k = d.k AND e.a + " + n + " < d.weight");
    join("left", n -> totals + "LEFT JOIN dim d ON e.k = d.k AND d.weight > " + n);
    join(
        "NOT IN",
        n ->
            "SELECT COUNT(*) FROM events WHERE k NOT IN (SELECT k FROM dim WHERE weight > "
                + n
                + ")");
    join("string keys", n -> totals + "JOIN dim d ON e.code = d.code WHERE d.weight > " + n);
    join(
        "two-column keys",
        n -> totals + "JOIN dim d ON e.k1 = d.k1 AND e.k2 = d.k2 WHERE d.weight > " + n);
    join(
        "GROUP BY, 51 texts",
        n -> "SELECT city, COUNT(*), SUM(a), AVG(u) FROM events WHERE b > " + n + " GROUP BY city");
    join(
        String.format(Locale.ROOT, "GROUP BY, %,d keys", shape.joinKeys()),
        n ->
            "SELECT k, COUNT(*) AS n, SUM(a) FROM events WHERE b > "
                + n
                + " GROUP BY k ORDER BY n DESC, k LIMIT 10");
    join(
        "join, then GROUP BY",
        n ->
            "SELECT d.region, SUM(e.a), MAX(e.s) FROM events e JOIN dim d ON e.k = d.k WHERE e.b > "
                + n
                + " GROUP BY d.region");
  }

  /** Each variant has its number in the place of {@code #}. */
  private void numbered(String group, String name, String sql) {
    queries.add(new Query(group, name, n -> sql.replace("#", Integer.toString(n))));
  }

  /** Each side is a fifth of the table, and has hardly a key twice. */
  private void largeTables() {
    String join = "SELECT COUNT(*), SUM(y.a) FROM events x JOIN events y ON ";
    String fifths = " WHERE x.b < 22# AND y.c < 22";
    numbered(LARGE, "join on integers", join + "x.w = y.w" + fifths);
    numbered(LARGE, "join on strings", join + "x.email = y.email" + fifths);
    numbered(LARGE, "join on two columns", join + "x.k = y.k AND x.a = y.a" + fifths);
    for (String kind : List.of("UNION", "EXCEPT")) {
      numbered(
          LARGE,
          kind,
          "SELECT COUNT(*) FROM (SELECT w FROM events WHERE b < 22# "
              + kind
              + " SELECT w FROM events WHERE c < 22) t");
    }
  }

  private void function(String name, String sql) {
    numbered(FUNCTIONS, name, sql);
  }

  private void functions() {
    function("remainder", COUNT + "a % 9 = #");
    function("integer times DECIMAL", COUNT + "a * 1.5 > b + #");
    function("DECIMAL division", "SELECT SUM(a * 1.0 / c) FROM events WHERE c > # AND b < 100");
    function("LIKE with a suffix", COUNT + "email LIKE '%#.com'");
    function("ILIKE", COUNT + "email ILIKE '%KA#%'");
    function("SUBSTRING", COUNT + "SUBSTRING(email, 2, 3) > 'm#'");
    function("regular expression", COUNT + "b < 100 AND email ~ '^k.*#@.*$'");
  }

  private void lineItem(String name, IntFunction<String> condition) {
    queries.add(
        new Query(TPCH, name, n -> "SELECT COUNT(*) FROM lineitem WHERE " + condition.apply(n)));
  }

  private static String during(String column, int variant, String length) {
    String start = "DATE '" + (1993 + variant % 5) + "-01-01'";
    return column + " >= " + start + " AND " + column + " < " + start + " + INTERVAL '1' " + length;
  }

  private void lineItems() {
    lineItem(
        "Q6's filter",
        n ->
            during("l_shipdate", n, "YEAR")
                + " AND l_discount BETWEEN 0.0"
                + (n + 2)
                + " - 0.01 AND 0.0"
                + (n + 2)
                + " + 0.01 AND l_quantity < 24");
    lineItem(
        "Q12's filter",
        n ->
            "l_shipmode IN ('MAIL', 'SHIP') AND l_commitdate < l_receiptdate AND l_shipdate < l_commitdate AND "
                + during("l_receiptdate", n, "YEAR"));
    lineItem("Q14's filter", n -> during("l_shipdate", n, "MONTH"));
    lineItem(
        "Q19's filter",
        n ->
            IntStream.of(1 + n, 12 + n, 24 + n)
                .mapToObj(
                    least ->
                        "(l_quantity >= "
                            + least
                            + " AND l_quantity <= "
                            + least
                            + " + 10"
                            + " AND l_shipmode IN ('AIR', 'AIR REG') AND l_shipinstruct = 'DELIVER IN PERSON')")
                .collect(Collectors.joining(" OR ")));
  }
}
