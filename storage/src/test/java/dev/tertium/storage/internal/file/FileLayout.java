package dev.tertium.storage.internal.file;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.zip.CRC32C;

/** Finds its way through a sound file by docs/format.md alone, to forge files from it. */
final class FileLayout {
  private static final int HEADER = 32;

  private record Signed(int offset, int length, int checksumAt) {}

  private final ByteBuffer in;
  private final int directory;
  private final List<Signed> blocks = new ArrayList<>();
  private final Set<Integer> encodings = new TreeSet<>();
  private final int sections;
  private int nextBlock = HEADER;

  FileLayout(byte[] file) {
    in = ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN);
    directory = (int) in.getLong(12);
    in.position(directory);
    list(this::field);
    int columns = list(this::count);
    list(this::part);
    list(
        () -> {
          repeat(1 + columns, this::count);
          repeat(count(), this::count);
        });
    sections = in.position();
    list(
        () -> {
          text();
          count();
          block();
        });
    assertThat(in.hasRemaining()).isFalse();
    assertThat(nextBlock).isEqualTo(directory);
  }

  Set<Integer> encodings() {
    return encodings;
  }

  /** Makes the checksums of a changed copy of the file right again. */
  byte[] sign(byte[] file) {
    ByteBuffer out = ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN);
    blocks.forEach(
        block -> out.putInt(block.checksumAt(), checksum(file, block.offset(), block.length())));
    return signHeader(file, directory);
  }

  /** The file, which has no section, with one of three bytes. */
  byte[] withSection(boolean required) {
    byte[] content = {1, 2, 3};
    ByteBuffer out = ByteBuffer.allocate(sections + 12).order(ByteOrder.LITTLE_ENDIAN);
    out.put(in.slice(0, directory)).put(content).put(in.slice(directory, sections - directory));
    out.put(new byte[] {1, 1, 'x', (byte) (required ? 1 : 0), 3}).putInt(checksum(content, 0, 3));
    return signHeader(out.array(), directory + content.length);
  }

  static byte[] signHeader(byte[] file, int directory) {
    ByteBuffer out = ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN);
    out.putLong(12, directory).putInt(20, file.length - directory);
    out.putInt(24, checksum(file, directory, file.length - directory))
        .putInt(28, checksum(file, 0, 28));
    return file;
  }

  private static int checksum(byte[] bytes, int from, int length) {
    CRC32C crc = new CRC32C();
    crc.update(bytes, from, length);
    return (int) crc.getValue();
  }

  private void field() {
    text();
    type();
    count();
    list(this::count);
  }

  private void part() {
    int encoding = count();
    encodings.add(encoding);
    type();
    count();
    switch (encoding) {
      case 0 -> {}
      case 1 -> count();
      case 9 -> {
        list(this::count);
        repeat(2 + 2 * list(this::text), this::count);
      }
      case 10 -> repeat(2, this::count);
      default -> {
        count();
        block();
        repeat(encoding == 8 ? 1 : 0, this::count);
      }
    }
  }

  private void block() {
    int length = count();
    blocks.add(new Signed(nextBlock, length, in.position()));
    nextBlock += length;
    in.getInt();
  }

  private void type() {
    repeat(count() == 5 ? 2 : 0, this::count);
  }

  private void text() {
    repeat(count(), in::get);
  }

  private int list(Runnable item) {
    int size = count();
    repeat(size, item);
    return size;
  }

  private static void repeat(int times, Runnable step) {
    for (int i = 0; i < times; i++) {
      step.run();
    }
  }

  private int count() {
    byte next = in.get();
    return next >= 0 ? next : (next & 0x7F) | (count() << 7);
  }
}
