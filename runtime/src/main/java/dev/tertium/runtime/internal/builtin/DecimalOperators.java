package dev.tertium.runtime.internal.builtin;

import static dev.tertium.runtime.internal.number.Decimals.checked;

import dev.tertium.runtime.internal.function.Failures;
import dev.tertium.runtime.internal.function.SqlFunction;
import dev.tertium.runtime.internal.number.Decimals;
import dev.tertium.storage.Limits;
import java.math.BigDecimal;
import java.math.RoundingMode;

/** Exact arithmetic on DECIMALs of any precision. */
public final class DecimalOperators {
  private DecimalOperators() {}

  @SqlFunction(value = "+(DECIMAL, DECIMAL): DECIMAL", canFail = true)
  public static BigDecimal add(Limits limits, BigDecimal left, BigDecimal right) {
    return checked(limits, checked(limits, left).add(checked(limits, right)));
  }

  @SqlFunction(value = "-(DECIMAL, DECIMAL): DECIMAL", canFail = true)
  public static BigDecimal subtract(Limits limits, BigDecimal left, BigDecimal right) {
    return checked(limits, checked(limits, left).subtract(checked(limits, right)));
  }

  @SqlFunction(value = "*(DECIMAL, DECIMAL): DECIMAL", canFail = true)
  public static BigDecimal multiply(Limits limits, BigDecimal left, BigDecimal right) {
    return checked(limits, checked(limits, left).multiply(checked(limits, right)));
  }

  @SqlFunction(value = "/(DECIMAL, DECIMAL): DECIMAL", canFail = true)
  public static BigDecimal divide(Limits limits, BigDecimal left, BigDecimal right) {
    return checked(limits, Decimals.divide(checked(limits, left), checked(limits, right)));
  }

  @SqlFunction(
      value = {"%(DECIMAL, DECIMAL): DECIMAL", "mod(DECIMAL, DECIMAL): DECIMAL"},
      canFail = true)
  public static BigDecimal remainder(Limits limits, BigDecimal left, BigDecimal right) {
    return checked(limits, left)
        .subtract(quotient(limits, left, right).multiply(checked(limits, right)));
  }

  @SqlFunction(value = "div(DECIMAL, DECIMAL): DECIMAL", canFail = true)
  public static BigDecimal quotient(Limits limits, BigDecimal left, BigDecimal right) {
    if (right.signum() == 0) {
      throw Failures.divisionByZero();
    }
    return checked(
        limits, checked(limits, left).divide(checked(limits, right), 0, RoundingMode.DOWN));
  }

  @SqlFunction("+(DECIMAL): DECIMAL")
  public static BigDecimal identity(BigDecimal value) {
    return value;
  }

  @SqlFunction("-(DECIMAL): DECIMAL")
  public static BigDecimal negate(BigDecimal value) {
    return value.negate();
  }

  @SqlFunction("abs(DECIMAL): DECIMAL")
  public static BigDecimal abs(BigDecimal value) {
    return value.abs();
  }
}
