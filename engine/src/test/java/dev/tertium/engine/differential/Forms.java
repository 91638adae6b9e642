package dev.tertium.engine.differential;

import dev.tertium.engine.differential.Form.Rule;
import dev.tertium.runtime.internal.function.FunctionRegistry;
import dev.tertium.runtime.internal.function.ScalarFunction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Every form that both systems have: one for each registered function, and one for each syntax. */
final class Forms {
  /**
   * A rule, a result and a template, then PostgreSQL's where it differs. T is each type in turn. M
   * and N are each pair of number types, and W is the wider of them.
   */
  private static final String SYNTAX =
      """
      CONNECTIVE BOOLEAN {BOOLEAN} AND {BOOLEAN}
      CONNECTIVE BOOLEAN {BOOLEAN} OR {BOOLEAN}
      CONNECTIVE BOOLEAN {BOOLEAN} AND {BOOLEAN} OR NOT {BOOLEAN}
      CONNECTIVE BOOLEAN IMPLIES({BOOLEAN}, {BOOLEAN}) => NOT {BOOLEAN} OR {BOOLEAN}
      STRICT BOOLEAN NOT {BOOLEAN}
      STRICT BOOLEAN {BOOLEAN} XOR {BOOLEAN} => {BOOLEAN} <> {BOOLEAN}
      EAGER BOOLEAN {BOOLEAN} IS <TRUE,FALSE,UNKNOWN,NOT TRUE,NOT FALSE,NOT UNKNOWN>
      EAGER BOOLEAN {T} IS <NULL,NOT NULL>
      EAGER BOOLEAN {T} IS <DISTINCT,NOT DISTINCT> FROM {T}
      EAGER BOOLEAN {M} <=> {N} => {M} IS NOT DISTINCT FROM {N}
      STRICT BOOLEAN {T} OPERATOR {T}
      STRICT BOOLEAN {M} OPERATOR {N}
      STRICT BOOLEAN {DATE} OPERATOR {TIMESTAMP}
      STRICT BOOLEAN {DATE} OPERATOR '2024-01-31'
      STRICT BOOLEAN '2' OPERATOR {M}
      COMPARISONS BOOLEAN {T} <BETWEEN,NOT BETWEEN,BETWEEN SYMMETRIC,NOT BETWEEN SYMMETRIC> {T} AND {T}
      COMPARISONS BOOLEAN {M} BETWEEN {N} AND {N}
      COMPARISONS BOOLEAN {T} <IN,NOT IN> ({T}, {T}, {T})
      COMPARISONS BOOLEAN {M} <IN,NOT IN> (1, 2.5, -1, 10, 2147483648)
      COMPARISONS BOOLEAN {M} <IN,NOT IN> (0, 3, NULL)
      COMPARISONS BOOLEAN {VARCHAR} <IN,NOT IN> ('', 'a', 'abc', '🌲')
      COMPARISONS BOOLEAN {M} OPERATOR ANY (ARRAY[{M}, {M}])
      COMPARISONS BOOLEAN {VARCHAR} OPERATOR ALL (ARRAY[{VARCHAR}, {VARCHAR}])
      COMPARISONS BOOLEAN ({BOOLEAN}, {M}) OPERATOR ({BOOLEAN}, {M})
      COMPARISONS BOOLEAN ({BOOLEAN}, {SMALL}) <IN,NOT IN> (({BOOLEAN}, {SMALL}), ({BOOLEAN}, {SMALL}))
      LAZY T CASE WHEN {BOOLEAN} THEN {T} WHEN {BOOLEAN} THEN {T} END
      LAZY W CASE WHEN {BOOLEAN} THEN {M} ELSE {N} END
      LAZY T CASE {SMALL} WHEN 1 THEN {T} WHEN 2 THEN NULL ELSE {T} END
      LAZY T COALESCE({T}, {T}, {T})
      LAZY W COALESCE({M}, {N})
      LAZY T <IFNULL,NVL>({T}, {T}) => COALESCE({T}, {T})
      NULL_IF T NULLIF({T}, {T})
      EAGER T <GREATEST,LEAST>({T}, {T}, {T})
      EAGER W <GREATEST,LEAST>({M}, {N})
      EAGER INTEGER <num_nulls,num_nonnulls>({T}, {INTEGER})
      STRICT W {M} <+,-,*,/> {N}
      STRICT DECIMAL {MONEY} <+,-,*,/,%> {FINE}
      STRICT DECIMAL {MONEY} <+,-,*,/,%> {MONEY}
      STRICT DECIMAL {INTEGER} <+,-,*,/,%> {MONEY}
      STRICT BIGINT {INTEGER} <%,&,|> {BIGINT}
      STRICT DOUBLE <round,floor,sign,sqrt>({INTEGER})
      STRICT INTERVAL {INTERVAL} <*,/> {M}
      STRICT DECIMAL CAST({M} AS DECIMAL<(5),(9,2),(4,4),(18,6),(30,10)>)
      STRICT DECIMAL CAST({NUMBER_TEXT} AS DECIMAL(9,2))
      STRICT VARCHAR CAST(CAST({T} AS VARCHAR(3)) AS TEXT)
      STRICT T CAST(CAST({T} AS TEXT) AS TYPE)
      STRICT INTERVAL INTERVAL '14.5' <YEAR,MONTH,DAY,HOUR,MINUTE,SECOND,YEAR TO MONTH>
      STRICT INTERVAL INTERVAL '1 2:03:04.5' <DAY TO HOUR,DAY TO MINUTE,DAY TO SECOND>
      STRICT INTERVAL INTERVAL '2:03' <HOUR TO MINUTE,MINUTE TO SECOND>
      STRICT VARCHAR {VARCHAR} || {T}
      EAGER VARCHAR format({FORMAT}, {T}, {INTEGER})
      EAGER VARCHAR concat({T}, {VARCHAR})
      STRICT BOOLEAN {VARCHAR} <LIKE,NOT LIKE,ILIKE,NOT ILIKE> {LIKE}
      STRICT BOOLEAN {VARCHAR} <LIKE,ILIKE> {LIKE} ESCAPE {ESCAPE}
      STRICT BOOLEAN {VARCHAR} <!~,!~*> {REGEX}
      STRICT BOOLEAN {VARCHAR} <SIMILAR,NOT SIMILAR> TO {SIMILAR}
      STRICT BOOLEAN {VARCHAR} SIMILAR TO {SIMILAR} ESCAPE {ESCAPE}
      STRICT VARCHAR TRIM(<LEADING,TRAILING,BOTH> {VARCHAR} FROM {VARCHAR})
      STRICT VARCHAR TRIM({VARCHAR})
      STRICT VARCHAR SUBSTRING({VARCHAR} <FROM,FOR> {SMALL})
      STRICT VARCHAR SUBSTRING({VARCHAR} FROM {SMALL} FOR {SMALL})
      STRICT VARCHAR OVERLAY({VARCHAR} PLACING {VARCHAR} FROM {SMALL} FOR {SMALL})
      STRICT INTEGER POSITION({VARCHAR} IN {VARCHAR})
      STRICT DECIMAL EXTRACT(<YEAR,MONTH,DAY,DOW,WEEK,EPOCH> FROM {DATE})
      STRICT DECIMAL EXTRACT(<YEAR,QUARTER,HOUR,SECOND,MICROSECONDS,EPOCH> FROM {TIMESTAMP})
      STRICT DECIMAL EXTRACT(<HOUR,MINUTE,SECOND> FROM {TIME})
      STRICT VARCHAR to_char(CAST({MONEY} AS DOUBLE PRECISION), {NUMBER_PICTURE})
      STRICT VARCHAR to_char({TIME}, {SPAN_PICTURE})
      STRICT TIMESTAMP {NEAR_TIMESTAMP}::timestamptz AT TIME ZONE {ZONE}
      STRICT TIMESTAMP ({NEAR_TIMESTAMP}::timestamp AT TIME ZONE {ZONE})::timestamp
      STRICT INTERVAL make_interval(days=>{SMALL}, secs=>{SMALL})
      STRICT TIMESTAMP CAST({NEAR_TIMESTAMP} + {TIME} AS TIMESTAMP<(0),(1),(3)>)
      STRICT TIME CAST({TIME} AS TIME<(0),(5)>)
      EAGER BOOLEAN ({TIMESTAMP}, {TIMESTAMP}) OVERLAPS ({TIMESTAMP}, {TIMESTAMP})
      COMPARISONS BOOLEAN {VARCHAR} <LIKE,NOT LIKE,ILIKE,!~~*> <ANY,ALL> (ARRAY[{LIKE}, {LIKE}])
      COMPARISONS BOOLEAN {VARCHAR} <~,!~*> <ANY,ALL> (ARRAY['^a', 'c$'])
      COMPARISONS BOOLEAN {M} OPERATOR ANY (ARRAY['1', '2']::int[])
      EAGER BOOLEAN {VARCHAR} OPERATOR ANY (string_to_array({VARCHAR}, {VARCHAR}))
      STRICT BOOLEAN {VARCHAR} ^@ {VARCHAR}
      EAGER VARCHAR (string_to_array({VARCHAR}, {VARCHAR}))<[1],[2]>
      EAGER INTEGER cardinality(string_to_array({VARCHAR}, {VARCHAR}))
      EAGER INTEGER array_length(string_to_array({VARCHAR}, {VARCHAR}), 1)
      STRICT VARCHAR (regexp_match({VARCHAR}, {REGEX}))[1]
      STRICT DECIMAL @ {DECIMAL}
      STRICT DOUBLE |/ {M}
      STRICT DECIMAL EXTRACT(<YEAR,DAY,HOUR,EPOCH> FROM {INTERVAL})
      """;

  /** Operands that random values of their type would make invalid, or huge. */
  private static final Map<String, String> OPERANDS =
      table(
          """
          ~,~*,regexp_like: VARCHAR REGEX FLAGS
          regexp_count: VARCHAR REGEX SMALL FLAGS
          regexp_substr: VARCHAR REGEX SMALL SMALL FLAGS BIT
          regexp_instr: VARCHAR REGEX SMALL SMALL BIT FLAGS BIT
          regexp_replace: VARCHAR REGEX REPLACEMENT SMALL|FLAGS SMALL FLAGS
          substring: VARCHAR REGEX
          to_date,to_timestamp: PICTURED_TEXT READING_PICTURE
          format: FORMAT
          extract,date_part,date_trunc: FIELD
          repeat,lpad,rpad,round,trunc: VARCHAR SMALL
          make_date,make_time,make_timestamp: INTEGER SMALL SMALL SMALL SMALL
          """);

  /** Overloads that PostgreSQL lacks or limits. The syntax above and other tests cover them. */
  private static final List<String> OURS_ALONE =
      List.of(
          "%(DOUBLE",
          "mod(DOUBLE",
          "round(DOUBLE, ",
          "trunc(DOUBLE, ",
          "to_char(DOUBLE",
          "+(DATE, BIGINT",
          "+(BIGINT, DATE",
          "-(DATE, BIGINT");

  private static final Set<String> APPROXIMATE =
      Set.of(
          "cbrt", "exp", "ln", "log", "log10", "pow", "power", "sin", "cos", "tan", "cot", "asin",
          "acos", "atan", "atan2", "sinh", "cosh", "tanh");

  private static final java.util.regex.Pattern CHOICES =
      java.util.regex.Pattern.compile("<([^<>{}]*,[^<>{}]*)>");

  private Forms() {}

  static List<Form> all() {
    List<Form> forms = new ArrayList<>();
    SYNTAX.lines().forEach(line -> expand(line, line, forms));
    FunctionRegistry registry = FunctionRegistry.builtIn();
    for (String name : registry.names()) {
      registry.overloads(name).stream().filter(Forms::isShared).map(Forms::of).forEach(forms::add);
    }
    return forms;
  }

  /** The compiler's own helpers and LIKE are reached through the syntax, and JSON has own tests. */
  private static boolean isShared(ScalarFunction function) {
    String signature = function.toString();
    return function.rules().deterministic()
        && !signature.matches("(?i)(\\$(?!cast)|i?like).*|.*(json|variant|unknown).*")
        && OURS_ALONE.stream().noneMatch(signature::startsWith);
  }

  private static Form of(ScalarFunction function) {
    String name = function.name();
    Domain result = Domain.of(function.result());
    List<String> slots = new ArrayList<>();
    for (int i = 0; i < function.parameters().size(); i++) {
      slots.add("{" + operand(function, i) + "}");
    }
    if (function.variadic()) {
      slots.add(slots.get(slots.size() - 1));
    }
    String ours;
    if (name.equals("$cast")) {
      ours = "CAST(" + slots.get(0) + " AS " + result.typeName() + ")";
    } else if (Character.isLetter(name.charAt(0))) {
      ours = '"' + name + "\"(" + String.join(", ", slots) + ")";
    } else {
      ours = slots.size() == 1 ? name + " " + slots.get(0) : String.join(" " + name + " ", slots);
    }
    String theirs = name.equals("to_timestamp") ? ours + "::timestamp" : ours.replace('^', '#');
    if (result == Domain.TIME && !Character.isLetter(name.charAt(0)) && !name.equals("$cast")) {
      // PostgreSQL lets the sum wrap around 64 bits, so whole days are taken off first.
      theirs = ours.replace("{INTERVAL}", "{INTERVAL}::time::interval");
    }
    if (ours.equals("CAST({TIME_TEXT} AS TIMESTAMP)")) {
      // Tertium converts an offset to UTC, where PostgreSQL's plain TIMESTAMP drops it.
      theirs = "{TIME_TEXT}::timestamptz::timestamp";
    }
    if (ours.equals("CAST({TIME_TEXT} AS TIME)")) {
      // PostgreSQL takes the time of a timestamp's text only if a space stands before it.
      theirs = "regexp_replace({TIME_TEXT}, '.*T', 'T')::time";
    }
    Rule rule =
        function.rules().calledOnNull()
            ? Rule.EAGER
            : result == Domain.DOUBLE && APPROXIMATE.contains(name)
                ? Rule.APPROXIMATE
                : Rule.STRICT;
    return Form.of(name.equals("$cast") ? ours : name, rule, result, ours, theirs);
  }

  private static Domain operand(ScalarFunction function, int index) {
    Domain plain = Domain.of(function.parameters().get(index));
    if (function.name().equals("$cast") && plain == Domain.VARCHAR) {
      return switch (function.result().kind()) {
        case DATE, TIME, TIMESTAMP -> Domain.TIME_TEXT;
        case INTERVAL -> Domain.INTERVAL_TEXT;
        default -> Domain.NUMBER_TEXT;
      };
    }
    if (function.name().equals("to_char") && index == 1) {
      return switch (function.parameters().get(0).kind()) {
        case TIMESTAMP -> Domain.PICTURE;
        case INTERVAL -> Domain.SPAN_PICTURE;
        default -> Domain.NUMBER_PICTURE;
      };
    }
    if (function.name().equals("factorial")) {
      return Domain.SMALL;
    }
    String[] special = OPERANDS.getOrDefault(function.name(), plain.name()).split(" ", -1);
    boolean listed =
        index < special.length && !(function.name().matches("round|trunc") && index == 0);
    return Arrays.stream((listed ? special[index] : plain.name()).split("\\|", -1))
        .map(Domain::valueOf)
        .filter(domain -> domain.type.equals(plain.type))
        .findFirst()
        .orElse(plain);
  }

  private static void expand(String family, String line, List<Form> forms) {
    java.util.regex.Matcher choices = CHOICES.matcher(line);
    if (choices.find()) {
      for (String choice : choices.group(1).split(",(?![0-9])", -1)) {
        expand(family, line.replace(choices.group(), choice), forms);
      }
    } else if (line.contains("OPERATOR")) {
      for (String operator : List.of("=", "<>", "<", "<=", ">", ">=")) {
        expand(family, line.replace("OPERATOR", operator), forms);
      }
    } else if (line.contains("{T}")) {
      for (Domain type : Domain.TYPES) {
        expand(
            family,
            line.replaceAll("\\bT\\b", type.name()).replace("TYPE", type.typeName()),
            forms);
      }
    } else if (line.contains("{M}")) {
      for (Domain first : Domain.NUMBERS) {
        for (Domain second : line.contains("{N}") ? Domain.NUMBERS : List.of(first)) {
          String wider = Collections.max(List.of(first, second)).name();
          expand(
              family,
              line.replace("{M}", "{" + first + "}")
                  .replace("{N}", "{" + second + "}")
                  .replace(" W ", " " + wider + " "),
              forms);
        }
      }
    } else {
      String[] parts = line.split(" ", 3);
      String[] templates = parts[2].split(" => ", -1);
      forms.add(
          Form.of(
              family,
              Rule.valueOf(parts[0]),
              Domain.valueOf(parts[1]),
              templates[0],
              templates[templates.length - 1]));
    }
  }

  private static Map<String, String> table(String text) {
    Map<String, String> table = new HashMap<>();
    for (String line : text.lines().toList()) {
      String[] sides = line.split(": ", 2);
      Arrays.stream(sides[0].split(",", -1)).forEach(name -> table.put(name, sides[1]));
    }
    return table;
  }
}
