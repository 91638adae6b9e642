package dev.tertium.engine.internal.aggregate;

import dev.tertium.engine.internal.pipeline.Memory;
import dev.tertium.engine.internal.pipeline.Selection;
import dev.tertium.storage.Limit;
import dev.tertium.storage.Limits;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.vector.Vector;
import org.jspecify.annotations.Nullable;

/** STRING_AGG. Each value but a group's first follows its own separator. */
final class StringJoin extends Accumulator {
  private static final int BUILDER_BYTES = 64;

  /** Two bytes a character, in an array that doubles. */
  private static final int BYTES_PER_CHAR = 4;

  private final Limits limits;
  private final Memory memory;

  /** The text of each group, and the length of its first separator, which a merge may need. */
  private @Nullable StringBuilder[] texts = {};

  private int[] leads = {};

  StringJoin(Limits limits, Memory memory) {
    this.limits = limits;
    this.memory = memory;
  }

  @Override
  void grow(int groups) {
    texts = memory.grow(texts, groups + 1L);
    leads = memory.grow(leads, groups + 1L);
  }

  @Override
  void add(int[] groups, int rows, Vector[] values) {
    for (int row = 0; row < rows; row++) {
      if (groups[row] != 0) {
        String separator = values[1].isValid(row) ? (String) values[1].objectAt(row) : "";
        append(groups[row], separator + values[0].objectAt(row), separator.length());
      }
    }
  }

  private void append(int group, CharSequence more, int lead) {
    StringBuilder text = texts[group];
    memory.reserve((long) BYTES_PER_CHAR * more.length() + (text == null ? BUILDER_BYTES : 0));
    if (text == null) {
      text = new StringBuilder();
      texts[group] = text;
      leads[group] = lead;
    }
    limits.check(Limit.STRING_SIZE, (long) text.length() + more.length() - leads[group]);
    text.append(more);
  }

  @Override
  void merge(Accumulator later, int[] groups) {
    StringJoin other = (StringJoin) later;
    for (int group = 1; group < groups.length; group++) {
      StringBuilder text = other.texts[group];
      if (text != null) {
        append(groups[group], text, other.leads[group]);
      }
    }
  }

  @Override
  Vector results(int first, Selection groups) {
    return build(
        SqlType.VARCHAR,
        first,
        groups,
        group -> {
          StringBuilder text = texts[group];
          return text == null ? null : text.substring(leads[group]);
        });
  }
}
