package dev.tertium.compiler.internal.bind;

import dev.tertium.storage.SqlException;
import dev.tertium.storage.internal.SqlStates;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * The rule by which a name in SQL finds a column, table or key. A quoted name matches exactly. An
 * unquoted name matches exactly if it can, and else whatever differs only in letter case.
 */
public final class Names {
  private static final int LONGEST_SUGGESTED = 128;

  private Names() {}

  /** The indexes of the candidates that the name matches best. Several are an ambiguity. */
  public static <T> List<Integer> matches(
      String name, boolean quoted, List<T> candidates, Function<T, String> nameOf) {
    List<Integer> exact = new ArrayList<>(1);
    List<Integer> loose = new ArrayList<>(0);
    for (int i = 0; i < candidates.size(); i++) {
      String candidate = nameOf.apply(candidates.get(i));
      if (candidate.equals(name)) {
        exact.add(i);
      } else if (!quoted && candidate.equalsIgnoreCase(name)) {
        loose.add(i);
      }
    }
    return exact.isEmpty() ? loose : exact;
  }

  /**
   * The index of the one candidate that the name matches, or -1. Several are an error that lists
   * them.
   *
   * @param kind what is looked for, such as "column" or "table"
   */
  public static <T> int find(
      String kind, String name, boolean quoted, List<T> candidates, Function<T, String> nameOf) {
    List<Integer> found = matches(name, quoted, candidates, nameOf);
    if (found.size() > 1) {
      throw ambiguous(kind, name, found.stream().map(candidates::get).map(nameOf).toList());
    }
    return found.isEmpty() ? -1 : found.get(0);
  }

  public static SqlException ambiguous(String kind, String name, List<String> matches) {
    String listed = matches.stream().map(Names::quote).collect(Collectors.joining(" and "));
    return new SqlException(
        SqlStates.AMBIGUOUS_COLUMN,
        kind + " " + quote(name) + " is ambiguous: it matches " + listed);
  }

  /** The error for a name that matches nothing, with the nearest candidate as a suggestion. */
  public static SqlException unknown(
      String sqlState, String kind, String name, Collection<String> candidates) {
    return new SqlException(
        sqlState, kind + " " + quote(name) + " does not exist" + suggestion(name, candidates));
  }

  /** Text to append to an error: the nearest candidate, or nothing if none is near. */
  public static String suggestion(String name, Collection<String> candidates) {
    if (name.length() > LONGEST_SUGGESTED) {
      return "";
    }
    String wanted = name.toLowerCase(Locale.ROOT);
    String nearest = null;
    int least = name.length() / 2 + 1;
    for (String candidate : candidates) {
      if (Math.abs(candidate.length() - name.length()) < least) {
        int distance = distance(wanted, candidate.toLowerCase(Locale.ROOT));
        if (distance < least) {
          least = distance;
          nearest = candidate;
        }
      }
    }
    return nearest == null ? "" : "; did you mean " + quote(nearest) + "?";
  }

  public static String quote(String name) {
    return '"' + name.replace("\"", "\"\"") + '"';
  }

  /** The fewest insertions, deletions, replacements and swaps of neighbours between two names. */
  private static int distance(String left, String right) {
    int[][] cost = new int[left.length() + 1][right.length() + 1];
    for (int i = 0; i <= left.length(); i++) {
      for (int j = 0; j <= right.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int replace = cost[i - 1][j - 1] + (left.charAt(i - 1) == right.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(replace, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && left.charAt(i - 1) == right.charAt(j - 2)
            && left.charAt(i - 2) == right.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[left.length()][right.length()];
  }
}
