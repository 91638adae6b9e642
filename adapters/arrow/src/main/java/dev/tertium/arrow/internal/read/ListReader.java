package dev.tertium.arrow.internal.read;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tertium.arrow.internal.Failures;
import dev.tertium.nullbitmap.Bitmap;
import dev.tertium.storage.Batch;
import dev.tertium.storage.Column;
import dev.tertium.storage.Schema;
import dev.tertium.storage.SqlType;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.complex.BaseListVector;
import org.apache.arrow.vector.complex.LargeListVector;
import org.apache.arrow.vector.complex.LargeListViewVector;
import org.apache.arrow.vector.complex.ListViewVector;
import org.apache.arrow.vector.complex.MapVector;
import org.apache.arrow.vector.types.pojo.ArrowType;

/** Reads lists as VARIANT arrays, and maps as VARIANT objects with their keys as text. */
final class ListReader implements VectorReader {
  private static final String ELEMENT = "element";

  private final VectorReader elements;
  private final Staging staging = new Staging();

  ListReader(VectorReader elements) {
    this.elements = elements;
  }

  static boolean reads(ArrowType type) {
    return type instanceof ArrowType.List
        || type instanceof ArrowType.LargeList
        || type instanceof ArrowType.FixedSizeList
        || type instanceof ArrowType.ListView
        || type instanceof ArrowType.LargeListView
        || type instanceof ArrowType.Map;
  }

  @Override
  public Column read(FieldVector vector, Rows range) {
    Rows rows = range.only(staging.start(vector, range));
    FieldVector child = vector.getChildrenFromFields().get(0);
    int[] starts = new int[rows.count()];
    int[] ends = new int[rows.count()];
    int first = Integer.MAX_VALUE;
    int last = 0;
    for (int row = 0; row < rows.count(); row++) {
      if (!Rows.has(rows.wanted(), row)) {
        continue;
      }
      long start = start(vector, rows.from() + row);
      long end = end(vector, rows.from() + row);
      if (start == end) {
        continue;
      }
      if (start < 0 || start > end || end > child.getValueCount()) {
        throw Failures.malformed("a list of \"" + vector.getName() + "\" lies outside its elements")
            .atRow(row);
      }
      starts[row] = (int) start;
      ends[row] = (int) end;
      first = Math.min(first, starts[row]);
      last = Math.max(last, ends[row]);
    }
    int base = Math.min(first, last);
    Column items = items(child, base, last, starts, ends);
    return ValueReader.boxed(
        SqlType.VARIANT,
        rows,
        row -> {
          ArrayNode array = JsonNodeFactory.instance.arrayNode();
          for (int i = starts[row]; i < ends[row]; i++) {
            array.add(((JsonNode) Objects.requireNonNull(items.get(i - base))).get(ELEMENT));
          }
          return vector instanceof MapVector ? toObject(array) : array;
        });
  }

  /** Each element as the only key of a JSON object, so that it is spelt as any column is. */
  private Column items(FieldVector child, int from, int to, int[] starts, int[] ends) {
    if (from == to) {
      return Column.of(SqlType.JSON, List.of());
    }
    Bitmap used = Bitmap.allocate(to - from);
    for (int row = 0; row < starts.length; row++) {
      for (int i = starts[row]; i < ends[row]; i++) {
        used.set(i - from);
      }
    }
    Column values = Nested.read(elements, child, new Rows(from, to - from, used));
    return Batch.of(Schema.builder().add(ELEMENT, values.type()).build(), values).documents();
  }

  private static long start(FieldVector list, int row) {
    if (list instanceof LargeListVector || list instanceof LargeListViewVector) {
      return list.getOffsetBuffer().getLong((long) row * Long.BYTES);
    }
    return ((BaseListVector) list).getElementStartIndex(row);
  }

  private static long end(FieldVector list, int row) {
    if (list instanceof LargeListViewVector views) {
      return start(list, row) + views.getSizeBuffer().getLong((long) row * Long.BYTES);
    }
    if (list instanceof ListViewVector views) {
      return start(list, row) + views.getSizeBuffer().getInt((long) row * Integer.BYTES);
    }
    return start(list, row + 1);
  }

  private static ObjectNode toObject(ArrayNode entries) {
    ObjectNode object = JsonNodeFactory.instance.objectNode();
    for (JsonNode entry : entries) {
      if (entry.size() != 2) {
        throw Failures.malformed("an entry of a map is not a key and a value");
      }
      Iterator<JsonNode> parts = entry.elements();
      JsonNode key = parts.next();
      object.set(key.isContainerNode() ? key.toString() : key.asText(), parts.next());
    }
    return object;
  }

  @Override
  public void finish() {
    elements.finish();
  }
}
