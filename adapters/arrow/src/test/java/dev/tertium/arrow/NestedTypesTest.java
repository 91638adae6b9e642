package dev.tertium.arrow;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.IntVector;
import org.apache.arrow.vector.VarCharVector;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.complex.FixedSizeListVector;
import org.apache.arrow.vector.complex.LargeListVector;
import org.apache.arrow.vector.complex.LargeListViewVector;
import org.apache.arrow.vector.complex.ListVector;
import org.apache.arrow.vector.complex.ListViewVector;
import org.apache.arrow.vector.complex.MapVector;
import org.apache.arrow.vector.complex.RunEndEncodedVector;
import org.apache.arrow.vector.complex.StructVector;
import org.apache.arrow.vector.types.pojo.ArrowType;
import org.apache.arrow.vector.types.pojo.Field;
import org.apache.arrow.vector.types.pojo.FieldType;
import org.junit.jupiter.api.Test;

class NestedTypesTest extends ArrowFixture {
  private static final ArrowType INT = new ArrowType.Int(32, true);

  private static Field nested(String name, ArrowType type, Field... children) {
    return new Field(name, FieldType.nullable(type), List.of(children));
  }

  private FieldVector create(Field field) {
    FieldVector vector = own(field.createVector(allocator));
    vector.allocateNew();
    return vector;
  }

  @Test
  void structsNestAndMayHoldWhatIsNotRead() {
    StructVector outer =
        (StructVector)
            create(
                nested(
                    "a",
                    ArrowType.Struct.INSTANCE,
                    nested("b", ArrowType.Struct.INSTANCE, Field.nullable("n", INT)),
                    Field.nullable("blob", ArrowType.Binary.INSTANCE)));
    StructVector inner = (StructVector) outer.getChild("b");
    IntStream.range(0, 3).forEach(row -> ((IntVector) inner.getChild("n")).set(row, row));
    List.of(0, 1).forEach(inner::setIndexDefined);
    List.of(1, 2).forEach(outer::setIndexDefined);
    outer.setValueCount(3);
    VectorSchemaRoot root = VectorSchemaRoot.of(outer);
    assertThat(project(root, "a.b.n + 1")).containsExactly("null", "2", "null");
    assertThat(project(root, "a.b")).containsExactly("null", "{\"n\":1}", "null");
    assertThat(select(root, "JSON_EXISTS(a.b, '$.n ? (@ > 0)')")).isEqualTo("010");
    assertThat(failure("0A000", () -> select(root, "a.blob IS NULL")))
        .hasMessageContaining("\"a.blob\"");
    failure("0A000", () -> project(root, "a"));
  }

  @Test
  void everyKindOfListIsAnArray() {
    int rows = 16_500;
    for (ArrowType type :
        List.of(
            new ArrowType.List(),
            new ArrowType.LargeList(),
            new ArrowType.ListView(),
            new ArrowType.LargeListView(),
            new ArrowType.FixedSizeList(3))) {
      FieldVector list = create(nested("l", type, Field.nullable("item", INT)));
      IntVector items = (IntVector) list.getChildrenFromFields().get(0);
      List<String> expected = new ArrayList<>(Collections.nCopies(rows, "null"));
      for (int row = 0; row < rows; row++) {
        if (row % 7 != 0) {
          int start = startTriple(list, row);
          items.setSafe(start, row);
          items.setSafe(start + 2, -1);
          expected.set(row, "[" + row + ",null,-1]");
        }
      }
      list.setValueCount(rows);
      VectorSchemaRoot root = VectorSchemaRoot.of(list);
      assertThat(project(root, "l")).as(type.toString()).isEqualTo(expected);
      assertThat(select(root, "l[0] = 16400").indexOf('1')).isEqualTo(16_400);
    }
  }

  private static int startTriple(FieldVector vector, int row) {
    int start;
    if (vector instanceof ListVector list) {
      start = list.startNewValue(row);
      list.endValue(row, 3);
    } else if (vector instanceof LargeListVector list) {
      start = (int) list.startNewValue(row);
      list.endValue(row, 3);
    } else if (vector instanceof ListViewVector list) {
      start = list.startNewValue(row);
      list.endValue(row, 3);
    } else if (vector instanceof LargeListViewVector list) {
      start = (int) list.startNewValue(row);
      list.endValue(row, 3);
    } else {
      start = ((FixedSizeListVector) vector).startNewValue(row);
    }
    return start;
  }

  @Test
  void aMapIsAnObject() {
    Field entry =
        new Field(
            "entries",
            FieldType.notNullable(ArrowType.Struct.INSTANCE),
            List.of(
                Field.notNullable("key", ArrowType.Utf8.INSTANCE), Field.nullable("value", INT)));
    MapVector map = (MapVector) create(nested("m", new ArrowType.Map(false), entry));
    StructVector entries = (StructVector) map.getDataVector();
    map.startNewValue(0);
    for (int i = 0; i < 2; i++) {
      entries.setIndexDefined(i);
      ((VarCharVector) entries.getChild("key")).setSafe(i, new byte[] {(byte) ('x' + i)});
      ((IntVector) entries.getChild("value")).setSafe(i, i + 5);
    }
    map.endValue(0, 2);
    map.startNewValue(1);
    map.endValue(1, 0);
    map.setValueCount(3);
    VectorSchemaRoot root = VectorSchemaRoot.of(map);
    assertThat(project(root, "m")).containsExactly("{\"x\":5,\"y\":6}", "{}", "null");
    assertThat(select(root, "m.y = 6")).isEqualTo("100");
  }

  @Test
  void runsSpanWindows() {
    RunEndEncodedVector runs =
        (RunEndEncodedVector)
            create(
                nested(
                    "r",
                    ArrowType.RunEndEncoded.INSTANCE,
                    Field.notNullable("ends", INT),
                    Field.nullable("values", INT)));
    int[] ends = {2, 16_000, 16_400, 33_000};
    for (int run = 0; run < ends.length; run++) {
      ((IntVector) runs.getRunEndsVector()).set(run, ends[run]);
      ((IntVector) runs.getValuesVector()).set(run, run == 1 ? 0 : 1, run);
    }
    runs.getRunEndsVector().setValueCount(4);
    runs.getValuesVector().setValueCount(4);
    runs.setValueCount(33_000);
    assertThat(project(VectorSchemaRoot.of(runs), "r")).isEqualTo(texts(runs));
  }

  @Test
  void theNullTypeFitsAnyContext() {
    FieldVector nulls = create(Field.nullable("z", ArrowType.Null.INSTANCE));
    nulls.setValueCount(2);
    assertThat(project(VectorSchemaRoot.of(ints("n", 1, null), nulls), "COALESCE(z, n)"))
        .containsExactly("1", "null");
  }
}
