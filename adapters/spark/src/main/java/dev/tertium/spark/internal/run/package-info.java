/** Filters batches on the executors. */
@NullMarked
package dev.tertium.spark.internal.run;

import org.jspecify.annotations.NullMarked;
