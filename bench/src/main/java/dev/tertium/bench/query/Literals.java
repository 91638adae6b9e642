package dev.tertium.bench.query;

import dev.tertium.bench.data.Event;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;

/** Chooses literals that give a wanted selectivity among the rows of a sample. */
final class Literals {
  private final List<Event> sample;
  private final IdentityHashMap<ToDoubleFunction<Event>, double[]> sorted = new IdentityHashMap<>();

  Literals(List<Event> sample) {
    this.sample = sample;
  }

  /** The value that {@code share} of the rows lie below. */
  double quantile(ToDoubleFunction<Event> column, double share) {
    double[] values =
        sorted.computeIfAbsent(column, key -> sample.stream().mapToDouble(key).sorted().toArray());
    return values[(int) Math.min(values.length - 1, share * values.length)];
  }

  /** Some {@code count} values that together make up about {@code share} of the rows. */
  String list(ToLongFunction<Event> column, int count, double share, int variant) {
    Map<Long, Long> frequencies =
        sample.stream()
            .collect(
                Collectors.groupingBy(column::applyAsLong, TreeMap::new, Collectors.counting()));
    List<Map.Entry<Long, Long>> common = new ArrayList<>(frequencies.entrySet());
    common.sort(Map.Entry.<Long, Long>comparingByValue().reversed());
    Set<Long> chosen = new LinkedHashSet<>();
    double left = share * sample.size();
    for (Map.Entry<Long, Long> value : common) {
      if (chosen.size() < count && value.getValue() <= left) {
        chosen.add(value.getKey());
        left -= value.getValue();
      }
    }
    long largest = Collections.max(frequencies.keySet());
    SplittableRandom random = new SplittableRandom(variant);
    while (chosen.size() < count) {
      long value = random.nextLong(largest + 2L * count);
      if (!frequencies.containsKey(value)) {
        chosen.add(value);
      }
    }
    List<Long> shuffled = new ArrayList<>(chosen);
    Collections.shuffle(shuffled, new Random(variant));
    return shuffled.stream().map(String::valueOf).collect(Collectors.joining(", "));
  }

  /** The texts of up to five characters that the nearest to {@code share} of the rows contain. */
  List<String> substrings(Function<Event, String> column, double share) {
    Map<String, Integer> rows = new TreeMap<>();
    int counted = 5000;
    for (Event event : sample.subList(0, counted)) {
      String text = column.apply(event);
      Set<String> parts = new HashSet<>();
      for (int from = 0; from < text.length(); from++) {
        for (int to = from + 2; to <= Math.min(text.length(), from + 5); to++) {
          parts.add(text.substring(from, to));
        }
      }
      parts.forEach(part -> rows.merge(part, 1, Integer::sum));
    }
    Comparator<Map.Entry<String, Integer>> nearest =
        Comparator.comparingDouble(entry -> Math.abs(entry.getValue() - share * counted));
    return rows.entrySet().stream().sorted(nearest).limit(4).map(Map.Entry::getKey).toList();
  }

  /** The values that the nearest to {@code share} of the rows have, nearest first. */
  List<String> values(Function<Event, String> column, double share) {
    Map<String, Long> rows =
        sample.stream().collect(Collectors.groupingBy(column, TreeMap::new, Collectors.counting()));
    Comparator<Map.Entry<String, Long>> nearest =
        Comparator.comparingDouble(entry -> Math.abs(entry.getValue() - share * sample.size()));
    return rows.entrySet().stream()
        .sorted(nearest)
        .limit(Query.VARIANTS)
        .map(Map.Entry::getKey)
        .toList();
  }
}
