/** Reads Spark's columns for Tertium, and shows Spark the rows that are kept. */
@NullMarked
package dev.tertium.spark.internal.read;

import org.jspecify.annotations.NullMarked;
