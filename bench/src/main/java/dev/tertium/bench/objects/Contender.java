package dev.tertium.bench.objects;

import dev.cel.bundle.Cel;
import dev.cel.bundle.CelBuilder;
import dev.cel.bundle.CelFactory;
import dev.cel.common.CelValidationException;
import dev.cel.common.types.SimpleType;
import dev.cel.common.values.NullValue;
import dev.cel.runtime.CelEvaluationException;
import dev.cel.runtime.CelRuntime;
import dev.cel.runtime.CelVariableResolver;
import dev.tertium.objects.ObjectSql;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import org.springframework.expression.spel.standard.SpelExpression;
import org.springframework.expression.spel.standard.SpelExpressionParser;
import org.springframework.expression.spel.support.StandardEvaluationContext;

/** The ways to turn a {@link Rule} into a predicate. */
public enum Contender {
  TERTIUM("Tertium"),
  LAMBDA("lambda"),
  SPEL("compiled SpEL"),
  CEL("CEL");

  private static final Instant SINCE = instant(Rule.SINCE);

  private final String label;

  Contender(String label) {
    this.label = label;
  }

  public String label() {
    return label;
  }

  /** Compiles the rule. SpEL learns its types from the samples. */
  public Predicate<Order> compile(Rule rule, Order[] samples) {
    return switch (this) {
      case TERTIUM -> ObjectSql.of(rule.sql).predicate(Order.class);
      case LAMBDA -> rule.byHand();
      case SPEL -> spel(rule.spel, samples);
      case CEL -> cel(rule.cel);
    };
  }

  private static Predicate<Order> spel(String text, Order[] samples) {
    SpelExpression expression = new SpelExpressionParser().parseRaw(text);
    StandardEvaluationContext context = new StandardEvaluationContext();
    context.setVariable("since", Rule.SINCE);
    for (Order sample : samples) {
      expression.getValue(context, sample);
      if (expression.compileExpression()) {
        return order -> (Boolean) Objects.requireNonNull(expression.getValue(context, order));
      }
    }
    throw new IllegalStateException("SpEL does not compile " + text);
  }

  /** CEL's planner, reading just the variables that it needs, with no map and no reflection. */
  private static Predicate<Order> cel(String text) {
    CelBuilder builder = CelFactory.plannerCelBuilder().setResultType(SimpleType.BOOL);
    Map.of(
            "id",
            SimpleType.INT,
            "quantity",
            SimpleType.INT,
            "price",
            SimpleType.DOUBLE,
            "rating",
            SimpleType.DYN,
            "code",
            SimpleType.STRING,
            "status",
            SimpleType.STRING,
            "placed",
            SimpleType.TIMESTAMP,
            "since",
            SimpleType.TIMESTAMP,
            "age",
            SimpleType.DYN,
            "city",
            SimpleType.DYN)
        .forEach(builder::addVar);
    Cel cel = builder.build();
    try {
      CelRuntime.Program program = cel.createProgram(cel.compile(text).getAst());
      return order -> evaluate(program, name -> Optional.of(variable(order, name)));
    } catch (CelValidationException | CelEvaluationException e) {
      throw new IllegalStateException(e);
    }
  }

  private static boolean evaluate(CelRuntime.Program program, CelVariableResolver variables) {
    try {
      return (Boolean) program.eval(variables);
    } catch (CelEvaluationException e) {
      throw new IllegalStateException(e);
    }
  }

  private static Object variable(Order order, String name) {
    Order.Customer customer = order.customer();
    return switch (name) {
      case "id" -> order.id();
      case "quantity" -> (long) order.quantity();
      case "price" -> order.price();
      case "rating" ->
          order.rating() == null ? NullValue.NULL_VALUE : (Object) order.rating().longValue();
      case "code" -> order.code();
      case "status" -> order.status().name();
      case "placed" -> instant(order.placed());
      case "since" -> SINCE;
      case "age" -> customer == null ? NullValue.NULL_VALUE : (Object) (long) customer.age();
      case "city" -> customer == null ? NullValue.NULL_VALUE : customer.city();
      default -> throw new IllegalArgumentException(name);
    };
  }

  private static Instant instant(LocalDate day) {
    return day.atStartOfDay().toInstant(ZoneOffset.UTC);
  }
}
