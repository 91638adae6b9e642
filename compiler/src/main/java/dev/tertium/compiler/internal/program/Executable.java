package dev.tertium.compiler.internal.program;

import dev.tertium.compiler.internal.emit.Routines;
import dev.tertium.compiler.internal.lower.Lowered;
import dev.tertium.compiler.internal.lower.Step;
import dev.tertium.storage.Limit;
import dev.tertium.storage.Limits;
import java.util.List;

/** Lowered steps with their class. */
final class Executable {
  final Lowered lowered;
  final Object[] constants;
  final Routines.Compiled compiled;

  Executable(Lowered lowered, Limits limits) {
    limits.check(Limit.EXPRESSION_SIZE, size(lowered.steps()));
    this.lowered = lowered;
    this.constants = lowered.constants().toArray();
    this.compiled = Routines.of(lowered.steps());
  }

  private static long size(List<Step> steps) {
    long size = steps.size();
    for (Step step : steps) {
      size += step instanceof Step.Guard guard ? size(guard.body()) : 0;
    }
    return size;
  }
}
