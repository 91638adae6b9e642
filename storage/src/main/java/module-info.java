import org.jspecify.annotations.NullMarked;

/** Types, columns, tables, JSON and table files. */
@NullMarked
module dev.tertium.storage {
  requires transitive dev.tertium.nullbitmap;
  requires transitive com.fasterxml.jackson.databind;

  exports dev.tertium.storage;
  exports dev.tertium.storage.internal to
      dev.tertium.runtime,
      dev.tertium.compiler,
      dev.tertium.engine;
  exports dev.tertium.storage.internal.json to
      dev.tertium.runtime,
      dev.tertium.compiler,
      dev.tertium.engine;
  exports dev.tertium.storage.internal.vector to
      dev.tertium.runtime,
      dev.tertium.compiler,
      dev.tertium.engine;
  exports dev.tertium.storage.internal.search to
      dev.tertium.runtime;
  exports dev.tertium.storage.internal.document to
      dev.tertium.compiler,
      dev.tertium.engine;
  exports dev.tertium.storage.internal.file to
      dev.tertium.engine;
  exports dev.tertium.storage.internal.load to
      dev.tertium.engine;
}
