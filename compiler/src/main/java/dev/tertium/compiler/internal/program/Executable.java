package dev.tertium.compiler.internal.program;

import dev.tertium.compiler.internal.emit.Routines;
import dev.tertium.compiler.internal.lower.Lowered;

/** Lowered steps with their class. */
final class Executable {
  final Lowered lowered;
  final Object[] constants;
  final Routines.Compiled compiled;

  Executable(Lowered lowered) {
    this.lowered = lowered;
    this.constants = lowered.constants().toArray();
    this.compiled = Routines.of(lowered.steps());
  }
}
