package dev.tertium.bench.jmh;

import dev.tertium.bench.objects.Contender;
import dev.tertium.bench.objects.Order;
import dev.tertium.bench.objects.Rule;
import java.util.function.Predicate;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** A predicate over objects that fit the cache, so that waiting for memory hides no difference. */
@State(Scope.Thread)
public class ObjectBenchmark {
  public static final int ORDERS = 8192;

  @Param("ONE_COMPARISON")
  public Rule rule = Rule.ONE_COMPARISON;

  @Param("TERTIUM")
  public Contender contender = Contender.TERTIUM;

  private final Order[] orders = Order.generate(ORDERS);
  private Predicate<Order> predicate = order -> false;

  @Setup
  public void compile() {
    predicate = contender.compile(rule, orders);
  }

  @Benchmark
  @OperationsPerInvocation(ORDERS)
  public int count() {
    int kept = 0;
    for (Order order : orders) {
      kept += predicate.test(order) ? 1 : 0;
    }
    return kept;
  }
}
