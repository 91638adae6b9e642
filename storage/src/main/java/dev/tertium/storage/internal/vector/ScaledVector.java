package dev.tertium.storage.internal.vector;

import dev.tertium.storage.SqlType;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** Long DECIMALs that happen to have one scale and to fit a {@code long} each. */
public final class ScaledVector extends Vector {
  private final long[] unscaled;
  private final int scale;

  public ScaledVector(
      SqlType type, long[] unscaled, int size, int scale, long @Nullable [] validity) {
    super(type, size, validity);
    this.unscaled = unscaled;
    this.scale = scale;
  }

  /** The unscaled values, as BIGINTs. */
  public LongVector digits() {
    return new LongVector(SqlType.BIGINT, unscaled, 0, size, validity);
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

  @Override
  public Vector gather(int[] rows, int count) {
    LongVector gathered = digits().gather(rows, count);
    return new ScaledVector(type, gathered.values(), count, scale, gathered.validity);
  }
}
