package dev.tertium.compiler.internal.program;

import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.runtime.internal.function.FunctionRegistry;
import dev.tertium.runtime.internal.function.ScalarFunction;
import dev.tertium.runtime.internal.kernel.Comparison;
import dev.tertium.storage.SqlType;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Random typed expressions over {@link Columns#INPUTS}, of every kind of node. */
public final class RandomTrees {
  private static final List<SqlType> TYPES =
      List.of(SqlType.BIGINT, SqlType.BIGINT, SqlType.DOUBLE, SqlType.VARCHAR, SqlType.BOOLEAN);

  private final Random random;
  private final List<Expr.Local> locals = new ArrayList<>();

  public RandomTrees(Random random) {
    this.random = random;
  }

  <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  public SqlType type() {
    return pick(TYPES);
  }

  private Expr.Input input(SqlType type) {
    return pick(Columns.INPUTS.stream().filter(input -> input.type().equals(type)).toList());
  }

  private Expr literal(Expr.Input like) {
    return new Expr.Literal(
        like.type(), random.nextInt(25) == 0 ? null : Columns.value(random, like.index()));
  }

  static Expr call(String name, Expr... arguments) {
    SqlType[] types = Arrays.stream(arguments).map(Expr::type).toArray(SqlType[]::new);
    ScalarFunction function = FunctionRegistry.builtIn().exact(name, types);
    return new Expr.Call(function, List.of(arguments), function.result());
  }

  private Expr cast(SqlType from, SqlType to, int depth) {
    ScalarFunction cast = FunctionRegistry.builtIn().cast(from, to);
    return new Expr.Call(random.nextBoolean() ? cast : cast.orNull(), List.of(of(from, depth)), to);
  }

  private List<Expr> several(Supplier<Expr> each) {
    return Stream.generate(each).limit(2L + random.nextInt(3)).toList();
  }

  public Expr of(SqlType type, int depth) {
    if (depth <= 0) {
      List<Expr.Local> bound = locals.stream().filter(local -> local.type().equals(type)).toList();
      if (!bound.isEmpty() && random.nextBoolean()) {
        return pick(bound);
      }
      return type.equals(SqlType.BOOLEAN) && random.nextInt(5) > 0
          ? test()
          : random.nextInt(3) == 0 ? literal(input(type)) : input(type);
    }
    int below = depth - 1 - random.nextInt(2);
    return switch (random.nextInt(10)) {
      case 0 ->
          new Expr.Case(
              several(() -> of(SqlType.BOOLEAN, below)).stream()
                  .map(
                      test ->
                          new Expr.When(
                              test, random.nextBoolean() ? literal(input(type)) : of(type, below)))
                  .toList(),
              of(type, below),
              type);
      case 1 -> new Expr.Coalesce(several(() -> of(type, below)), type);
      case 2 -> let(type, below);
      default -> operation(type, below);
    };
  }

  private Expr let(SqlType type, int depth) {
    Expr value = of(random.nextBoolean() ? type : type(), depth);
    int id = locals.size();
    locals.add(new Expr.Local(id, value.type(), true));
    Expr body = of(type, depth);
    locals.remove(id);
    return new Expr.Let(id, value, body);
  }

  private Expr operation(SqlType type, int depth) {
    if (type.equals(SqlType.BOOLEAN)) {
      return condition(depth);
    }
    if (random.nextInt(6) == 0) {
      return type.equals(SqlType.BIGINT)
          ? cast(SqlType.VARCHAR, type, depth)
          : cast(SqlType.BIGINT, type, depth);
    }
    if (type.equals(SqlType.VARCHAR)) {
      return switch (random.nextInt(6)) {
        case 0, 1 -> call(pick(List.of("upper", "lower")), of(type, depth));
        case 2 -> call(pick(List.of("left", "substr")), of(type, depth), position());
        case 3 -> call("substring", of(type, depth), position(), position());
        default -> call("||", of(type, depth), of(type, depth));
      };
    }
    if (type.equals(SqlType.DOUBLE) && random.nextInt(6) == 0) {
      return new Expr.Call(
          FunctionRegistry.builtIn().cast(SqlType.DECIMAL, type), List.of(decimal(2)), type);
    }
    if (type.equals(SqlType.BIGINT) && random.nextInt(3) == 0) {
      return switch (random.nextInt(4)) {
        case 0 -> new Expr.Retype(call("length", of(SqlType.VARCHAR, depth)), type);
        case 1 -> call(pick(List.of("-", "abs")), of(type, depth));
        default -> call(pick(List.of("/", "%", "&")), of(type, depth), literal(input(type)));
      };
    }
    return call(pick(List.of("+", "-", "*", "/")), of(type, depth), of(type, depth));
  }

  private Expr position() {
    return new Expr.Literal(SqlType.INTEGER, random.nextInt(13) - 2L);
  }

  /** Arithmetic on integers of any size, read as DECIMALs of various scales. */
  Expr decimal(int depth) {
    Expr scale = new Expr.Literal(SqlType.INTEGER, (long) random.nextInt(4));
    return switch (random.nextInt(depth == 0 ? 3 : 8)) {
      case 0 ->
          new Expr.Literal(
              SqlType.DECIMAL,
              BigDecimal.valueOf(random.nextInt(60) - 20, pick(List.of(0, 1, 1, 2, 17))));
      case 1 -> call("$long_decimal", linear(0), scale);
      case 2 -> call("$long_decimal", input(SqlType.BIGINT), scale);
      case 3 -> new Expr.Coalesce(List.of(decimal(depth - 1), decimal(depth - 1)), SqlType.DECIMAL);
      default -> call(pick(List.of("+", "-", "*", "/")), decimal(depth - 1), decimal(depth - 1));
    };
  }

  private Comparison operator() {
    return pick(List.of(Comparison.values()));
  }

  private Expr condition(int depth) {
    SqlType type = type();
    return switch (random.nextInt(12)) {
      case 0, 1, 2 -> new Expr.And(several(() -> of(SqlType.BOOLEAN, depth)));
      case 3, 4 -> new Expr.Or(several(() -> of(SqlType.BOOLEAN, depth)));
      case 5 -> new Expr.Not(of(SqlType.BOOLEAN, depth));
      case 6 ->
          random.nextBoolean()
              ? new Expr.IsNull(of(type, depth))
              : new Expr.IsTrue(of(SqlType.BOOLEAN, depth));
      case 7 -> new Expr.NotDistinct(of(type, depth), of(type, depth));
      case 8 -> new Expr.In(of(type, depth), several(() -> literal(input(type))));
      case 9 ->
          call(
              "like",
              of(SqlType.VARCHAR, depth),
              random.nextBoolean() ? pattern() : of(SqlType.VARCHAR, 0));
      default -> new Expr.Compare(operator(), of(type, depth), of(type, depth));
    };
  }

  /** A search of the column of many texts for a piece that many of them hold. */
  Expr frequentPiece() {
    String piece = pick(List.of("a", "ab", "12", "d1", "bcde", "abab", "abcdefgh", "\u00e9"));
    return call(
        "like", Columns.INPUTS.get(7), new Expr.Literal(SqlType.VARCHAR, "%" + piece + "%"));
  }

  /** A text's first characters against a constant that may be of another length. */
  Expr firstCharacters() {
    String start = pick(List.of("", "id", "id", "i_", "%", "\\")) + Columns.text(random, 1);
    long length = start.codePointCount(0, start.length()) + (long) pick(List.of(0, 0, 0, 1, -1));
    Expr count = new Expr.Literal(SqlType.INTEGER, length);
    Expr text = input(SqlType.VARCHAR);
    Expr cut =
        random.nextBoolean()
            ? call("left", text, count)
            : call(
                "substring",
                text,
                new Expr.Literal(SqlType.INTEGER, pick(List.of(1L, 1L, 2L))),
                count);
    return new Expr.Compare(
        pick(List.of(Comparison.EQUAL, Comparison.NOT_EQUAL)),
        cut,
        new Expr.Literal(SqlType.VARCHAR, start));
  }

  private Expr regex() {
    List<String> parts =
        List.of(
            "a", "b", "id", "1", "\u00e9", ".", ".*", "b?", "a{0,1}", "z*", "(a|z)", "[ab]", "\\d",
            "\\[", "\\y", "^", "$", "|", "_", "%");
    String start = pick(List.of("", "", "^", "(?i)", "(?x) ", "(?n)^"));
    String body =
        String.join("", Stream.generate(() -> pick(parts)).limit(1L + random.nextInt(3)).toList());
    return new Expr.Literal(SqlType.VARCHAR, start + body + pick(List.of("", "", "$", "2$")));
  }

  private Expr pattern() {
    String form =
        pick(
            List.of(
                "%#%",
                "%#%", "id#%", "%#", "id#%#%", "#", "_#%", "id#_%", "%#_#%", "id%#", "%#_", "%#%#%",
                "i%#%1"));
    StringBuilder pattern = new StringBuilder();
    form.chars()
        .forEach(c -> pattern.append(c == '#' ? Columns.text(random, 2) : Character.toString(c)));
    return new Expr.Literal(SqlType.VARCHAR, pattern.toString());
  }

  /** A condition of the kind that has a kernel of its own. */
  private Expr test() {
    Expr.Input input = input(type());
    return switch (random.nextInt(14)) {
      case 12, 13 -> new Expr.Compare(operator(), linearReal(2), linearReal(1));
      case 8 -> new Expr.Compare(operator(), decimal(2), decimal(random.nextInt(2)));
      case 9 ->
          random.nextBoolean()
              ? call(pick(List.of("like", "ilike")), Columns.INPUTS.get(7), pattern())
              : call("~", input(SqlType.VARCHAR), regex());
      case 10 -> new Expr.Compare(operator(), input, input(input.type()));
      case 11 ->
          new Expr.Compare(
              operator(),
              input.type().equals(SqlType.BOOLEAN) ? input : operation(input.type(), 0),
              literal(input));
      case 0 ->
          new Expr.In(
              input,
              Stream.generate(() -> literal(input)).limit(pick(List.of(1, 3, 8, 20, 60))).toList());
      case 1 -> call("like", input(SqlType.VARCHAR), pattern());
      case 2 -> new Expr.Compare(operator(), linear(2), linear(1));
      case 3 -> {
        List<Expr> bounds = several(() -> new Expr.Compare(operator(), input, literal(input)));
        yield random.nextBoolean() ? new Expr.And(bounds) : new Expr.Or(bounds);
      }
      case 4 -> new Expr.Compare(operator(), literal(input), input);
      default -> new Expr.Compare(operator(), input, literal(input));
    };
  }

  private Expr linear(int depth) {
    Expr.Input input = Columns.INPUTS.get(random.nextInt(random.nextInt(4) == 0 ? 4 : 2));
    return switch (random.nextInt(depth == 0 ? 2 : 5)) {
      case 0 -> input;
      case 1 -> random.nextBoolean() ? input : literal(input);
      case 2 -> call("*", linear(depth - 1), literal(input));
      default -> call(pick(List.of("+", "-")), linear(depth - 1), linear(depth - 1));
    };
  }

  /** Whole factors make sums of integers tie, so that rows land right on a bound. */
  private Expr linearReal(int depth) {
    Expr.Input real = Columns.INPUTS.get(4);
    Expr constant =
        random.nextBoolean()
            ? literal(real)
            : new Expr.Literal(SqlType.DOUBLE, random.nextInt(9) - 3.0);
    return switch (random.nextInt(depth == 0 ? 3 : 7)) {
      case 0 -> random.nextInt(8) == 0 ? input(SqlType.DOUBLE) : real;
      case 1 -> constant;
      case 2 ->
          new Expr.Call(
              FunctionRegistry.builtIn().cast(SqlType.BIGINT, SqlType.DOUBLE),
              List.of(linear(random.nextInt(2))),
              SqlType.DOUBLE);
      case 3, 4 -> call(pick(List.of("*", "/")), linearReal(depth - 1), constant);
      default -> call(pick(List.of("+", "-")), linearReal(depth - 1), linearReal(depth - 1));
    };
  }
}
