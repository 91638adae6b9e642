package dev.tertium.engine.differential;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Draws typed expressions. */
final class TermGenerator {
  private final Random random;
  private final Map<Domain, List<List<Form>>> families = new EnumMap<>(Domain.class);
  private final List<Term> drawn = new ArrayList<>();

  TermGenerator(List<Form> forms, Random random) {
    this.random = random;
    for (Domain type : Domain.TYPES) {
      // A difference in the last bit would grow in whatever took an approximate result further.
      Map<String, List<Form>> byFamily =
          forms.stream()
              .filter(form -> form.result() == type && form.rule() != Form.Rule.APPROXIMATE)
              .collect(Collectors.groupingBy(Form::family, TreeMap::new, Collectors.toList()));
      families.put(type, List.copyOf(byFamily.values()));
    }
  }

  /** An expression with this form at its root. At depth 0 its operands are all columns. */
  Term.Applied generate(Form root, int depth) {
    drawn.clear();
    if (depth == 0) {
      return new Term.Applied(root, root.operands().stream().map(this::cell).toList());
    }
    return apply(root, depth - 1);
  }

  private Term.Applied apply(Form form, int depth) {
    return new Term.Applied(
        form, form.operands().stream().map(domain -> operand(domain, depth)).toList());
  }

  private Term operand(Domain domain, int depth) {
    // Repeats are what the simplifier merges and shares.
    List<Term> earlier = drawn.stream().filter(term -> term.domain() == domain).toList();
    if (!earlier.isEmpty() && random.nextInt(6) == 0) {
      return pick(earlier);
    }
    boolean nested = depth > 0 && families.containsKey(domain) && random.nextInt(3) > 0;
    Term term = nested ? apply(pick(pick(families.get(domain))), depth - 1) : leaf(domain);
    drawn.add(term);
    return term;
  }

  private Term leaf(Domain wanted) {
    Domain domain =
        switch (wanted) {
          case DECIMAL -> pick(List.of(Domain.DECIMAL, Domain.MONEY, Domain.FINE));
          case INTEGER -> pick(List.of(Domain.INTEGER, Domain.SMALL));
          default -> wanted;
        };
    if (random.nextInt(3) > 0) {
      return cell(domain);
    }
    return new Term.Constant(domain, random.nextInt(12) == 0 ? null : pick(domain.edgeValues()));
  }

  private Term cell(Domain domain) {
    return new Term.Cell(domain, random.nextInt(Rows.COPIES));
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
