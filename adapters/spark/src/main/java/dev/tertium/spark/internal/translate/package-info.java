/** Turns Catalyst's expressions into Tertium's. */
@NullMarked
package dev.tertium.spark.internal.translate;

import org.jspecify.annotations.NullMarked;
