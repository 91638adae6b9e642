package dev.tertium.objects;

import static dev.tertium.objects.Shop.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tertium.objects.Shop.Item;
import dev.tertium.objects.Shop.Order;
import dev.tertium.storage.Interval;
import dev.tertium.storage.SqlException;
import java.io.File;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Period;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What SQL sees of records and beans, and what it must not. */
@SuppressWarnings("DoNotCallSuggester") // Methods throw to show whether SQL called them.
class PropertiesTest {
  @Test
  void followsNestedAndRecursiveProperties() {
    assertThat(value("customer.referrer.address.city", PAID)).isEqualTo("Oslo");
    assertThat(value("CUSTOMER.Referrer.id + 1", PAID)).isEqualTo(2L);
    assertThat(value("customer.referrer.referrer.referrer.id", PAID)).isNull();
    assertThat(value("COALESCE(customer.address.zip, customer.referrer.address.zip)", PAID))
        .isEqualTo("0150");
    assertThat(value("customer IS NULL AND customer.id IS NULL", BARE)).isEqualTo(true);
    assertThat(value("id", null)).isNull();
  }

  @Test
  void readsCollectionsAsJson() {
    assertThat(value("items[-1].price * items[1].quantity", PAID))
        .isEqualTo(new BigDecimal("45.00"));
    assertThat(value("items.size() + codes[1].integer() + scores.risk", PAID)).isEqualTo(10);
    assertThat(value("JSON_EXISTS(items, '$[*] ? (@.sku == \"ink\")')", PAID)).isEqualTo(true);
    assertThat(value("customer.address", PAID)).hasToString("{\"city\":\"Rome\",\"zip\":null}");
    assertThat(value("scores.\"risk\"", PAID)).isNull();
    assertThat(value("items[0].sku", BARE)).isNull();
  }

  @Test
  void readsAnEnumByItsName() {
    assertThat(value("status", PAID)).isEqualTo("PAID");
    assertThat(ObjectSql.of("status = ?").bind(1, Status.PAID).predicate(Order.class))
        .accepts(PAID)
        .rejects(BARE);
    assertThat(
            ObjectSql.of("status NOT IN (:s)")
                .bind("s", EnumSet.of(Status.OPEN))
                .predicate(Order.class))
        .accepts(PAID)
        .rejects(BARE);
  }

  record Weekday(DayOfWeek day) {}

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      day = 'MONDAY'               | MONDAY
      day <> 'MONDAY'              | TUESDAY WEDNESDAY THURSDAY FRIDAY SATURDAY SUNDAY
      NOT (day > 'FRIDAY')         | FRIDAY
      day IN ('SUNDAY', 'TUESDAY') | TUESDAY SUNDAY
      """)
  void anEnumTestKeepsItsConstantsAndNeverNull(String sql, String kept) {
    Predicate<Weekday> test = ObjectSql.of(sql).predicate(Weekday.class);
    assertThat(
            Stream.of(DayOfWeek.values())
                .filter(day -> test.test(new Weekday(day)))
                .map(Enum::name))
        .containsExactly(kept.split(" ", -1));
    assertThat(test).rejects(new Weekday(null));
  }

  record Scalars(
      byte b,
      short s,
      char c,
      float f,
      BigInteger big,
      UUID key,
      LocalTime time,
      LocalDateTime stamp,
      ZonedDateTime zoned,
      Duration took,
      Period term,
      OptionalLong seven,
      OptionalDouble none) {}

  @Test
  void convertsEachScalarClass() {
    UUID key = new UUID(1, 2);
    LocalDateTime stamp = LocalDateTime.of(2024, 5, 1, 12, 0, 0, 1999);
    Scalars row =
        new Scalars(
            (byte) -1,
            (short) 2,
            'x',
            0.5f,
            BigInteger.TEN.pow(20),
            key,
            LocalTime.NOON,
            stamp,
            stamp.atZone(ZoneId.of("Europe/Oslo")),
            Duration.ofMinutes(90),
            Period.ofMonths(2),
            OptionalLong.of(7),
            OptionalDouble.empty());
    Map<String, Object> expected =
        Map.of(
            "b * s",
            -2,
            "c || c",
            "xx",
            "f + seven",
            7.5,
            "big + 1",
            new BigDecimal("100000000000000000001"),
            "key",
            key.toString(),
            "time + took",
            LocalTime.of(13, 30),
            "stamp + term",
            LocalDateTime.of(2024, 7, 1, 12, 0, 0, 1000),
            "stamp - zoned",
            new Interval(0, 0, 7_200_000_000L),
            "none IS NULL",
            true,
            "CAST(r['took'] AS VARCHAR) || r['time'].time()",
            "PT1H30M12:00:00");
    expected.forEach(
        (sql, answer) ->
            assertThat(value(sql, RowType.of(Scalars.class).as("r"), row))
                .as(sql)
                .isEqualTo(answer));
  }

  abstract static class Entity<K> {
    private final K key;

    Entity(K key) {
      this.key = key;
    }

    public K getKey() {
      return key;
    }
  }

  record Box<T>(T content) {}

  public static final class Account extends Entity<Long> {
    public static final int LIMIT = 1;
    public int balance = 5;
    public transient int cache;
    final int hidden = 1;

    Account() {
      super(9L);
    }

    public boolean isActive() {
      return true;
    }

    public String getURL() {
      return "u";
    }

    public Box<? extends Item> getBox() {
      return new Box<>(new Item("pen", 2, null));
    }

    public Class<?> getType() {
      throw new AssertionError();
    }

    public List<File> getFiles() {
      throw new AssertionError();
    }

    public String getRemote() throws IOException {
      throw new AssertionError();
    }

    public int getAt(int index) {
      throw new AssertionError(index);
    }

    public int close() {
      throw new AssertionError();
    }

    public int getaway() {
      throw new AssertionError();
    }

    public String isolate() {
      throw new AssertionError();
    }

    public static int getCount() {
      throw new AssertionError();
    }

    int getSecret() {
      throw new AssertionError();
    }
  }

  @Test
  void readsGettersAndFieldsWithTheirTypeArguments() {
    RowType<Account> type = RowType.of(Account.class).as("a");
    assertThat(value("TYPEOF(key) || TYPEOF(box.content.quantity)", type, new Account()))
        .isEqualTo("BIGINTINTEGER");
    assertThat(value("active AND \"URL\" = 'u' AND balance + key = 14", type, new Account()))
        .isEqualTo(true);
    assertThat(value("a", type, new Account()))
        .hasToString(
            "{\"URL\":\"u\",\"active\":true,\"balance\":5,\"box\":{\"content\":{\"sku\":\"pen\",\"quantity\":2,\"price\":null}},\"key\":9}");
  }

  @Test
  void reachesNothingButData() {
    RowType<Account> type = RowType.of(Account.class).as("a");
    for (String name :
        List.of(
            "class",
            "a.class.name",
            "box.class",
            "\"LIMIT\"",
            "cache",
            "hidden",
            "remote",
            "a.at",
            "close",
            "away",
            "olate",
            "count",
            "secret",
            "hashCode",
            "box.toString")) {
      assertFails("42703", "does not exist", () -> ObjectSql.of(name).type(type));
    }
    for (String call :
        List.of("getClass()", "a.getClass()", "a.close()", "box.content.sku.length()")) {
      assertThatThrownBy(() -> ObjectSql.of(call).type(type)).isInstanceOf(SqlException.class);
    }
    assertFails(
        "42804",
        "java.lang.Class, which SQL cannot read",
        () -> ObjectSql.of("type.name").type(type));
    assertFails("42804", "\"files\"", () -> ObjectSql.of("files[0].path").type(type));
    assertThat(value("a['class']", type, new Account())).isNull();
    assertThatThrownBy(() -> ObjectSql.of("name = 'x'").predicate(Thread.class))
        .isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void callsNoGetterThatNoDeclarationLeadsTo() {
    for (Object held : List.of(new Account(), String.class, new File("x"))) {
      for (String sql : List.of("x.name", "x", "x['name']")) {
        assertFails(
            "42804", "which SQL cannot read", () -> value(sql, RowType.map(), Map.of("x", held)));
      }
    }
  }

  interface Named {
    String getName();
  }

  record User(String name, String password) implements Named {
    @Override
    public String getName() {
      return name;
    }
  }

  @Test
  void showsOnlyTheDeclaredType() {
    assertThat(value("u", RowType.of(Named.class).as("u"), new User("Ada", "secret")))
        .hasToString("{\"name\":\"Ada\"}");
  }

  public static final class Link {
    public Link next = this;
  }

  @Test
  void boundsCycles() {
    RowType<Link> type = RowType.of(Link.class);
    assertThat(value("next.next IS NOT NULL", type, new Link())).isEqualTo(true);
    assertThat(value("next" + ".next".repeat(190) + " IS NULL", type, new Link())).isEqualTo(false);
    assertFails("54001", "json_depth", () -> value("next", type, new Link()));
    assertFails("54001", "", () -> value("next" + ".next".repeat(500), type, new Link()));
  }

  @Test
  void saysWhereANameIsWrong() {
    assertFails(
        "42703",
        "did you mean \"city\"? (line 1, column 18)",
        () -> value("customer.address.cty", PAID));
    assertFails("42703", "did you mean \"total\"?", () -> value("totl", PAID));
  }

  public static final class Broken {
    public int getValue() {
      throw new IllegalStateException("not loaded");
    }
  }

  @Test
  void letsAGettersExceptionThrough() {
    Predicate<Broken> test =
        ObjectSql.of("TRY_CAST(value + 1 AS VARCHAR) = '1' OR value > 1").predicate(Broken.class);
    assertThatThrownBy(() -> test.test(new Broken()))
        .isInstanceOf(IllegalStateException.class)
        .hasMessage("not loaded");
  }
}
