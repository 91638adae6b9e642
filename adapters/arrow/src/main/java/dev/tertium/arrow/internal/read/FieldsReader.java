package dev.tertium.arrow.internal.read;

import dev.tertium.arrow.internal.Failures;
import dev.tertium.storage.Batch;
import dev.tertium.storage.Column;
import dev.tertium.storage.Field;
import dev.tertium.storage.Schema;
import java.util.ArrayList;
import java.util.List;
import org.apache.arrow.vector.FieldVector;

/** Reads, of the fields of a batch or a struct, those that an expression needs. */
final class FieldsReader {
  private record Part(String name, int place, VectorReader reader) {}

  private final List<Part> parts = new ArrayList<>();
  private final Schema schema;

  /** An empty path asks for all the fields. */
  FieldsReader(List<Mapping> fields, List<List<String>> paths) {
    List<Field> read = new ArrayList<>();
    for (int place = 0; place < fields.size(); place++) {
      Field field = fields.get(place).field();
      List<List<String>> within =
          paths.stream()
              .filter(path -> reaches(path, field))
              .map(path -> path.isEmpty() ? path : path.subList(1, path.size()))
              .toList();
      if (!within.isEmpty()) {
        read.add(field);
        parts.add(new Part(field.name(), place, fields.get(place).reader(within)));
      }
    }
    schema = Schema.of(read);
  }

  static boolean reaches(List<String> path, Field field) {
    return path.isEmpty() || path.get(0).equals(field.name());
  }

  Batch read(List<FieldVector> vectors, Rows rows) {
    List<Column> columns = new ArrayList<>(parts.size());
    for (Part part : parts) {
      columns.add(part.reader().read(find(vectors, part), rows));
    }
    return Batch.of(schema, rows.count(), columns);
  }

  private static FieldVector find(List<FieldVector> vectors, Part part) {
    if (part.place() < vectors.size() && part.name().equals(vectors.get(part.place()).getName())) {
      return vectors.get(part.place());
    }
    return vectors.stream()
        .filter(vector -> part.name().equals(vector.getName()))
        .findFirst()
        .orElseThrow(() -> Failures.missingColumn(part.name()));
  }

  void finish() {
    parts.forEach(part -> part.reader().finish());
  }
}
