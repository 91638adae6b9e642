package dev.tertium.compiler.internal.parse;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Keywords that go to JSqlParser as they are, and the kind of thing that comes after them. Only in
 * a phrase is a word a keyword, which leaves every unreserved word free to be a name.
 */
record Phrase(List<String> words, String text, Next next) {
  enum Next {
    KEYWORD,
    /** A keyword, or the alias of what came before. */
    ALIAS,
    EXPRESSION,
    OUTPUT,
    RELATION,
    LABEL,
    QUERY,
    /** A name with the bracket after it, if there is one. */
    NAME,
    /** The same, where a query may follow. */
    TARGET,
    ASSIGNMENT,
    BRACKET,
    /** The phrase starts something that is not supported. */
    NOTHING
  }

  /** The phrases of one context. The longest one that matches is taken. */
  static final class Vocabulary {
    private final Map<String, List<Phrase>> byFirstWord = new HashMap<>();

    /** Adds phrases. Words in square brackets may be left out, and {@code _} joins several. */
    Vocabulary with(Next next, String... patterns) {
      for (String pattern : patterns) {
        expand(List.of(), List.of(pattern.split(" ", -1)), next);
      }
      return this;
    }

    private void expand(List<String> words, List<String> rest, Next next) {
      if (rest.isEmpty()) {
        String text = String.join(" ", words).toUpperCase(Locale.ROOT);
        byFirstWord
            .computeIfAbsent(words.get(0), word -> new ArrayList<>())
            .add(new Phrase(words, text, next));
        return;
      }
      String part = rest.get(0);
      if (part.startsWith("[")) {
        expand(words, rest.subList(1, rest.size()), next);
        part = part.substring(1, part.length() - 1);
      }
      List<String> longer = new ArrayList<>(words);
      Collections.addAll(longer, part.split("_", -1));
      expand(longer, rest.subList(1, rest.size()), next);
    }

    /** Steps over the phrase that comes next, if one does. */
    @Nullable Phrase accept(Cursor in) {
      Phrase best = null;
      for (Phrase phrase : byFirstWord.getOrDefault(in.key(), List.of())) {
        if ((best == null || phrase.words.size() > best.words.size()) && phrase.isAt(in)) {
          best = phrase;
        }
      }
      if (best != null && best.next == Next.NOTHING) {
        throw in.unsupported(best.text);
      }
      for (int i = 0; best != null && i < best.words.size(); i++) {
        in.next();
      }
      return best;
    }
  }

  private boolean isAt(Cursor in) {
    for (int i = 1; i < words.size(); i++) {
      if (!in.key(i).equals(words.get(i))) {
        return false;
      }
    }
    return true;
  }
}
