package dev.tertium.arrow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tertium.compiler.SqlExpression;
import dev.tertium.compiler.Tertium;
import dev.tertium.nullbitmap.Bitmap;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.arrow.vector.BigIntVector;
import org.apache.arrow.vector.BitVector;
import org.apache.arrow.vector.IntVector;
import org.apache.arrow.vector.UuidVector;
import org.apache.arrow.vector.VarBinaryVector;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.junit.jupiter.api.Test;

class ArrowFilterTest extends ArrowFixture {
  private final VectorSchemaRoot people =
      VectorSchemaRoot.of(ints("age", 20, null, 40, 50), text("city", "Oslo", "Rome", "Rome", ""));

  private VectorSchemaRoot counting(int rows) {
    return VectorSchemaRoot.of(ints("n", IntStream.range(0, rows).boxed().toArray(Integer[]::new)));
  }

  @Test
  void parametersAreBoundByNameOrPosition() {
    ArrowFilter older = compiler(people).filter("age > :min");
    assertThat(older.expression().parameters()).containsExactly(":min");
    assertThat(older.bind("min", 30).select(people)).hasToString("0011");
    assertThat(older.bind("min", 45.5).select(people)).hasToString("0001");
    assertThat(compiler(people).filter("city IN (?)").bind(1, List.of("Oslo", "")).select(people))
        .hasToString("1001");
    failure("42P02", () -> older.select(own(people.slice(0, 0))));
  }

  @Test
  void takesAHostsTreeAndSettings() {
    SqlExpression noCity = SqlExpression.column("city").isNull();
    assertThat(compiler(people).filter(noCity.not()).select(people)).hasToString("1111");
    Tertium strict = Tertium.builder().warningsAsErrors(true).build();
    failure("22004", () -> compiler(people).using(strict).filter("age = NULL"));
  }

  @Test
  void filtersChainInOneBitmap() {
    VectorSchemaRoot root = counting(40_000);
    Bitmap kept = Bitmap.allSet(40_200);
    compiler(root).filter("n % 2 = 1").selectInto(root, kept);
    compiler(root).filter("5000 / n = 0").selectInto(root, kept, kept);
    assertThat(kept.cardinality()).isEqualTo(17_500);
    assertThat(kept.nextSetBit(0)).isEqualTo(5001);
    assertThatThrownBy(() -> compiler(root).filter("n > 0").selectInto(root, Bitmap.allocate(9)))
        .hasMessage("the output has 9 rows, but the batch has 40000");
  }

  @Test
  void outputVectorsAreRefilled() {
    BitVector truth = own(new BitVector("truth", allocator));
    IntVector rows = own(new IntVector("rows", allocator));
    VectorSchemaRoot many = counting(20_000);
    compiler(many).filter("n >= 0").evaluateInto(many, truth);
    compiler(many).filter("n >= 0").selectInto(many, rows);
    assertThat(rows.get(19_999)).isEqualTo(19_999);
    long held = allocator.getAllocatedMemory();
    compiler(people).filter("age > 30").evaluateInto(people, truth);
    compiler(people).filter("age > 30").selectInto(people, rows);
    assertThat(texts(truth)).containsExactly("false", "null", "true", "true");
    assertThat(texts(rows)).containsExactly("2", "3");
    assertThat(allocator.getAllocatedMemory()).isEqualTo(held);
  }

  @Test
  void anErrorNamesItsRowInTheBatchAndLeavesTheOutput() {
    VectorSchemaRoot root = counting(40_000);
    IntVector out = ints("rows", 7);
    ArrowFilter filter = compiler(root).filter("1 / (n - 39001) > 0");
    assertThat(failure("22012", () -> filter.selectInto(root, out)).row()).hasValue(39_001);
    assertThat(texts(out)).containsExactly("7");
  }

  @Test
  void anUnsupportedTypeIsRefusedOnlyWhereItIsRead() {
    VarBinaryVector blob = own(new VarBinaryVector("blob", allocator));
    blob.setValueCount(2);
    VectorSchemaRoot root = VectorSchemaRoot.of(blob, ints("n", 1, 2));
    assertThat(select(root, "n = 2")).isEqualTo("01");
    for (String sql : List.of("blob IS NULL", "blob = 'x'", "n = 1 OR length(blob) > 2")) {
      assertThat(failure("0A000", () -> compiler(root).filter(sql)))
          .hasMessageContainingAll("\"blob\"", "Binary");
    }
  }

  @Test
  void anExtensionTypeIsNotTakenForItsStorage() {
    VectorSchemaRoot root = VectorSchemaRoot.of(own(new UuidVector("id", allocator)));
    failure("0A000", () -> compiler(root).filter("id IS NULL"));
  }

  @Test
  void columnsAreFoundByNameAndCheckedByType() {
    ArrowFilter filter = compiler(people).filter("city = 'Rome'");
    assertThat(filter.select(VectorSchemaRoot.of(text("city", "Rome", "Oslo")))).hasToString("10");
    failure("42703", () -> filter.select(VectorSchemaRoot.of(text("town", "Rome"))));
    failure(
        "42804",
        () -> filter.select(VectorSchemaRoot.of(own(new BigIntVector("city", allocator)))));
    failure(
        "XX001", () -> filter.select(VectorSchemaRoot.of(ints("age", 1, 2), text("city", "Rome"))));
  }

  @Test
  void threadsShareAFilter() {
    VectorSchemaRoot root = counting(20_000);
    ArrowFilter below = compiler(root).filter("n < :limit");
    assertThat(
            IntStream.range(0, 200)
                .parallel()
                .map(i -> below.bind("limit", i * 100).select(root).cardinality())
                .toArray())
        .isEqualTo(IntStream.range(0, 200).map(i -> i * 100).toArray());
  }
}
