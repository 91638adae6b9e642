package dev.tertium.compiler.internal.row;

import dev.tertium.compiler.internal.emit.Code;
import dev.tertium.compiler.internal.emit.HiddenClass;
import dev.tertium.compiler.internal.lower.Folding;
import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.runtime.internal.function.Prepared;
import dev.tertium.runtime.internal.function.ScalarFunction;
import dev.tertium.storage.Limits;
import dev.tertium.storage.internal.Lane;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Writes one call of a {@link ScalarFunction}, which boxes only what the function takes boxed. */
final class RowCalls {
  private final RowEmitter values;
  private final Code code;
  private final Expr.Call call;
  private final ScalarFunction function;

  RowCalls(RowEmitter values, Expr.Call call) {
    this.values = values;
    this.code = values.code;
    this.call = call;
    this.function = call.function();
  }

  // try {
  //   result = function(a, b);
  // } catch (Exception e) {
  //   throw RowSupport.failure(e, function);
  // }
  Code.Local call(Label isNull) {
    List<Code.Local> arguments =
        function.rules().calledOnNull()
            ? nullableArguments(isNull)
            : values.operands(call.arguments(), isNull);
    Code.Local result = values.blank(HostClasses.laneClass(call.type()));
    Runnable invocation = () -> toLane(invoke(arguments), isNull).store(result);
    if (function.rules().nullOnFailure()) {
      code.catching(
          Exception.class, invocation, () -> code.op(Opcodes.POP).jump(Opcodes.GOTO, isNull));
    } else if (Folding.canFail(call)) {
      code.catching(
          Exception.class,
          invocation,
          () ->
              values
                  .method
                  .push(function.name(), Object.class)
                  .invoke(RowSupport.class, "failure", Exception.class, Object.class)
                  .op(Opcodes.ATHROW));
    } else {
      invocation.run();
    }
    return result;
  }

  private List<Code.Local> nullableArguments(Label isNull) {
    List<Code.Local> arguments = new ArrayList<>();
    for (Expr argument : call.arguments()) {
      arguments.add(
          function.javaParameter(arguments.size()).isPrimitive()
              ? values.value(argument, isNull)
              : values.boxed(argument));
    }
    return arguments;
  }

  /** Pushes what the function returns, and gives its class. */
  private Class<?> invoke(List<Code.Local> arguments) {
    Method named = function.method();
    if (named != null
        && HiddenClass.canName(named.getDeclaringClass())
        && Stream.of(named.getParameterTypes()).allMatch(HiddenClass::canName)) {
      pushArguments(arguments, true);
      code.invoke(named);
      return named.getReturnType();
    }
    return values
        .method
        .invoke(function.handle(), () -> pushArguments(arguments, false))
        .returnType();
  }

  private void pushArguments(List<Code.Local> arguments, boolean cast) {
    if (function.takesLimits()) {
      values.method.push(values.method.program.limits, Limits.class);
    }
    int fixed = function.parameters().size() - (function.variadic() ? 1 : 0);
    for (int i = 0; i < fixed; i++) {
      pushArgument(i, arguments.get(i));
      if (cast && !function.javaParameter(i).isPrimitive()) {
        code.cast(function.javaParameter(i));
      }
    }
    if (function.variadic()) {
      Class<?> element = function.javaParameter(fixed);
      code.push(arguments.size() - fixed).newArray(element);
      for (int i = fixed; i < arguments.size(); i++) {
        code.op(Opcodes.DUP).push(i - fixed);
        pushArgument(i, arguments.get(i));
        code.op(Type.getType(element).getOpcode(Opcodes.IASTORE));
      }
    }
  }

  private void pushArgument(int index, Code.Local value) {
    Class<?> parameter = function.javaParameter(index);
    Expr argument = call.arguments().get(index);
    if (Prepared.class.isAssignableFrom(parameter)
        && !(argument instanceof Expr.Literal literal && literal.value() instanceof Prepared)) {
      values.method.push(
          new RowSupport.Preparer(parameter, values.method.program.limits),
          RowSupport.Preparer.class);
      code.load(value).invoke(RowSupport.Preparer.class, "prepare", Object.class);
      return;
    }
    code.load(value);
    if (parameter == int.class) {
      code.op(Opcodes.L2I);
    } else if (!parameter.isPrimitive() && !function.rules().calledOnNull()) {
      values.box(argument.type());
    }
  }

  private Code toLane(Class<?> returned, Label isNull) {
    if (returned.isPrimitive()) {
      return returned == int.class ? code.op(Opcodes.I2L) : code;
    }
    Code.Local result = code.declare(Object.class);
    if (function.rules().returnsNull()) {
      code.load(result).jump(Opcodes.IFNULL, isNull);
    } else {
      code.load(result)
          .unless(
              Opcodes.IFNONNULL,
              () ->
                  values
                      .method
                      .push(function, ScalarFunction.class)
                      .invoke(ScalarFunction.class, "forbiddenNull")
                      .op(Opcodes.ATHROW));
    }
    code.load(result);
    return switch (Lane.of(call.type())) {
      case BOOLEAN -> code.cast(Boolean.class).invoke(Boolean.class, "booleanValue");
      case LONG -> code.cast(Number.class).invoke(Number.class, "longValue");
      case DOUBLE -> code.cast(Number.class).invoke(Number.class, "doubleValue");
      case OBJECT -> code;
    };
  }
}
