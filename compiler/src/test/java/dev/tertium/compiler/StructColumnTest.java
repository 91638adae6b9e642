package dev.tertium.compiler;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tertium.nullbitmap.Bitmap;
import dev.tertium.storage.Batch;
import dev.tertium.storage.Column;
import dev.tertium.storage.Field;
import dev.tertium.storage.Schema;
import dev.tertium.storage.SqlType;
import java.util.List;
import org.junit.jupiter.api.Test;

class StructColumnTest {
  private static final Schema ADDRESS =
      Schema.builder().add("zip", SqlType.INTEGER).add("city", SqlType.VARCHAR).build();
  private static final Schema SCHEMA =
      Schema.builder()
          .add(Field.of("address", SqlType.VARIANT).withChildren(ADDRESS.fields()))
          .build();

  private final int[] zips = {10, 20, 30};
  private final Bitmap present = Bitmap.of(true, false, true);
  private final Column addresses =
      Column.ofStruct(
          Batch.of(
              ADDRESS, Column.ofInts(zips), Column.ofStrings(new String[] {"Oslo", "Rome", null})),
          present);
  private final Batch batch = Batch.of(SCHEMA, addresses);

  @Test
  void aFieldIsNullWhereItsStructIs() {
    Filter filter = Tertium.create().filter("address.zip > 15", SCHEMA);
    assertThat(filter.evaluate(batch).toString()).isEqualTo("FUT");
    assertThat(filter.evaluate(Batch.of(SCHEMA, addresses.slice(1, 2))).toString()).isEqualTo("UT");
    zips[0] = 40;
    present.set(1);
    assertThat(filter.evaluate(batch).toString()).isEqualTo("TTT");
  }

  @Test
  void theWholeStructIsAnObject() {
    Column text = Tertium.create().projection("CAST(address AS VARCHAR)", SCHEMA).evaluate(batch);
    assertThat(text.getString(0)).isEqualToIgnoringWhitespace("{\"zip\":10,\"city\":\"Oslo\"}");
    assertThat(text.getString(1)).isNull();
  }

  @Test
  void pathsNameOnlyWhatIsRead() {
    assertThat(Tertium.create().filter("Address.City = 'Oslo'", SCHEMA).paths())
        .containsExactly(List.of("address", "city"));
    assertThat(Tertium.create().filter("address IS NULL", SCHEMA).paths())
        .containsExactly(List.of("address"));
  }
}
