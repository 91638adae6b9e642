package dev.tertium.objects;

import static dev.tertium.objects.Shop.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tertium.compiler.Tertium;
import dev.tertium.compiler.UserFunction;
import dev.tertium.compiler.Warning;
import dev.tertium.nullbitmap.Trilean;
import dev.tertium.objects.Shop.Order;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.SqlType;
import java.io.File;
import java.io.Serializable;
import java.lang.management.ManagementFactory;
import java.lang.ref.WeakReference;
import java.math.BigDecimal;
import java.net.URL;
import java.net.URLClassLoader;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** The things that an expression can be compiled into. */
class FormsTest {
  private static final RowType<Order> ORDER = RowType.of(Order.class).as("o");
  private static final RowType<Customer> CUSTOMER = RowType.of(Customer.class).as("c");

  @Test
  void pairsServeAsJoinConditions() {
    ObjectSql join =
        ObjectSql.of("o.customer.id = c.id AND total > 100 AND address.city <> 'Oslo'");
    assertThat(join.predicate(ORDER, CUSTOMER).test(PAID, BO)).isTrue();
    assertThat(join.predicate(ORDER, CUSTOMER).test(PAID, ADA)).isFalse();
    assertThat(join.truth(ORDER, CUSTOMER).apply(PAID, null)).isEqualTo(Trilean.UNKNOWN);
    assertThat(
            ObjectSql.of("name || o.id").function(ORDER, CUSTOMER, String.class).apply(PAID, ADA))
        .isEqualTo("Ada10");
    assertFails(
        "42702", "\"o.id\" and \"c.id\"", () -> ObjectSql.of("id = 1").predicate(ORDER, CUSTOMER));
  }

  @Test
  void onlyAPredicateLetsUnknownAbsorbAnError() {
    ObjectSql sql = ObjectSql.of("id / 0 > 1 AND customer.id = 1");
    assertThat(sql.predicate(Order.class)).rejects(BARE, PAID);
    assertThat(sql.truth(Order.class).apply(PAID)).isEqualTo(Trilean.FALSE);
    SqlException failure =
        catchThrowableOfType(
            SqlException.class, () -> assertThat(sql.truth(Order.class).apply(BARE)).isNull());
    assertThat(failure.sqlState()).isEqualTo("22012");
    assertThat(failure.getStackTrace()).isNotEmpty();
  }

  @Test
  void convertsResults() {
    assertThat(ObjectSql.of("id").function(Order.class, int.class).apply(PAID)).isEqualTo(10);
    assertThat(ObjectSql.of("id").function(Order.class, BigDecimal.class).apply(PAID))
        .isEqualTo(BigDecimal.TEN);
    assertThat(ObjectSql.of("placed").function(Order.class, Instant.class).apply(PAID))
        .isEqualTo("2024-05-01T00:00:00Z");
    assertThat(ObjectSql.of("items[0].quantity").function(Order.class, Long.class).apply(PAID))
        .isEqualTo(2L);
    assertThat(ObjectSql.of("JSON_ARRAY(id)").function(Order.class, JsonNode.class).apply(PAID))
        .hasToString("[10]");
    assertThat(ObjectSql.of("NULL").function(Order.class, Double.class).apply(PAID)).isNull();
    assertFails("42804", "DATE", () -> ObjectSql.of("placed").function(Order.class, Long.class));
    assertFails("42804", "BOOLEAN", () -> ObjectSql.of("id").predicate(Order.class));
    assertThatThrownBy(() -> ObjectSql.of("id").function(Order.class, File.class))
        .isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void checksParametersAndReportsWarnings() {
    assertFails(
        "42P02", ":min has no value", () -> ObjectSql.of("id > :min").predicate(Order.class));
    assertFails(
        "42P02",
        "did you mean",
        () -> ObjectSql.of("id > :min").bind("mim", 1).predicate(Order.class));
    assertThat(ObjectSql.of("id = ANY(?)").bind(1, new long[] {3, 10}).predicate(Order.class))
        .accepts(PAID)
        .rejects(BARE);
    assertThat(ObjectSql.of("id = NULL").warnings(ORDER))
        .extracting(Warning::code)
        .containsExactly("NULL_002");
  }

  private interface Rule extends Predicate<Order> {}

  interface Pricing {
    double price(Order order, long count, float rate, String code);

    default double single(Order order) {
      return price(order, 1, 1, "");
    }
  }

  interface Narrower extends Function<Order, String> {
    @Override
    String apply(Order order);
  }

  @Test
  void implementsTheHostsInterfaces() {
    Rule rule = ObjectSql.of("customer.id = 2").implement(Rule.class);
    assertThat(rule).accepts(PAID).rejects(BARE).hasToString("customer.id = 2");
    Pricing pricing =
        ObjectSql.of("total * n * rate - LENGTH(code)")
            .implement(
                Pricing.class,
                ORDER,
                RowType.of(long.class).as("n"),
                RowType.of(float.class).as("rate"),
                RowType.of(String.class).as("code"));
    assertThat(pricing.price(PAID, 4, 0.5f, "x")).isEqualTo(240);
    assertThat(pricing.single(PAID)).isEqualTo(120.5);
    assertFails("22004", "NULL_001", () -> pricing.price(PAID, 1, 1, null));
    Function<Order, String> name =
        ObjectSql.of("customer.name").<Narrower>implement(Narrower.class);
    assertThat(name.apply(PAID)).isEqualTo("Bo");
    Comparator<Order> order =
        ObjectSql.of("a.id - b.id").implement(Comparator.class, ORDER.as("a"), ORDER.as("b"));
    assertThat(order.reversed().compare(PAID, BARE)).isEqualTo(1);
    LongSupplier constant = ObjectSql.of("6 * 7").implement(LongSupplier.class);
    assertThat(constant.getAsLong()).isEqualTo(42);
  }

  @Test
  void refusesOtherTypes() {
    ObjectSql sql = ObjectSql.of("TRUE");
    for (Class<?> type : List.of(List.class, Number.class, Runnable.class, Serializable.class)) {
      assertThatThrownBy(() -> sql.implement(type)).isInstanceOf(IllegalArgumentException.class);
    }
    assertThatThrownBy(() -> sql.implement(Rule.class, CUSTOMER))
        .hasMessageContaining("but the rows are");
    assertThatThrownBy(() -> sql.implement(Rule.class, ORDER, ORDER))
        .hasMessageContaining("but the rows are");
  }

  /** A public interface, for another class loader to load. */
  public interface Open extends IntUnaryOperator {}

  interface Shut extends IntUnaryOperator {}

  @Test
  void implementsInterfacesOfAnotherLoader() throws Exception {
    URL[] tests = {FormsTest.class.getProtectionDomain().getCodeSource().getLocation()};
    try (URLClassLoader loader = new URLClassLoader(tests, ClassLoader.getPlatformClassLoader())) {
      for (Class<?> type : List.of(Open.class, Shut.class)) {
        Class<?> foreign = loader.loadClass(type.getName());
        Object made = ObjectSql.of("n + 1").implement(foreign, RowType.of(int.class).as("n"));
        assertThat(made).isInstanceOf(foreign).isNotInstanceOf(type);
        assertThat(((IntUnaryOperator) made).applyAsInt(1)).isEqualTo(2);
      }
    }
  }

  @Test
  void callsTheHostsFunctions() {
    Tertium tertium =
        Tertium.builder()
            .function(
                UserFunction.builder("half", SqlType.BIGINT, SqlType.BIGINT)
                    .build((Long n) -> Math.toIntExact(n) / 2L))
            .build();
    Function<Order, Long> half =
        ObjectSql.of(tertium, "half(id * id * id * id * id * id * id * id * id)")
            .function(Order.class, Long.class);
    assertThat(half.apply(PAID)).isEqualTo(500_000_000L);
    assertFails("38000", "half failed", () -> assertThat(half.apply(BARE)).isNull());
  }

  @Test
  void compilesVeryLongSql() {
    String arms =
        IntStream.range(0, 300)
            .mapToObj(n -> "WHEN " + n + " THEN customer.id * " + n)
            .collect(Collectors.joining(" "));
    assertThat(value("CASE id * 20 " + arms + " END", PAID)).isEqualTo(400L);
    String sums =
        IntStream.range(0, 300).mapToObj(n -> "id + " + n).collect(Collectors.joining(", "));
    assertThat(value("GREATEST(" + sums + ")", PAID)).isEqualTo(309L);
    List<Long> keys = LongStream.range(0, 20_000).map(n -> n * n * n + 10).boxed().toList();
    assertThat(ObjectSql.of("id + 1000 IN (:keys)").bind("keys", keys).predicate(Order.class))
        .accepts(PAID)
        .rejects(BARE);
  }

  /** This holds before the JIT has run, so it does not lean on escape analysis. */
  @Test
  void boxesNothing() {
    Predicate<Order> test =
        ObjectSql.of(
                "customer.id * 1000 + id > 2000 AND total / 3 > 1 AND status = 'PAID' AND placed + 1 > '2020-01-01' AND customer.referrer.address.zip <> ''")
            .predicate(Order.class);
    com.sun.management.ThreadMXBean threads =
        (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    long least = Long.MAX_VALUE;
    int kept = 0;
    for (int round = 0; round < 5; round++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      for (int row = 0; row < 500; row++) {
        kept += test.test(PAID) ? 1 : 0;
      }
      least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
    }
    assertThat(kept).isEqualTo(2500);
    assertThat(least).isZero();
  }

  @Test
  void unloadsItsClasses() {
    WeakReference<Class<?>> made =
        new WeakReference<>(ObjectSql.of("id > 1").predicate(Order.class).getClass());
    for (int i = 0; i < 5 && made.get() != null; i++) {
      System.gc();
    }
    assertThat(made.get()).isNull();
  }
}
