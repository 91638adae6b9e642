import org.jspecify.annotations.NullMarked;

/** Compiles SQL expressions into classes that run over batches. */
@NullMarked
module dev.tertium.compiler {
  requires transitive dev.tertium.storage;
  requires dev.tertium.runtime;
  requires com.github.benmanes.caffeine;
  requires net.sf.jsqlparser;
  requires org.objectweb.asm;
  requires org.objectweb.asm.util;

  exports dev.tertium.compiler.internal.eval to
      dev.tertium.engine;
  exports dev.tertium.compiler.internal.syntax to
      dev.tertium.engine;
  exports dev.tertium.compiler.internal.tree to
      dev.tertium.engine;
  exports dev.tertium.compiler;
  exports dev.tertium.compiler.internal.bind to
      dev.tertium.engine;
  exports dev.tertium.compiler.internal.parse to
      dev.tertium.engine;
  exports dev.tertium.compiler.internal.simplify to
      dev.tertium.engine;
  exports dev.tertium.compiler.internal.program to
      dev.tertium.engine;
  exports dev.tertium.compiler.internal.bind.json to
      dev.tertium.engine;
}
