package dev.tertium.cli;

import dev.tertium.storage.Limit;
import dev.tertium.storage.Limits;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.internal.SqlStates;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;

/** Reads SQL text: UTF-8, or UTF-16 with a byte-order mark. */
final class ScriptFile {
  private static final int MOST_BYTES_A_CHARACTER = 3;

  private ScriptFile() {}

  static String read(String file, Limits limits, Console console) {
    String name = file.equals("-") ? "standard input" : file;
    try (InputStream in =
        file.equals("-") ? console.takeInput() : Files.newInputStream(InputOptions.path(file))) {
      long characters = Math.min(limits.get(Limit.SQL_LENGTH), Integer.MAX_VALUE / 4);
      byte[] bytes = in.readNBytes((int) (characters + 1) * MOST_BYTES_A_CHARACTER);
      limits.check(Limit.SQL_LENGTH, bytes.length / MOST_BYTES_A_CHARACTER);
      return decode(bytes, name);
    } catch (NoSuchFileException e) {
      throw new SqlException(SqlStates.UNDEFINED_FILE, "no such file", e).inFile(name, 0, 0);
    } catch (IOException e) {
      String cause = e instanceof AccessDeniedException ? "permission denied" : e.getMessage();
      throw new SqlException(SqlStates.IO_ERROR, "cannot read the SQL: " + cause, e)
          .inFile(name, 0, 0);
    }
  }

  private static String decode(byte[] bytes, String name) {
    int mark = bytes.length < 2 ? 0 : ByteBuffer.wrap(bytes).getChar();
    Charset charset =
        mark == 0xFEFF || mark == 0xFFFE ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8;
    CharBuffer text = CharBuffer.allocate(bytes.length);
    boolean failed = charset.newDecoder().decode(ByteBuffer.wrap(bytes), text, true).isError();
    String decoded = text.flip().toString();
    if (failed) {
      throw new SqlException(
              SqlStates.CHARACTER_NOT_IN_REPERTOIRE,
              "the SQL is not valid " + charset + ": save it as UTF-8")
          .inFile(name, (decoded + "?").lines().count(), 0);
    }
    return decoded.startsWith("\uFEFF") ? decoded.substring(1) : decoded;
  }
}
