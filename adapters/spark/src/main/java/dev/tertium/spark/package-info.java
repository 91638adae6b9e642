/** Runs Spark's filters in Tertium. */
@NullMarked
package dev.tertium.spark;

import org.jspecify.annotations.NullMarked;
