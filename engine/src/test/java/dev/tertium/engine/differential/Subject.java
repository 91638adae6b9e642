package dev.tertium.engine.differential;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tertium.compiler.Projection;
import dev.tertium.compiler.Tertium;
import dev.tertium.nullbitmap.Bitmap;
import dev.tertium.runtime.internal.function.FunctionRegistry;
import dev.tertium.storage.Batch;
import dev.tertium.storage.Column;
import dev.tertium.storage.Field;
import dev.tertium.storage.Limits;
import dev.tertium.storage.Schema;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.HostValues;
import dev.tertium.storage.internal.vector.Encoder;
import dev.tertium.storage.internal.vector.Vector;
import dev.tertium.storage.internal.vector.VectorBuilder;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;

/** Runs expressions over the rows as Tertium's generated code, with columns in random encodings. */
final class Subject {
  private final Tertium tertium = Tertium.create();
  private final Batch batch;

  Subject(Rows rows, Random random) {
    Schema.Builder schema = Schema.builder();
    List<Column> columns = new ArrayList<>();
    for (Term.Cell cell : rows.cells()) {
      SqlType type = cell.domain().type;
      Field field = Field.of(cell.sql(true), type);
      schema.add(cell.copy() == 0 ? field.notNull() : field);
      VectorBuilder values = new VectorBuilder(type);
      for (int row = 0; row < Rows.COUNT; row++) {
        values.append(lane(type, rows.value(cell, row)));
      }
      columns.add(random.nextBoolean() ? values.build() : new Encoder().encode(values.build()));
    }
    batch = Batch.of(schema.build(), Rows.COUNT, columns);
  }

  /** Each row's outcome. A row that fails is noted and left out of the next attempt. */
  List<Outcome> outcomes(Term term) {
    Projection projection;
    try {
      projection = tertium.projection(term.sql(true), batch.schema());
    } catch (SqlException e) {
      return Collections.nCopies(Rows.COUNT, Outcome.failure(Set.of("compiling: " + e.reason())));
    }
    assertThat(projection.type().kind()).as(term.sql(true)).isEqualTo(term.domain().type.kind());
    Outcome[] outcomes = new Outcome[Rows.COUNT];
    Bitmap selection = Bitmap.allSet(Rows.COUNT);
    Vector values = null;
    while (values == null) {
      try {
        values = (Vector) projection.evaluate(batch, selection);
      } catch (SqlException e) {
        int row = (int) e.row().orElseThrow();
        assertThat(selection.get(row)).as("%s fails in an unselected row", term.sql(true)).isTrue();
        outcomes[row] = Outcome.failure(Set.of(e.sqlState()));
        selection.clear(row);
      }
    }
    for (int row : selection.stream().toArray()) {
      outcomes[row] = Outcome.of(text(values.type(), values.valueAt(row)));
    }
    if (term.domain() == Domain.BOOLEAN) {
      checkFilter(term.sql(true), selection, outcomes);
    }
    return List.of(outcomes);
  }

  /** A filter has code of its own, which must keep exactly the TRUE rows. */
  private void checkFilter(String sql, Bitmap selection, Outcome[] outcomes) {
    assertThat(tertium.filter(sql, batch.schema()).select(batch, selection).stream().toArray())
        .as("rows kept by %s", sql)
        .isEqualTo(
            selection.stream().filter(row -> "true".equals(outcomes[row].value())).toArray());
  }

  private static Object lane(SqlType type, String text) {
    if (text == null || type.equals(SqlType.VARCHAR)) {
      return text;
    } else if (type.precision() > 0) {
      return HostValues.fromHost(type, new BigDecimal(text));
    }
    return cast(SqlType.VARCHAR, type, text);
  }

  private static String text(SqlType type, Object lane) {
    if (lane == null || lane instanceof String) {
      return (String) lane;
    } else if (type.kind() == SqlType.Kind.DECIMAL) {
      return ((BigDecimal) HostValues.toHost(type, lane)).toPlainString();
    }
    return (String) cast(type, SqlType.VARCHAR, lane);
  }

  private static Object cast(SqlType from, SqlType to, Object lane) {
    return FunctionRegistry.builtIn().cast(from, to).invoke(Limits.defaults(), List.of(lane));
  }
}
