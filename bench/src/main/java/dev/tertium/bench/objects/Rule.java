package dev.tertium.bench.objects;

import java.time.LocalDate;
import java.util.function.Predicate;

/** One condition on an {@link Order}, in each contender's language. */
public enum Rule {
  ONE_COMPARISON("quantity > 20", "quantity > 20", "quantity > 20"),
  THREE_COLUMNS(
      "(quantity > 20 AND price < 50.0) OR NOT (rating >= 1)",
      "(quantity > 20 and price < 50.0) or (rating != null and !(rating >= 1))",
      "(quantity > 20 && price < 50.0) || (rating != null && !(rating >= 1))"),
  ARITHMETIC(
      "quantity * price > 500.0 AND (id + quantity) % 3 = 0",
      "quantity * price > 500.0 and (id + quantity) % 3L == 0L",
      "double(quantity) * price > 500.0 && (id + quantity) % 3 == 0"),
  NESTED(
      "customer.age >= 30 AND customer.city = 'Oslo'",
      "customer != null and customer.age >= 30 and customer.city == 'Oslo'",
      "age != null && age >= 30 && city == 'Oslo'"),
  ENUM_AND_DATE(
      "status = 'PAID' AND placed > DATE '2024-01-01'",
      "status.name() == 'PAID' and placed.isAfter(#since)",
      "status == 'PAID' && placed > since"),
  IN_LIST(
      "quantity IN (2, 3, 5, 7, 11, 13, 17, 19)",
      "{2, 3, 5, 7, 11, 13, 17, 19}.contains(quantity)",
      "quantity in [2, 3, 5, 7, 11, 13, 17, 19]"),
  LIKE("code LIKE 'A-%'", "code.startsWith('A-')", "code.startsWith('A-')");

  static final LocalDate SINCE = LocalDate.of(2024, 1, 1);

  final String sql;
  final String spel;
  final String cel;

  Rule(String sql, String spel, String cel) {
    this.sql = sql;
    this.spel = spel;
    this.cel = cel;
  }

  Predicate<Order> byHand() {
    return switch (this) {
      case ONE_COMPARISON -> order -> order.quantity() > 20;
      case THREE_COLUMNS ->
          order ->
              (order.quantity() > 20 && order.price() < 50.0)
                  || (order.rating() != null && order.rating() < 1);
      case ARITHMETIC ->
          order ->
              order.quantity() * order.price() > 500.0 && (order.id() + order.quantity()) % 3 == 0;
      case NESTED ->
          order ->
              order.customer() != null
                  && order.customer().age() >= 30
                  && order.customer().city().equals("Oslo");
      case ENUM_AND_DATE ->
          order -> order.status() == Order.Status.PAID && order.placed().isAfter(SINCE);
      case IN_LIST ->
          order ->
              switch (order.quantity()) {
                case 2, 3, 5, 7, 11, 13, 17, 19 -> true;
                default -> false;
              };
      case LIKE -> order -> order.code().startsWith("A-");
    };
  }
}
