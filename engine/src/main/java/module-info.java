import org.jspecify.annotations.NullMarked;

/** A database of columnar tables, queried in SQL. */
@NullMarked
module dev.tertium.engine {
  requires transitive dev.tertium.compiler;
  requires dev.tertium.runtime;

  exports dev.tertium.engine;
}
