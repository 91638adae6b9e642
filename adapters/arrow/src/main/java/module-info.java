import org.jspecify.annotations.NullMarked;

/** Filters and projectors over Apache Arrow's batches. */
@NullMarked
module dev.tertium.arrow {
  requires transitive dev.tertium.compiler;
  requires transitive org.apache.arrow.memory.core;
  requires transitive org.apache.arrow.vector;

  exports dev.tertium.arrow;
}
