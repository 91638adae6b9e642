package dev.tertium.compiler.internal.row;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tertium.compiler.internal.eval.Evaluator;
import dev.tertium.compiler.internal.program.Columns;
import dev.tertium.compiler.internal.program.RandomTrees;
import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.compiler.internal.tree.ExprText;
import dev.tertium.runtime.internal.function.FunctionRegistry;
import dev.tertium.runtime.internal.function.ScalarFunction;
import dev.tertium.storage.Limits;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.SqlType;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * The code for one row against the tree-walking evaluator. {@code -Dtrees=n} runs n times as many.
 */
class RowCodeTest {
  private static final Limits LIMITS = Limits.defaults();
  private static final int SCALE = Integer.getInteger("trees", 1);
  private static final List<RowInput> INPUTS =
      Columns.INPUTS.stream().map(RowCodeTest::element).toList();

  private final Random random = new Random(7);
  private final RandomTrees trees = new RandomTrees(random);
  private int failures;
  private int nulls;

  /** A row is an array of boxed lane values. */
  private static RowInput element(Expr.Input input) {
    MethodHandle get =
        MethodHandles.insertArguments(
            MethodHandles.arrayElementGetter(Object[].class), 1, input.index());
    Class<?> lane = HostClasses.laneClass(input.type());
    return RowInput.ofLane(0, List.of(get)).convertedBy(MethodHandles.identity(lane));
  }

  @Test
  void agreesWithTheEvaluator() throws Throwable {
    for (int tree = 0; tree < 400 * SCALE; tree++) {
      check(trees.of(tree % 3 == 2 ? trees.type() : SqlType.BOOLEAN, random.nextInt(5)));
    }
    assertThat(failures).isGreaterThan(500);
    assertThat(nulls).isGreaterThan(500);
  }

  @Test
  void splitsLongExpressionsIntoMethodsThatTheJitTakes() throws Throwable {
    for (int round = 0; round < SCALE; round++) {
      SqlType type = trees.type();
      Expr sure = new Expr.IsNull(Columns.INPUTS.get(0));
      List<Expr> rare = many(120, () -> new Expr.And(many(6, () -> trees.of(SqlType.BOOLEAN, 0))));
      Expr.Local shared = new Expr.Local(99, type, true);
      List<Expr.When> arms =
          rare.stream()
              .map(test -> new Expr.When(test, random.nextBoolean() ? shared : trees.of(type, 1)))
              .toList();
      ScalarFunction concat = FunctionRegistry.builtIn().exact("concat", SqlType.VARCHAR);
      for (Expr expr :
          List.of(
              new Expr.Or(rare),
              new Expr.And(
                  rare.stream().<Expr>map(test -> new Expr.Not(new Expr.IsTrue(test))).toList()),
              new Expr.Let(99, trees.of(type, 2), new Expr.Case(arms, shared, type)),
              new Expr.Coalesce(
                  rare.stream()
                      .<Expr>map(
                          test ->
                              new Expr.Case(
                                  List.of(new Expr.When(test, trees.of(type, 1))),
                                  new Expr.Literal(type, null),
                                  type))
                      .toList(),
                  type),
              new Expr.Call(
                  concat,
                  many(700, () -> Columns.INPUTS.get(6 + random.nextInt(2))),
                  SqlType.VARCHAR),
              deep(sure))) {
        assertThat(check(expr)).as("methods").isGreaterThan(1);
      }
    }
  }

  private Expr deep(Expr innermost) {
    Expr expr = innermost;
    for (int level = 0; level < 150; level++) {
      List<Expr> operands = List.of(expr, trees.of(SqlType.BOOLEAN, 0));
      expr = level % 2 == 0 ? new Expr.Or(operands) : new Expr.And(operands);
    }
    return expr;
  }

  private static List<Expr> many(int count, Supplier<Expr> each) {
    return Stream.generate(each).limit(count).toList();
  }

  /** Returns the number of methods that the value took. */
  private int check(Expr expr) throws Throwable {
    RowProgram program = new RowProgram(expr, List.of(Object.class), INPUTS, LIMITS);
    MethodHandle value = program.value(true);
    int methods = program.classFiles.size();
    MethodHandle filter = expr.type().equals(SqlType.BOOLEAN) ? program.filter() : null;
    for (int i = 0; i < 40; i++) {
      Object[] row = new Object[INPUTS.size()];
      Arrays.setAll(row, input -> random.nextInt(6) == 0 ? null : Columns.value(random, input));
      Evaluator evaluator = new Evaluator(LIMITS, new Object[0], input -> row[input], null);
      Object expected = outcome(() -> evaluator.value(expr));
      failures += expected instanceof List ? 1 : 0;
      nulls += expected == null ? 1 : 0;
      assertSame(outcome(() -> value.invoke((Object) row)), expected, expr, row);
      if (filter != null) {
        assertSame(
            outcome(() -> filter.invoke((Object) row)),
            outcome(() -> evaluator.keeps(expr)),
            expr,
            row);
      }
    }
    program.classFiles.forEach(bytes -> assertThat(longestMethod(bytes)).isLessThan(8000));
    return methods;
  }

  private static void assertSame(Object actual, Object expected, Expr expr, Object[] row) {
    if (!Objects.equals(actual, expected)) {
      assertThat(actual)
          .as("%s on %s", ExprText.of(expr), Arrays.toString(row))
          .isEqualTo(expected);
    }
  }

  private interface Action {
    Object run() throws Throwable;
  }

  private static Object outcome(Action action) throws Throwable {
    try {
      return action.run();
    } catch (SqlException e) {
      return List.of(e.sqlState(), e.reason());
    }
  }

  private static int longestMethod(byte[] classFile) {
    int[] longest = {0};
    new ClassReader(classFile)
        .accept(
            new ClassVisitor(Opcodes.ASM9, new ClassWriter(0)) {
              @Override
              public MethodVisitor visitMethod(
                  int access,
                  String name,
                  String descriptor,
                  String signature,
                  String[] exceptions) {
                return new MethodVisitor(
                    api, super.visitMethod(access, name, descriptor, signature, exceptions)) {
                  @Override
                  public void visitMaxs(int stack, int locals) {
                    Label end = new Label();
                    super.visitLabel(end);
                    longest[0] = Math.max(longest[0], end.getOffset());
                  }
                };
              }
            },
            0);
    return longest[0];
  }
}
