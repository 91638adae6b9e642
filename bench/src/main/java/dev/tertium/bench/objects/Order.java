package dev.tertium.bench.objects;

import java.time.LocalDate;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** A host's object. A tenth of the ratings and of the customers are null. */
public record Order(
    long id,
    int quantity,
    double price,
    @Nullable Integer rating,
    String code,
    Status status,
    LocalDate placed,
    @Nullable Customer customer) {
  /** Where an order stands. */
  public enum Status {
    OPEN,
    PAID,
    SHIPPED,
    RETURNED
  }

  /** Who placed it. */
  public record Customer(int age, String city) {}

  private static final List<String> CITIES = List.of("Oslo", "Rome", "Lima", "Osaka");

  /** Seeded orders. Each string is an object of its own, as one that was read from a file is. */
  public static Order[] generate(int count) {
    SplittableRandom random = new SplittableRandom(7);
    Order[] orders = new Order[count];
    for (int i = 0; i < count; i++) {
      String city = String.valueOf(CITIES.get(random.nextInt(CITIES.size())).toCharArray());
      orders[i] =
          new Order(
              random.nextLong(1_000_000),
              random.nextInt(40),
              random.nextDouble(100),
              random.nextInt(10) == 0 ? null : random.nextInt(5),
              (char) ('A' + random.nextInt(3)) + "-" + random.nextInt(1000),
              Status.values()[random.nextInt(Status.values().length)],
              LocalDate.of(2023, 1, 1).plusDays(random.nextInt(730)),
              random.nextInt(10) == 0 ? null : new Customer(random.nextInt(18, 80), city));
    }
    return orders;
  }
}
