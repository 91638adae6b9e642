package dev.tertium.bench.data;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** The benchmark's tables as files of JSON Lines, which are written once and then kept. */
public record Dataset(int rows, int nullPercent, Shape shape) {
  /** Writes the fields of one row. */
  interface RowWriter {
    void write(JsonGenerator out, int row) throws IOException;
  }

  /** The folder for generated files: the property {@code bench.data}, or a temporary one. */
  public static Path folder() {
    String fallback = Path.of(System.getProperty("java.io.tmpdir"), "tertium-bench").toString();
    return Path.of(System.getProperty("bench.data", fallback));
  }

  /** The main table. */
  public Path events() {
    Events events = new Events(shape, rows);
    SplittableRandom nulls = new SplittableRandom(7);
    return file(
        "events-" + rows + "-" + nullPercent + "-" + shape,
        rows,
        (out, row) -> {
          Event event = events.next();
          Object[] fields = {
            "a",
            event.a(),
            "b",
            event.b(),
            "c",
            event.c(),
            "g",
            event.g(),
            "item",
            event.item(),
            "w",
            event.w(),
            "v",
            event.v(),
            "u",
            event.u(),
            "s",
            event.s(),
            "flag",
            event.flag(),
            "city",
            event.city(),
            "email",
            event.email(),
            "k",
            events.key(event.dimension()),
            "code",
            Events.code(event.dimension()),
            "k1",
            event.dimension() / 400,
            "k2",
            event.dimension() % 400 * 1009
          };
          write(out, nulls, fields);
          out.writeObjectFieldStart("who");
          write(out, nulls, "age", event.age());
          out.writeObjectFieldStart("geo");
          write(out, nulls, "lat", event.lat());
          out.writeEndObject();
          out.writeEndObject();
        });
  }

  /** The table that the main one joins. It has no NULLs. */
  public Path dimension() {
    Events events = new Events(shape, rows);
    SplittableRandom random = new SplittableRandom(11);
    return file(
        "dimension-" + shape,
        shape.dimensionRows(),
        (out, row) -> {
          out.writeNumberField("k", events.key(row));
          out.writeStringField("code", Events.code(row));
          out.writeNumberField("k1", row / 400);
          out.writeNumberField("k2", row % 400 * 1009);
          out.writeNumberField("weight", random.nextInt(1000));
          out.writeStringField("region", "region " + random.nextInt(25));
        });
  }

  /** A quarter as many rows, with one number as a column, in an object, and in JSON text. */
  public Path paths() {
    Events events = new Events(shape, rows);
    return file(
        "paths-" + rows + "-" + shape,
        rows / 4,
        (out, row) -> {
          Event event = events.next();
          String who = "{\"age\":" + event.age() + ",\"geo\":{\"lat\":" + event.lat() + "}}";
          out.writeNumberField("lat", event.lat());
          out.writeFieldName("who");
          out.writeRawValue(who);
          out.writeStringField("body", who);
        });
  }

  /** Rows like the main table's, from which literals are chosen. */
  public List<Event> sample() {
    int count = 200_000;
    return Stream.generate(new Events(shape, count)::next).limit(count).toList();
  }

  private void write(JsonGenerator out, SplittableRandom nulls, Object... fields)
      throws IOException {
    for (int i = 0; i < fields.length; i += 2) {
      out.writeObjectField(
          (String) fields[i], nulls.nextInt(100) < nullPercent ? null : fields[i + 1]);
    }
  }

  static Path file(String name, int rows, RowWriter writer) {
    Path file = folder().resolve(name + ".jsonl");
    if (Files.exists(file)) {
      return file;
    }
    JsonFactory factory =
        JsonFactory.builder().enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER).build();
    try {
      Path partial = Files.createTempFile(Files.createDirectories(folder()), name, ".partial");
      try (JsonGenerator out =
          factory.setRootValueSeparator(null).createGenerator(Files.newOutputStream(partial))) {
        for (int row = 0; row < rows; row++) {
          out.writeStartObject();
          writer.write(out, row);
          out.writeEndObject();
          out.writeRaw('\n');
        }
      }
      return Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
