package dev.tertium.arrow.internal.read;

import dev.tertium.storage.Schema;
import java.util.List;
import org.apache.arrow.vector.dictionary.DictionaryProvider;

/** An Arrow schema as SQL sees it. */
public final class InputSchema {
  private final List<Mapping> fields;
  private final Schema schema;
  private final int windowRows;

  /** The rows of a window are a multiple of 256. */
  public InputSchema(
      org.apache.arrow.vector.types.pojo.Schema arrow,
      DictionaryProvider dictionaries,
      int windowRows) {
    this.windowRows = windowRows;
    fields =
        arrow.getFields().stream()
            .map(field -> new Mapping(field, dictionaries, field.getName()))
            .toList();
    schema = Schema.of(fields.stream().map(Mapping::field).toList());
  }

  public Schema sql() {
    return schema;
  }

  FieldsReader reader(List<List<String>> paths) {
    return new FieldsReader(fields, paths);
  }

  boolean readsInPlace(List<List<String>> paths) {
    return fields.stream()
        .filter(field -> paths.stream().anyMatch(path -> FieldsReader.reaches(path, field.field())))
        .allMatch(Mapping::isReadInPlace);
  }

  int windowRows() {
    return windowRows;
  }
}
