package dev.tertium.bench.suite;

import dev.tertium.bench.jmh.ObjectBenchmark;
import dev.tertium.bench.objects.Contender;
import dev.tertium.bench.objects.Order;
import dev.tertium.bench.objects.Rule;
import dev.tertium.bench.report.Figure;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;

/** Predicates over records. Each runs in a JVM of its own, where the JIT has seen no other. */
final class ObjectSuite {
  private static final String GROUP = "Objects";

  private ObjectSuite() {}

  static void run(Harness harness) {
    for (Rule rule : Rule.values()) {
      String name = rule.name().toLowerCase(Locale.ROOT).replace('_', ' ');
      if (harness.wants(GROUP, name)) {
        compareAnswers(rule);
        List<Figure> times =
            new ArrayList<>(
                harness.inForks(
                    side(harness, rule, Contender.TERTIUM), side(harness, rule, Contender.LAMBDA)));
        // These are so far behind that one JVM each tells enough.
        times.addAll(
            harness
                .withRounds(1)
                .inForks(side(harness, rule, Contender.SPEL), side(harness, rule, Contender.CEL)));
        harness
            .report()
            .add(
                GROUP,
                name,
                "ns a row",
                times,
                Contender.LAMBDA.label(),
                Contender.SPEL.label(),
                Contender.CEL.label());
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

  private static ChainedOptionsBuilder side(Harness harness, Rule rule, Contender contender) {
    return harness
        .options(ObjectBenchmark.class, "count", "rule", rule, "contender", contender)
        .timeUnit(TimeUnit.NANOSECONDS);
  }
}
