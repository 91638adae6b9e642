package dev.tertium.arrow;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tertium.nullbitmap.Bitmap;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.arrow.memory.ArrowBuf;
import org.apache.arrow.vector.DecimalVector;
import org.apache.arrow.vector.IntVector;
import org.apache.arrow.vector.TimeStampSecVector;
import org.apache.arrow.vector.VarCharVector;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.dictionary.Dictionary;
import org.apache.arrow.vector.dictionary.DictionaryProvider.MapDictionaryProvider;
import org.apache.arrow.vector.ipc.ArrowStreamReader;
import org.apache.arrow.vector.ipc.ArrowStreamWriter;
import org.apache.arrow.vector.ipc.message.ArrowFieldNode;
import org.apache.arrow.vector.types.pojo.ArrowType;
import org.apache.arrow.vector.types.pojo.DictionaryEncoding;
import org.apache.arrow.vector.types.pojo.FieldType;
import org.junit.jupiter.api.Test;

/** Vectors as other producers make them: streamed, sliced in place, unpadded, or wrong. */
class ForeignDataTest extends ArrowFixture {
  private static final ArrowType.Int INT = new ArrowType.Int(32, true);
  private static final DictionaryEncoding ENCODING = new DictionaryEncoding(7, false, INT);

  private VectorSchemaRoot codes(int... codes) {
    IntVector vector = own(new IntVector("city", new FieldType(true, INT, ENCODING), allocator));
    IntStream.range(0, codes.length).forEach(row -> vector.setSafe(row, codes[row]));
    vector.setValueCount(codes.length);
    return VectorSchemaRoot.of(vector);
  }

  private MapDictionaryProvider dictionary(String... entries) {
    return new MapDictionaryProvider(new Dictionary(text("entries", entries), ENCODING));
  }

  @Test
  void followsAStreamThatReplacesItsDictionary() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    MapDictionaryProvider dictionaries = dictionary("Oslo", "Rome");
    try (ArrowStreamWriter writer = new ArrowStreamWriter(codes(0, 1, 1), dictionaries, bytes)) {
      writer.writeBatch();
      dictionaries.put(new Dictionary(text("entries", "Rome", "Bern"), ENCODING));
      writer.writeBatch();
    }
    try (ArrowStreamReader reader =
        new ArrowStreamReader(new ByteArrayInputStream(bytes.toByteArray()), allocator)) {
      VectorSchemaRoot root = reader.getVectorSchemaRoot();
      ArrowFilter filter = ArrowCompiler.of(root.getSchema(), reader).filter("city = 'Rome'");
      List<String> results = new ArrayList<>();
      while (reader.loadNextBatch()) {
        results.add(filter.select(root).toString());
      }
      assertThat(results).containsExactly("011", "100");
    }
  }

  @Test
  void aDictionaryMustBeThereAndHoldEveryCode() {
    VectorSchemaRoot root = codes(0, 2);
    failure("42704", () -> compiler(root).filter("city = 'Rome'"));
    ArrowFilter filter =
        ArrowCompiler.of(root.getSchema(), dictionary("Oslo", "Rome")).filter("city = 'Oslo'");
    assertThat(failure("XX001", () -> filter.select(root)).row()).hasValue(1);
    assertThat(filter.select(root, Bitmap.of(true, false))).hasToString("10");
    failure("42804", () -> filter.select(VectorSchemaRoot.of(ints("city", 0))));
  }

  private ArrowBuf buffer(byte[] bytes) {
    ArrowBuf buffer = own(allocator.buffer(bytes.length));
    buffer.writeBytes(bytes);
    return buffer.slice(0, bytes.length);
  }

  private VectorSchemaRoot loadedText(String data, int... offsets) {
    ByteBuffer ends =
        ByteBuffer.allocate(offsets.length * Integer.BYTES).order(ByteOrder.nativeOrder());
    IntStream.of(offsets).forEach(ends::putInt);
    VarCharVector vector = own(new VarCharVector("t", allocator));
    vector.loadFieldBuffers(
        new ArrowFieldNode(offsets.length - 1, 1),
        List.of(
            buffer(new byte[] {(byte) 0b1111_1101}),
            buffer(ends.array()),
            buffer(data.getBytes(StandardCharsets.UTF_8))));
    return VectorSchemaRoot.of(vector);
  }

  @Test
  void offsetsNeedNotStartAtZeroNorBuffersBePadded() {
    VectorSchemaRoot root = loadedText("...OslojunkRome", 3, 7, 11, 15);
    assertThat(project(root, "t")).containsExactly("Oslo", "null", "Rome");
    assertThat(select(root, "t LIKE '%unk%' OR t LIKE '%me%'")).isEqualTo("001");
  }

  @Test
  void wrongOffsetsAreAnError() {
    failure("XX001", () -> select(loadedText("abcdef", 0, 5, 2, 6), "t = 'a'"));
    failure("XX001", () -> select(loadedText("abcdef", 0, 1, 2, 60), "t = 'a'"));
  }

  @Test
  void aValueThatItsSqlTypeCannotHoldIsAnError() {
    TimeStampSecVector seconds = own(new TimeStampSecVector("t", allocator));
    seconds.setSafe(1, Long.MAX_VALUE / 2);
    seconds.setValueCount(2);
    assertThat(
            failure("22008", () -> select(VectorSchemaRoot.of(seconds), "t > DATE '2000-01-01'"))
                .row())
        .hasValue(1);
    DecimalVector prices = own(new DecimalVector("p", allocator, 3, 1));
    prices.setSafe(0, 1000L);
    prices.setValueCount(1);
    failure("22003", () -> select(VectorSchemaRoot.of(prices), "p > 0"));
  }
}
