package dev.tertium.engine.differential;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;

/** A small table of edge values, as text or null. */
final class Rows {
  static final int COUNT = 12;
  static final int COPIES = 3;

  private final Map<Term.Cell, List<String>> columns = new LinkedHashMap<>();

  /** The first column of each domain has no NULL, and the others have more and more. */
  Rows(Random random) {
    for (Domain domain : Domain.values()) {
      List<String> pool = domain.edgeValues();
      for (int copy = 0; copy < COPIES; copy++) {
        List<String> values = new ArrayList<>();
        for (int row = 0; row < COUNT; row++) {
          values.add(random.nextInt(8) < copy ? null : pool.get(random.nextInt(pool.size())));
        }
        columns.put(new Term.Cell(domain, copy), values);
      }
    }
  }

  Set<Term.Cell> cells() {
    return columns.keySet();
  }

  String value(Term.Cell cell, int row) {
    return columns.get(cell).get(row);
  }
}
