package dev.tertium.runtime.internal.text;

import dev.tertium.runtime.internal.function.Failures;

/**
 * The flags of a regular expression, under PostgreSQL's letters.
 *
 * @param stopsAtNewline whether {@code .} and {@code [^a]} leave out a newline
 * @param anchorsAtNewline whether {@code ^} and {@code $} match beside a newline
 * @param expanded whether white space and comments in the pattern are ignored
 */
record RegexOptions(
    boolean ignoresCase,
    boolean stopsAtNewline,
    boolean anchorsAtNewline,
    boolean literal,
    boolean expanded) {
  static final RegexOptions NONE = new RegexOptions(false, false, false, false, false);

  /** Applies the flags in order, and raises {@code state} for an unknown one. */
  RegexOptions with(String flags, String state) {
    boolean folds = ignoresCase;
    boolean stops = stopsAtNewline;
    boolean anchors = anchorsAtNewline;
    boolean quoted = literal;
    boolean spaced = expanded;
    for (int i = 0; i < flags.length(); i++) {
      char flag = flags.charAt(i);
      switch (flag) {
        case 'i', 'c' -> folds = flag == 'i';
        case 'x', 't' -> spaced = flag == 'x';
        case 'q' -> quoted = true;
        case 'n', 'm', 'p', 'w', 's' -> {
          stops = flag != 'w' && flag != 's';
          anchors = flag != 'p' && flag != 's';
        }
        case 'b', 'e' ->
            throw Failures.unsupported(
                "the regular expression option " + flag + " is not supported");
        default ->
            throw Failures.ofText(
                state,
                "invalid regular expression option",
                Character.toString(flags.codePointAt(i)));
      }
    }
    return new RegexOptions(folds, stops, anchors, quoted, spaced);
  }
}
