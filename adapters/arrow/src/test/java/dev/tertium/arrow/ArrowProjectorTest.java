package dev.tertium.arrow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tertium.compiler.SqlExpression;
import dev.tertium.nullbitmap.Bitmap;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.OutOfMemoryException;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.junit.jupiter.api.Test;

class ArrowProjectorTest extends ArrowFixture {
  private final VectorSchemaRoot people =
      VectorSchemaRoot.of(ints("age", 20, null, 0, 50), text("city", "Oslo", "Rome", "Bern", ""));

  @Test
  void givesNamedVectorsForTheSelectedRows() {
    ArrowProjector projector =
        compiler(people)
            .projector()
            .add("share", ":whole / age")
            .add("place", "upper(city)")
            .add("unknown", SqlExpression.column("age").isNull())
            .add("nothing", "CASE WHEN age > 0 THEN NULL END IS NULL")
            .build()
            .bind("whole", 100L);
    assertThat(projector.schema().toString())
        .startsWith("Schema<share: Int(64, true), place: Utf8, unknown: Bool not null");
    VectorSchemaRoot out =
        own(projector.evaluate(people, Bitmap.of(true, true, false, true), allocator));
    assertThat(out.getRowCount()).isEqualTo(3);
    assertThat(texts(out.getVector("share"))).containsExactly("5", "null", "2");
    assertThat(texts(out.getVector("place"))).containsExactly("OSLO", "ROME", "");
    assertThat(texts(out.getVector("unknown"))).containsExactly("false", "true", "false");
    failure("42P02", () -> projector.bind("part", 1));
  }

  @Test
  void jsonIsWrittenAsText() {
    assertThat(project(people, "JSON_ARRAY(city, 1)").get(0)).isEqualTo("[\"Oslo\",1]");
    assertThat(project(people, "NULL")).containsExactly("null", "null", "null", "null");
  }

  @Test
  void aDecimalNeedsAFixedScale() {
    assertThat(failure("0A000", () -> project(people, "age / 3.0")))
        .hasMessageContaining("cast it");
    assertThat(project(people, "CAST(age / 3.0 AS DECIMAL(5, 2))"))
        .containsExactly("6.67", "null", "0.00", "16.67");
  }

  @Test
  void refillsACallersVectors() {
    ArrowProjector projector =
        compiler(people).projector().add("a", "age + 1").add("c", "NULLIF(city, 'Rome')").build();
    VectorSchemaRoot out = own(projector.evaluate(people, allocator));
    long held = allocator.getAllocatedMemory();
    projector.evaluateInto(people, Bitmap.of(false, true, true, false), out);
    assertThat(texts(out.getVector("a"))).containsExactly("null", "1");
    assertThat(texts(out.getVector("c"))).containsExactly("null", "Bern");
    assertThat(allocator.getAllocatedMemory()).isEqualTo(held);
    assertThatThrownBy(() -> projector.evaluateInto(people, null, people))
        .hasMessageContaining("shares a vector");
    assertThatThrownBy(() -> projector.evaluateInto(people, null, VectorSchemaRoot.of(ints("a"))))
        .hasMessageContaining("the output is");
  }

  @Test
  void aFailureHoldsNoMemory() {
    long held = allocator.getAllocatedMemory();
    ArrowProjector projector =
        compiler(people).projector().add("c", "repeat(city, 9999)").add("a", "1 / age").build();
    assertThat(failure("22012", () -> projector.evaluate(people, allocator)).row()).hasValue(2);
    try (BufferAllocator small = allocator.newChildAllocator("small", 0, 1024)) {
      assertThatThrownBy(() -> projector.evaluate(people, small))
          .isInstanceOf(OutOfMemoryException.class);
    }
    assertThat(allocator.getAllocatedMemory()).isEqualTo(held);
  }
}
