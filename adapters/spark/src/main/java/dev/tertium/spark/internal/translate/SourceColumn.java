package dev.tertium.spark.internal.translate;

import dev.tertium.storage.Schema;
import dev.tertium.storage.SqlType;
import java.util.List;
import java.util.Objects;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;

/**
 * A column that a translation reads.
 *
 * @param path the column's ordinal, then that of each struct field on the way
 * @param presence whether it stands for IS NOT NULL of the column, which needs no values
 */
public record SourceColumn(List<Integer> path, DataType type, boolean presence) {
  String name() {
    return (presence ? "present" : "value") + path;
  }

  public SqlType sqlType() {
    return Objects.requireNonNull(SparkTypes.of(presence ? DataTypes.BooleanType : type));
  }

  public static Schema schema(List<SourceColumn> inputs) {
    Schema.Builder schema = Schema.builder();
    inputs.forEach(input -> schema.add(input.name(), input.sqlType()));
    return schema.build();
  }
}
