package dev.tertium.bench.suite;

import dev.tertium.bench.jmh.ObjectBenchmark;
import dev.tertium.bench.objects.Contender;
import dev.tertium.bench.objects.Order;
import dev.tertium.bench.objects.Rule;
import dev.tertium.bench.report.Figure;
import dev.tertium.bench.report.Row;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Predicates over records. Each runs in a JVM of its own, where the JIT has seen no other. */
final class ObjectSuite {
  private static final String GROUP = "Objects";
  private static final int WARM_UP_ROUNDS = 10;

  private ObjectSuite() {}

  static void run(Harness harness) {
    for (Rule rule : Rule.values()) {
      String name = rule.name().toLowerCase(Locale.ROOT).replace('_', ' ');
      if (harness.wants(GROUP, name)) {
        compareAnswers(rule);
        Figure ours = time(harness, rule, Contender.TERTIUM);
        for (Contender peer : EnumSet.complementOf(EnumSet.of(Contender.TERTIUM))) {
          harness
              .report()
              .add(new Row(GROUP, name, "ns a row", ours, peer.label(), time(harness, rule, peer)));
        }
      }
    }
  }

  private static void compareAnswers(Rule rule) {
    Order[] orders = Order.generate(ObjectBenchmark.ORDERS);
    List<Order> expected =
        Stream.of(orders).filter(Contender.LAMBDA.compile(rule, orders)).toList();
    for (Contender contender : Contender.values()) {
      if (!Stream.of(orders).filter(contender.compile(rule, orders)).toList().equals(expected)) {
        throw new IllegalStateException(contender.label() + " keeps other rows for " + rule);
      }
    }
  }

  private static Figure time(Harness harness, Rule rule, Contender contender) {
    return Harness.time(
        harness
            .options(ObjectBenchmark.class, "count", "rule", rule, "contender", contender)
            .timeUnit(TimeUnit.NANOSECONDS)
            .forks(1)
            .warmupIterations(WARM_UP_ROUNDS));
  }
}
