package dev.tertium.spark.internal.translate;

import dev.tertium.compiler.SqlExpression;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One of Spark's conditions in Tertium's terms.
 *
 * @param condition gives Spark's answer on each row for which {@code doubt} is not TRUE
 * @param doubt is TRUE where Spark might raise an error, and is null if it never does
 */
public record Translation(
    List<SourceColumn> inputs, SqlExpression condition, @Nullable SqlExpression doubt) {}
