package dev.tertium.runtime.internal.function;

import dev.tertium.storage.SqlException;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Makes a public static method a SQL function or operator. {@link ScalarFunction} says which Java
 * types it may take and return. It reports a bad value by throwing {@link SqlException#ofValue}.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface SqlFunction {
  /**
   * One signature for each name and set of types that the method serves, such as {@code "+(BIGINT,
   * BIGINT): BIGINT"} or {@code "concat(VARCHAR...): VARCHAR"}. Names are lower case. One that
   * starts with {@code $} is for the compiler alone.
   */
  String[] value();

  /** Whether it is called with NULL arguments. If not, any NULL argument gives NULL. */
  boolean calledOnNull() default false;

  /** Whether it can return null, which is NULL. */
  boolean returnsNull() default false;

  /** Whether it can throw. */
  boolean canFail() default false;

  /** Whether equal arguments always give equal results. */
  boolean deterministic() default true;
}
