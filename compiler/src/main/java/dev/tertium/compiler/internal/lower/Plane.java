package dev.tertium.compiler.internal.lower;

import dev.tertium.runtime.internal.kernel.Frame;

/** A plane of the frame, by its number. */
public record Plane(int index) {
  /** Always empty. It also stands for a result that was not asked for. */
  public static final Plane NONE = new Plane(Frame.NO_ROWS);

  static final Plane SELECTION = new Plane(Frame.SELECTION);
  static final Plane DISCARD = new Plane(Frame.DISCARD);

  boolean exists() {
    return index != Frame.NO_ROWS;
  }
}
