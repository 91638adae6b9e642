/** Decides what Tertium takes, and puts it in Spark's plan. */
@NullMarked
package dev.tertium.spark.internal.plan;

import org.jspecify.annotations.NullMarked;
