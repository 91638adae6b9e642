package dev.tertium.arrow.internal.read;

import dev.tertium.arrow.internal.Failures;
import dev.tertium.storage.Field;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.SqlType;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.apache.arrow.vector.dictionary.DictionaryProvider;
import org.apache.arrow.vector.types.pojo.ArrowType;

/**
 * An Arrow field as SQL sees it, and the way to read it. One that cannot be read stands as a
 * VARIANT and fails only when asked for a reader, so that it does no harm to expressions that leave
 * it alone.
 */
final class Mapping {
  private static final List<List<String>> WHOLE = List.of(List.of());

  private final org.apache.arrow.vector.types.pojo.Field arrow;
  private final DictionaryProvider dictionaries;
  private final String path;
  private final Layout layout;

  /** Makes a reader of the given paths within the field. */
  private record Layout(
      SqlType type, List<Field> children, Function<List<List<String>>, VectorReader> readers) {
    static Layout of(SqlType type, Supplier<VectorReader> readers) {
      return new Layout(type, List.of(), paths -> readers.get());
    }

    static Layout failing(Supplier<SqlException> failure) {
      return of(
          SqlType.VARIANT,
          () -> {
            throw failure.get();
          });
    }
  }

  /** The path names the field in messages. */
  Mapping(
      org.apache.arrow.vector.types.pojo.Field arrow,
      DictionaryProvider dictionaries,
      String path) {
    this.arrow = arrow;
    this.dictionaries = dictionaries;
    this.path = path;
    this.layout = arrow.getDictionary() == null ? plain() : encoded();
  }

  /** Always nullable, because Arrow does not hold a vector to its field's promise. */
  Field field() {
    return Field.of(Objects.requireNonNullElse(arrow.getName(), ""), layout.type())
        .withChildren(layout.children())
        .withoutArrays();
  }

  /** Whether reading it copies no values. */
  boolean isReadInPlace() {
    Scalar scalar = arrow.getDictionary() == null ? Scalar.of(arrow.getType()) : null;
    return scalar != null && scalar.inPlace();
  }

  VectorReader reader(List<List<String>> paths) {
    return new CheckedReader(arrow, layout.type(), layout.readers().apply(paths));
  }

  private Layout plain() {
    ArrowType type = arrow.getType();
    if (type instanceof ArrowType.Null) {
      return Layout.of(SqlType.UNKNOWN, NullReader::new);
    } else if (type instanceof ArrowType.Utf8
        || type instanceof ArrowType.LargeUtf8
        || type instanceof ArrowType.Utf8View) {
      return Layout.of(SqlType.VARCHAR, TextReader::new);
    } else if (type instanceof ArrowType.Struct) {
      return struct();
    } else if (type instanceof ArrowType.RunEndEncoded) {
      return runs();
    } else if (ListReader.reads(type)) {
      return list();
    }
    Scalar scalar = Scalar.of(type);
    return scalar == null
        ? unsupported()
        : Layout.of(scalar.type(), () -> new ValueReader(scalar.decoder()));
  }

  private Layout unsupported() {
    return Layout.failing(
        () ->
            Failures.unsupported(
                "column \""
                    + path
                    + "\" has the Arrow type "
                    + arrow.getType()
                    + ", which no SQL type matches"));
  }

  private Layout struct() {
    List<Mapping> children =
        arrow.getChildren().stream()
            .map(child -> new Mapping(child, dictionaries, path + "." + child.getName()))
            .toList();
    return new Layout(
        SqlType.VARIANT,
        children.stream().map(Mapping::field).toList(),
        paths -> new StructReader(new FieldsReader(children, paths)));
  }

  private Layout list() {
    if (arrow.getChildren().size() != 1) {
      return unsupported();
    }
    Mapping elements = new Mapping(arrow.getChildren().get(0), dictionaries, path + "[]");
    return Layout.of(SqlType.VARIANT, () -> new ListReader(elements.reader(WHOLE)));
  }

  private Layout runs() {
    if (arrow.getChildren().size() != 2) {
      return unsupported();
    }
    Mapping values = new Mapping(arrow.getChildren().get(1), dictionaries, path);
    return values.behind(RunReader::new);
  }

  private Layout encoded() {
    long id = arrow.getDictionary().getId();
    if (!(arrow.getType() instanceof ArrowType.Int codes)) {
      return Layout.failing(
          () ->
              Failures.unsupported(
                  "column \""
                      + path
                      + "\" must have the type of its dictionary codes, as in a VectorSchemaRoot"));
    }
    if (dictionaries.lookup(id) == null) {
      return Layout.failing(() -> Failures.missingDictionary(path, id));
    }
    var entries = DictionaryReader.entriesOf(arrow, dictionaries).getField();
    if (entries.getDictionary() != null) {
      return Layout.failing(
          () ->
              Failures.unsupported(
                  "the dictionary of column \"" + path + "\" is itself dictionary-encoded"));
    }
    Mapping values = new Mapping(entries, dictionaries, path);
    return values.behind(
        reader -> new DictionaryReader(dictionaries, codes, values.layout.type(), reader));
  }

  /** These values behind an encoding, through which a struct's fields are items of its objects. */
  private Layout behind(UnaryOperator<VectorReader> encoding) {
    return Layout.of(layout.type(), () -> encoding.apply(reader(WHOLE)));
  }
}
