package dev.tertium.bench.data;

import java.util.SplittableRandom;

/** The seeded source of the main table's rows, and of the keys that join it to the dimension. */
public final class Events {
  private static final String[] SYLLABLES =
      "ka lo mi ren sa tor ul ve an ber ci dov el fra gu hal is jo nes pra".split(" ", -1);
  private static final String[] DOMAINS = {
    "example.com", "example.org", "mail.example", "example.net"
  };
  private static final int CITIES = 51;

  private final SplittableRandom random = new SplittableRandom(42);
  private final Shape shape;
  private final long rows;
  private long row;

  public Events(Shape shape, long rows) {
    this.shape = shape;
    this.rows = rows;
  }

  private double fraction() {
    return shape == Shape.BELL
        ? (random.nextDouble() + random.nextDouble() + random.nextDouble()) / 3
        : random.nextDouble();
  }

  /** A fraction that rises with the row, if the shape is sorted. */
  private double rising() {
    return shape == Shape.SORTED ? (row + random.nextDouble()) / rows : fraction();
  }

  private long wide(double fraction) {
    return (long) ((fraction - 0.5) * 0x1p64) ^ random.nextInt(1 << 12);
  }

  public Event next() {
    int city = random.nextBoolean() ? 0 : 1 + random.nextInt(CITIES - 1);
    long rank = (long) Math.min(1e6, Math.pow(1 - random.nextDouble(), -2));
    boolean heavy = shape == Shape.HEAVY_KEY && random.nextBoolean();
    Event event =
        new Event(
            (long) (rising() * 1000),
            (long) (fraction() * 1000),
            (long) (fraction() * 100),
            (long) (Math.log(1 - random.nextDouble()) / Math.log(0.55)),
            rank * 7919 % 10_000_019,
            wide(rising()),
            wide(fraction()),
            Math.rint(rising() * 1e9) / 1e9,
            Math.rint(Math.exp(2 + 1.4 * random.nextGaussian()) * 1e6) / 1e6,
            random.nextBoolean(),
            word(city * 397L + 21, 3),
            email(),
            18 + (long) (fraction() * 70),
            Math.rint((fraction() - 0.5) * 180e5) / 1e5,
            heavy ? 7 : (int) (fraction() * shape.joinKeys()));
    row++;
    return event;
  }

  private String email() {
    String name = word(random.nextLong(1L << 60), shape == Shape.BELL ? 7 : 3);
    return name + random.nextInt(10_000) + "@" + DOMAINS[random.nextInt(DOMAINS.length)];
  }

  private static String word(long digits, int syllables) {
    StringBuilder word = new StringBuilder();
    for (int i = 0; i < syllables; i++, digits /= SYLLABLES.length) {
      word.append(SYLLABLES[(int) (digits % SYLLABLES.length)]);
    }
    return word.toString();
  }

  /** The sparse integer key of a dimension row. */
  long key(int dimension) {
    if (shape == Shape.BELL || shape == Shape.HEAVY_KEY) {
      return (long) dimension << 20;
    }
    return new SplittableRandom(dimension).nextLong(1L << 40) * (1 << 17) + dimension;
  }

  static String code(int dimension) {
    return word(dimension * 7919L, 4) + "-" + dimension % 97;
  }
}
