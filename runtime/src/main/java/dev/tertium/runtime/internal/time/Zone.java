package dev.tertium.runtime.internal.time;

import dev.tertium.runtime.internal.function.Failures;
import dev.tertium.runtime.internal.function.Prepared;
import dev.tertium.storage.internal.SqlStates;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** A time zone of the IANA database, by its name in any letter case. */
public final class Zone implements Prepared {
  private static final Set<String> UNIVERSAL = Set.of("utc", "gmt", "z", "zulu");

  /** Names without a region are left out: PostgreSQL reads CET and its kin as fixed offsets. */
  private static final Map<String, String> NAMES =
      ZoneId.getAvailableZoneIds().stream()
          .filter(name -> name.contains("/"))
          .collect(
              Collectors.toUnmodifiableMap(name -> name.toLowerCase(Locale.ROOT), name -> name));

  private final ZoneRules rules;

  private Zone(ZoneRules rules) {
    this.rules = rules;
  }

  public static Zone of(String name) {
    if (isUniversal(name)) {
      return new Zone(ZoneOffset.UTC.getRules());
    }
    String known = NAMES.get(name.toLowerCase(Locale.ROOT));
    if (known == null) {
      throw Failures.ofText(
          SqlStates.INVALID_PARAMETER_VALUE,
          "a time zone must be UTC or a name such as Europe/Oslo",
          name);
    }
    return new Zone(ZoneId.of(known).getRules());
  }

  public static boolean isUniversal(String name) {
    return UNIVERSAL.contains(name.toLowerCase(Locale.ROOT));
  }

  /** What the zone's clocks show at a moment. */
  public long local(long utc) {
    Instant moment = Instant.ofEpochSecond(Math.floorDiv(utc, Micros.SECOND));
    return shifted(utc, rules.getOffset(moment).getTotalSeconds());
  }

  /** The moment at which the clocks show a time. Of two readings, PostgreSQL takes the later. */
  public long utc(long local) {
    LocalDateTime shown =
        LocalDateTime.ofEpochSecond(Math.floorDiv(local, Micros.SECOND), 0, ZoneOffset.UTC);
    ZoneOffsetTransition change = rules.getTransition(shown);
    ZoneOffset offset =
        change != null && change.isOverlap() ? change.getOffsetAfter() : rules.getOffset(shown);
    return shifted(local, -offset.getTotalSeconds());
  }

  private static long shifted(long timestamp, long seconds) {
    return Micros.timestamp(
        Micros.day(timestamp), Micros.timeOfDay(timestamp) + seconds * Micros.SECOND);
  }
}
