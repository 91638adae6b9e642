package dev.tertium.storage.internal.vector;

import dev.tertium.storage.SqlType;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** Long DECIMALs that happen to have one scale and to fit a {@code long} each. */
public final class ScaledVector extends Vector {
  private final long[] unscaled;
  private final int scale;

  public ScaledVector(SqlType type, long[] unscaled, int scale, long @Nullable [] validity) {
    super(type, unscaled.length, validity);
    this.unscaled = unscaled;
    this.scale = scale;
  }

  public long unscaledAt(int row) {
    return unscaled[row];
  }

  public int scale() {
    return scale;
  }

  @Override
  public String encoding() {
    return "scaled";
  }

  @Override
  public long retainedBytes() {
    return (long) size * Long.BYTES + validityBytes();
  }

  @Override
  public BigDecimal objectAt(int row) {
    return BigDecimal.valueOf(unscaled[row], scale);
  }
}
