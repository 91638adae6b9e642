package dev.tertium.objects;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tertium.storage.SqlException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Sample objects. */
final class Shop {
  enum Status {
    OPEN,
    PAID {
      @Override
      public String toString() {
        return "paid up";
      }
    }
  }

  record Address(String city, Optional<String> zip) {}

  record Customer(long id, String name, Address address, Customer referrer) {}

  record Item(String sku, int quantity, BigDecimal price) {}

  @SuppressWarnings("ArrayRecordComponent") // Hosts have them.
  record Order(
      long id,
      Customer customer,
      Status status,
      double total,
      LocalDate placed,
      List<Item> items,
      Map<String, Integer> scores,
      int[] codes) {}

  static final Customer ADA =
      new Customer(1, "Ada", new Address("Oslo", Optional.of("0150")), null);
  static final Customer BO = new Customer(2, "Bo", new Address("Rome", Optional.empty()), ADA);

  static final Order PAID =
      new Order(
          10,
          BO,
          Status.PAID,
          120.5,
          LocalDate.of(2024, 5, 1),
          List.of(
              new Item("pen", 2, new BigDecimal("1.25")),
              new Item("ink", 5, new BigDecimal("9.00"))),
          Map.of("Risk", 3),
          new int[] {4, 5});

  static final Order BARE = new Order(11, null, null, 0, null, null, null, null);

  private Shop() {}

  static <T> Object value(String sql, RowType<T> type, T row) {
    return ObjectSql.of(sql).function(type, Object.class).apply(row);
  }

  static Object value(String sql, Order order) {
    return value(sql, RowType.of(Order.class), order);
  }

  static void assertFails(
      String sqlState,
      String message,
      org.assertj.core.api.ThrowableAssert.ThrowingCallable action) {
    assertThatThrownBy(action)
        .hasMessageContaining(message)
        .isInstanceOfSatisfying(
            SqlException.class, e -> assertThat(e.sqlState()).isEqualTo(sqlState));
  }
}
