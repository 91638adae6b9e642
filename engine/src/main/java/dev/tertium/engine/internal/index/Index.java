package dev.tertium.engine.internal.index;

import dev.tertium.compiler.internal.bind.Settings;
import java.util.List;

/**
 * The definition of an index, or of the constraint that it serves.
 *
 * @param settings those under which the keys were bound
 */
public record Index(
    String name, Kind kind, boolean nullsDistinct, List<Key> keys, Settings settings) {
  public enum Kind {
    PRIMARY_KEY,
    UNIQUE_CONSTRAINT,
    UNIQUE_INDEX,
    INDEX
  }

  /**
   * A column or expression of an index.
   *
   * @param text its SQL
   * @param value what is unique. It reads whole columns, whose types outlast any write.
   * @param searched what queries compare, which may read typed nested fields
   */
  public record Key(String text, RowFormula value, RowFormula searched) {}

  public boolean isUnique() {
    return kind != Kind.INDEX;
  }

  public boolean isConstraint() {
    return kind == Kind.PRIMARY_KEY || kind == Kind.UNIQUE_CONSTRAINT;
  }
}
