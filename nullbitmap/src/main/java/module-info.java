import org.jspecify.annotations.NullMarked;

/** Validity bitmaps and three-valued logic, 64 rows a word. */
@NullMarked
module dev.tertium.nullbitmap {
  requires static transitive org.jspecify;

  exports dev.tertium.nullbitmap;
  exports dev.tertium.nullbitmap.internal to
      dev.tertium.storage,
      dev.tertium.runtime,
      dev.tertium.compiler,
      dev.tertium.engine;
}
