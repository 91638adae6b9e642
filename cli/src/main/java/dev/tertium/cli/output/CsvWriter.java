package dev.tertium.cli.output;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes CSV with a header, in which NULL is an empty field and the empty string is {@code ""}. */
public final class CsvWriter implements RowWriter {
  private static final String STARTS_FORMULA = "=+-@\uFF1D\uFF0B\uFF0D\uFF20";

  /** Some spreadsheets split at semicolons or tabs, which would start a cell inside a value. */
  private static final String NEEDS_QUOTES = ",\"\r\n;\t";

  private final List<String> names;
  private final boolean guardFormulas;
  private final boolean escapeControls;
  private final Writer out;
  private boolean started;

  public CsvWriter(List<String> names, boolean guardFormulas, boolean escapeControls, Writer out) {
    this.names = names;
    this.guardFormulas = guardFormulas;
    this.escapeControls = escapeControls;
    this.out = out;
  }

  @Override
  public void row(List<@Nullable Object> values) throws IOException {
    start();
    line(values);
  }

  @Override
  public void finish() throws IOException {
    start();
  }

  private void start() throws IOException {
    if (!started) {
      started = true;
      line(names);
    }
  }

  private void line(List<? extends @Nullable Object> values) throws IOException {
    for (int i = 0; i < values.size(); i++) {
      Object value = values.get(i);
      out.write(i == 0 ? "" : ",");
      out.write(value == null ? "" : field(value));
    }
    out.write('\n');
  }

  private String field(Object value) {
    String text = ValueText.plain(value);
    if (guardFormulas && value instanceof String && isFormula(text)) {
      text = "'" + text;
    }
    if (escapeControls) {
      text = ControlCharacters.escapeInLines(text);
    }
    return needsQuotes(text) ? '"' + text.replace("\"", "\"\"") + '"' : text;
  }

  private static boolean isFormula(String text) {
    String visible = text.trim();
    return text.startsWith("\t")
        || text.startsWith("\r")
        || (!visible.isEmpty() && STARTS_FORMULA.indexOf(visible.charAt(0)) >= 0);
  }

  private static boolean needsQuotes(String text) {
    for (int i = 0; i < NEEDS_QUOTES.length(); i++) {
      if (text.indexOf(NEEDS_QUOTES.charAt(i)) >= 0) {
        return true;
      }
    }
    return text.isEmpty() || text.startsWith(" ") || text.endsWith(" ");
  }
}
