package dev.tertium.compiler.internal.emit;

import dev.tertium.runtime.internal.kernel.Frame;

/** The generated class of one shape. */
public interface Routine {
  void run(Frame frame);
}
