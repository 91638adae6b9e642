package dev.tertium.storage.internal.load;

import dev.tertium.storage.SqlException;
import dev.tertium.storage.internal.SqlStates;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HexFormat;
import java.util.regex.Pattern;
import java.util.zip.ZipException;

/**
 * Bytes to load.
 *
 * @param size how many there are, or -1 if that is not known
 */
public record Input(String name, long size, Opener opener) {
  /** Opens a stream that the loader closes. */
  @FunctionalInterface
  public interface Opener {
    InputStream open() throws IOException;
  }

  public static Input of(Path file) {
    String name = file.toString();
    try {
      BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
      if (attributes.isDirectory()) {
        throw new SqlException(
                SqlStates.IO_ERROR, "this is a folder: name a file in it, or a glob such as *.json")
            .inFile(name, 0, 0);
      }
      long size = attributes.isRegularFile() ? attributes.size() : -1;
      return new Input(name, size, () -> Files.newInputStream(file));
    } catch (IOException e) {
      throw failure(name, e);
    }
  }

  /** A stream that stays open for its owner. */
  public static Input of(InputStream stream, String name) {
    return new Input(
        name,
        -1,
        () ->
            new FilterInputStream(stream) {
              @Override
              public void close() {}
            });
  }

  /** JSON text as UTF-8, with escapes for the lone surrogates that UTF-8 lacks. */
  public static InputStream bytesOf(String text) {
    String whole = text;
    if (text.chars().anyMatch(c -> Character.isSurrogate((char) c))) {
      whole =
          Pattern.compile("\\p{Cs}")
              .matcher(text)
              .replaceAll(lone -> "\\\\u" + HexFormat.of().toHexDigits(lone.group().charAt(0)));
    }
    return new ByteArrayInputStream(whole.getBytes(StandardCharsets.UTF_8));
  }

  static SqlException failure(String name, IOException cause) {
    if (cause instanceof Load.Stop stop) {
      return stop.failure;
    }
    if (cause instanceof NoSuchFileException) {
      return new SqlException(SqlStates.UNDEFINED_FILE, "the file does not exist", cause)
          .inFile(name, 0, 0);
    }
    if (cause instanceof AccessDeniedException) {
      return new SqlException(SqlStates.INSUFFICIENT_PRIVILEGE, "permission denied", cause)
          .inFile(name, 0, 0);
    }
    String reason =
        cause instanceof ZipException || cause instanceof EOFException
            ? "the gzip data is damaged or cut short"
            : "could not read the file: " + cause.getMessage();
    return new SqlException(SqlStates.IO_ERROR, reason, cause).inFile(name, 0, 0);
  }
}
