package dev.tertium.bench.report;

import java.util.Map;

/** Draws mean ratios as bars on a logarithmic scale, in SVG. */
final class Chart {
  private static final String[] COLOURS = {"#2b6cb0", "#dd8b20", "#38a169"};
  private static final int BAR = 14;
  private static final int ONE = 290;
  private static final int DECADE = 130;

  private Chart() {}

  static String draw(Map<String, Map<String, Double>> means) {
    StringBuilder body = new StringBuilder();
    int y = 36;
    for (Map.Entry<String, Map<String, Double>> group : means.entrySet()) {
      body.append(text(10, y + BAR - 3, group.getKey()));
      int colour = 0;
      for (Map.Entry<String, Double> mean : group.getValue().entrySet()) {
        int length = (int) (Math.log10(mean.getValue()) * DECADE);
        body.append(
            rectangle(
                ONE + Math.min(length, 0),
                y,
                Math.abs(length),
                BAR - 2,
                COLOURS[colour++ % COLOURS.length]));
        String label = Report.number(mean.getValue()) + "x, Java " + mean.getKey();
        body.append(text(ONE + Math.max(length, 0) + 6, y + BAR - 3, label));
        y += BAR;
      }
      y += BAR / 2;
    }
    return "<svg xmlns='http://www.w3.org/2000/svg' width='860' height='"
        + y
        + "' font-family='sans-serif' font-size='12'>\n"
        + rectangle(0, 0, 860, y, "#fff")
        + text(
            10,
            18,
            "Times as fast as DuckDB, or as H2 where named (geometric means, logarithmic scale from 1x)")
        + rectangle(ONE, 30, 1, y - 30, "#444")
        + body
        + "</svg>\n";
  }

  private static String text(int x, int y, String words) {
    return "<text x='" + x + "' y='" + y + "'>" + words + "</text>\n";
  }

  private static String rectangle(int x, int y, int width, int height, String fill) {
    return "<rect x='"
        + x
        + "' y='"
        + y
        + "' width='"
        + width
        + "' height='"
        + height
        + "' fill='"
        + fill
        + "'/>\n";
  }
}
