package dev.tertium.engine.internal.session;

import dev.tertium.compiler.NullMode;
import dev.tertium.compiler.NullSwitch;
import dev.tertium.compiler.internal.bind.Names;
import dev.tertium.compiler.internal.bind.Settings;
import dev.tertium.compiler.internal.syntax.Statement;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.internal.SqlStates;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What SET can change.
 *
 * @param timeout zero for none
 */
public record Options(Settings settings, int threads, Duration timeout) {
  /** The most threads that one statement may ask for. */
  public static final int MOST_THREADS = 1024;

  private static final String THREADS = "threads";
  private static final String TIMEOUT = "statement_timeout";
  private static final String NULL_MODE = "null_mode";
  private static final String PATH_MODE = "json_path_mode";
  private static final String WARNINGS_AS_ERRORS = "warnings_as_errors";

  private static final Pattern DURATION = Pattern.compile("(\\d{1,12}(?:\\.\\d{1,9})?) *([a-z]*)");
  private static final Map<String, Long> MILLIS_PER_UNIT =
      Map.of("", 1L, "ms", 1L, "s", 1000L, "min", 60_000L, "h", 3_600_000L, "d", 86_400_000L);

  /** These options after a SET. One without a value restores what {@code initial} has. */
  Options with(Statement.SetOption set, Options initial) {
    String name = set.name().folded();
    String written = set.value();
    if (written == null && name.equals("all")) {
      return initial;
    }
    List<String> known = new ArrayList<>(names(NullSwitch.values()));
    known.addAll(List.of(THREADS, TIMEOUT, NULL_MODE, PATH_MODE, WARNINGS_AS_ERRORS));
    if (!known.contains(name)) {
      throw Names.unknown(SqlStates.UNDEFINED_OBJECT, "setting", name, known)
          .atPosition(set.name().position());
    }
    try {
      return written == null ? reset(name, initial) : set(name, written.toLowerCase(Locale.ROOT));
    } catch (SqlException e) {
      throw e.atPosition(set.valuePosition());
    }
  }

  private Options set(String name, String value) {
    return switch (name) {
      case THREADS -> new Options(settings, threads(value), timeout);
      case TIMEOUT -> new Options(settings, threads, duration(value));
      case NULL_MODE ->
          with(settings.with(NullMode.valueOf(choice(name, value, names(NullMode.values())))));
      case PATH_MODE ->
          with(
              settings.withStrictJsonPaths(
                  choice(name, value, List.of("lax", "strict")).equals("STRICT")));
      case WARNINGS_AS_ERRORS -> with(settings.withWarningsAsErrors(isOn(name, value)));
      default -> with(settings.with(nullSwitch(name), isOn(name, value)));
    };
  }

  private Options reset(String name, Options initial) {
    Settings first = initial.settings;
    return switch (name) {
      case THREADS -> new Options(settings, initial.threads, timeout);
      case TIMEOUT -> new Options(settings, threads, initial.timeout);
      case NULL_MODE -> {
        Settings restored = settings;
        for (NullSwitch choice : NullSwitch.values()) {
          restored = restored.with(choice, first.isOn(choice));
        }
        yield with(restored);
      }
      case PATH_MODE -> with(settings.withStrictJsonPaths(first.strictJsonPaths()));
      case WARNINGS_AS_ERRORS -> with(settings.withWarningsAsErrors(first.warningsAreErrors()));
      default -> with(settings.with(nullSwitch(name), first.isOn(nullSwitch(name))));
    };
  }

  private Options with(Settings changed) {
    return new Options(changed, threads, timeout);
  }

  private static NullSwitch nullSwitch(String name) {
    return NullSwitch.valueOf(name.toUpperCase(Locale.ROOT));
  }

  private static List<String> names(Enum<?>[] constants) {
    return Arrays.stream(constants).map(value -> value.name().toLowerCase(Locale.ROOT)).toList();
  }

  /** Returns the value in upper case. */
  private static String choice(String name, String value, List<String> choices) {
    if (!choices.contains(value)) {
      throw invalid(name, value, "one of " + String.join(", ", choices));
    }
    return value.toUpperCase(Locale.ROOT);
  }

  private static boolean isOn(String name, String value) {
    return switch (value) {
      case "on", "true", "yes", "1" -> true;
      case "off", "false", "no", "0" -> false;
      default -> throw invalid(name, value, "on or off");
    };
  }

  private static int threads(String value) {
    int threads = value.matches("\\d{1,9}") ? Integer.parseInt(value) : 0;
    if (threads < 1 || threads > MOST_THREADS) {
      throw invalid(THREADS, value, "a whole number from 1 to " + MOST_THREADS);
    }
    return threads;
  }

  private static Duration duration(String value) {
    Matcher parts = DURATION.matcher(value);
    Long unit = parts.matches() ? MILLIS_PER_UNIT.get(parts.group(2)) : null;
    if (unit == null) {
      throw invalid(TIMEOUT, value, "milliseconds, or a number with ms, s, min, h or d");
    }
    return Duration.ofMillis((long) Math.ceil(Double.parseDouble(parts.group(1)) * unit));
  }

  private static SqlException invalid(String name, String value, String expected) {
    return new SqlException(
        SqlStates.INVALID_PARAMETER_VALUE, name + " must be " + expected + ", not '" + value + "'");
  }
}
