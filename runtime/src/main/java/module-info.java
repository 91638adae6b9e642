import org.jspecify.annotations.NullMarked;

/** What generated code calls: kernels and SQL functions. It has no API of its own. */
@NullMarked
module dev.tertium.runtime {
  requires transitive dev.tertium.storage;
  requires re2j;

  exports dev.tertium.runtime.internal.function to
      dev.tertium.compiler,
      dev.tertium.engine;
  exports dev.tertium.runtime.internal.kernel to
      dev.tertium.compiler,
      dev.tertium.engine;
  exports dev.tertium.runtime.internal.json to
      dev.tertium.compiler;
  exports dev.tertium.runtime.internal.json.path to
      dev.tertium.compiler;
  exports dev.tertium.runtime.internal.kernel.call to
      dev.tertium.compiler;
  exports dev.tertium.runtime.internal.kernel.dense to
      dev.tertium.compiler;
  exports dev.tertium.runtime.internal.text to
      dev.tertium.compiler;
  exports dev.tertium.runtime.internal.time to
      dev.tertium.compiler;
  exports dev.tertium.runtime.internal.builtin to
      dev.tertium.engine;
  exports dev.tertium.runtime.internal.kernel.compare to
      dev.tertium.compiler,
      dev.tertium.engine;
}
