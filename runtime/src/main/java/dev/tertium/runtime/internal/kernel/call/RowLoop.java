package dev.tertium.runtime.internal.kernel.call;

import dev.tertium.runtime.internal.kernel.Frame;
import dev.tertium.runtime.internal.kernel.Register;

/** A generated loop that calls one function for the rows of a mask. */
public interface RowLoop {
  /**
   * Writes each result to the array of {@code out}, and clears its valid bit where the result is
   * NULL. A row whose call throws goes to {@link Calls#fail}.
   *
   * @param out a register in its own array, valid at the rows of {@code mask}
   */
  void run(Frame frame, Arguments arguments, long[] mask, int words, Register out, long[] failed);
}
