package dev.tertium.cli.output;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Writes aligned columns for people to read. No value is ever cut short. */
public final class TableWriter implements RowWriter {
  /** The widths come from this many rows. Later rows are written as they arrive. */
  private static final int MEASURED_ROWS = 10_000;

  private static final int WIDEST_PADDING = 100;

  private record Cell(String text, boolean number) {
    static Cell of(@Nullable Object value) {
      if (value == null) {
        return new Cell("NULL", false);
      }
      return new Cell(
          value.equals("NULL") ? "\"NULL\"" : ControlCharacters.escape(ValueText.plain(value)),
          value instanceof Number);
    }

    int width() {
      int width = 0;
      for (int i = 0; i < text.length(); i += Character.charCount(text.codePointAt(i))) {
        width += terminalColumns(text.codePointAt(i));
      }
      return width;
    }
  }

  private final Writer out;
  private final int[] widths;
  private final boolean[] rightAligned;
  private final List<List<Cell>> waiting = new ArrayList<>();
  private long rows;

  public TableWriter(List<String> names, Writer out) {
    this.out = out;
    this.widths = new int[names.size()];
    this.rightAligned = new boolean[names.size()];
    hold(names.stream().map(Cell::of).toList());
  }

  public static String rowCount(long rows) {
    return rows + (rows == 1 ? " row" : " rows");
  }

  @Override
  public void row(List<@Nullable Object> values) throws IOException {
    List<Cell> cells = values.stream().map(Cell::of).toList();
    if (++rows <= MEASURED_ROWS) {
      hold(cells);
    } else if (widths.length > 0) {
      release();
      line(cells);
    }
  }

  @Override
  public void finish() throws IOException {
    release();
    out.write("(" + rowCount(rows) + ")\n");
  }

  private void hold(List<Cell> cells) {
    waiting.add(cells);
    for (int i = 0; i < widths.length; i++) {
      widths[i] = Math.max(widths[i], Math.min(cells.get(i).width(), WIDEST_PADDING));
      rightAligned[i] |= cells.get(i).number();
    }
  }

  private void release() throws IOException {
    for (int row = 0; widths.length > 0 && row < waiting.size(); row++) {
      line(waiting.get(row));
      if (row == 0) {
        out.write(IntStream.of(widths).mapToObj("-"::repeat).collect(Collectors.joining("-+-")));
        out.write('\n');
      }
    }
    waiting.clear();
  }

  private void line(List<Cell> cells) throws IOException {
    for (int i = 0; i < widths.length; i++) {
      Cell cell = cells.get(i);
      String padding = " ".repeat(Math.max(0, widths[i] - cell.width()));
      out.write(i == 0 ? "" : " | ");
      out.write(rightAligned[i] ? padding : "");
      out.write(cell.text());
      out.write(rightAligned[i] || i == widths.length - 1 ? "" : padding);
    }
    out.write('\n');
  }

  /** None for a combining mark, and two for East Asian text and emoji. */
  private static int terminalColumns(int c) {
    if (c < 0x300) {
      return 1;
    }
    int type = Character.getType(c);
    if (type == Character.NON_SPACING_MARK || type == Character.FORMAT) {
      return 0;
    }
    boolean wide =
        Character.isIdeographic(c)
            || (c >= 0x3000 && c <= 0x33FF)
            || (c >= 0xAC00 && c <= 0xD7A3)
            || (c >= 0xFF01 && c <= 0xFF60)
            || (c >= 0x1F300 && c <= 0x1FAFF);
    return wide ? 2 : 1;
  }
}
