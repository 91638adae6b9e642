package dev.tertium.engine.differential;

import dev.tertium.storage.SqlType;
import java.util.EnumSet;
import java.util.List;

/** A kind of operand: its type and its edge values, as text with {@code ;} between them. */
@SuppressWarnings("ImmutableEnumChecker") // SqlType is immutable.
enum Domain {
  BOOLEAN(SqlType.BOOLEAN, "true;false"),
  INTEGER(
      SqlType.INTEGER,
      "0;1;-1;2;3;-7;10;31;32;64;100;255;46341;65536;128512;2147483647;-2147483648;-2147483647"),
  BIGINT(
      SqlType.BIGINT,
      "0;1;-1;2;-3;10;12;2147483648;-2147483649;3037000500;9007199254740993;999999999999999999;9223372036854775807;-9223372036854775808"),
  DECIMAL(
      SqlType.DECIMAL,
      "0;0.00;1;-1;2;0.5;-2.5;1.10;3.14159;10;0.001;0.999;9999.9999;10000;-123456.789;2147483647.5;0.00000000000000000001;9223372036854775807.4;123456789012345678901234567890.123"),
  DOUBLE(
      SqlType.DOUBLE,
      "0;-0;1;-1;0.5;-2.5;1.5;0.1;3;100;1e-05;123456.789;0.30000000000000004;1e+15;1e+23;2147483647.5;9007199254740992;9.223372036854776e+18;1.7976931348623157e+308;-1e+300;5e-324;2.2250738585072014e-308;NaN;Infinity;-Infinity"),
  VARCHAR(
      SqlType.VARCHAR,
      "; ;a;b;A;ab;abc;abcabc;aXbXc;  a b  ;Hello, World;héllo;ÉCOLE;straße;İi;🌲;😀;a🌲b🌲;ﬁ;5%;a_b;a\\b;it's;12;a1b22;x\ny"),
  DATE(
      SqlType.DATE,
      "1970-01-01;1969-12-31;2000-02-29;2021-01-03;2023-03-31;2024-01-31;2024-12-30;1900-03-01;0001-01-01;0001-12-31 BC;0101-06-15 BC;9999-12-31;4714-11-24 BC;5874897-12-31"),
  TIME(
      SqlType.TIME,
      "00:00:00;00:00:00.000001;01:02:03;10:30:00.5;12:00:00;23:59:59.999999;24:00:00"),
  TIMESTAMP(
      SqlType.TIMESTAMP,
      "1970-01-01 00:00:00;1969-12-31 23:59:59.5;2000-02-29 12:00:00;2024-01-31 00:00:00;2024-01-15 10:30:45.123456;2023-03-31 23:59:59.999999;2021-01-03 01:02:03;0001-01-01 00:00:00;0044-03-15 11:00:00 BC;9999-12-31 23:59:59;4714-11-24 00:00:00 BC;294246-12-31 23:59:59.999999"),
  INTERVAL(
      SqlType.INTERVAL,
      "00:00:00;1 day;24:00:00;1 mon;30 days;-1 mons;1 year 2 mons 3 days 04:05:06.789;-1 days +02:00:00;1 mon -01:00:00;00:15:00;-00:00:00.000001;100:00:00;-45 days;-3 years -7 mons;178956970 years 7 mons;2147483647 days;2562047788:00:54.775807"),
  MONEY(SqlType.decimal(9, 2), "0.00;1.00;-1.00;0.05;0.50;-2.50;19.99;9999999.99;-9999999.99"),
  FINE(
      SqlType.decimal(18, 6),
      "0.000000;1.000000;0.000001;-0.500000;19.990000;9007199254.740993;999999999999.999999;-999999999999.999999"),
  SMALL(SqlType.INTEGER, "0;1;1;1;2;2;3;4;5;12;29;-1;-2;-5"),
  BIT(SqlType.INTEGER, "0;1;0;1;2"),
  NUMBER_TEXT(
      SqlType.VARCHAR,
      "0;-0;+7; 42 ;007;1_000;1__0;_1;0x1F;-0b101;0o17;0x;1.5;.5;5.;.;-2.50e1;1E-3;1e;1e400;1e-400;2147483648;-2147483648;9223372036854775808;-9223372036854775808;NaN;-inf;Infinity;;x;1 2;1d;--1;t;FALSE;yes;of;o;1"),
  TIME_TEXT(
      SqlType.VARCHAR,
      "2024-02-29;2023-02-29;2024-13-01;0000-01-01;2024-1-5;20240131;2024/01/31;1/31/2024;1/8/99;Jan 8, 1999;8 January 1999;1999-Jan-08; 2024-01-15 10:30 ;2024-01-15T10:30:45.1234567;2024-01-15T23:30:00Z;2024-01-15 23:30:00-08;2024-01-15T00:30:00+05:30;2024-01-15 01:00:00+0100;2024-01-15 01:00:00+16;2024-01-15 24:00:00;2024-01-15 24:00:01;2024-01-15 10:59:60;2024-01-15 10:60:00;2024-01-15 4:05 PM;2024-01-15T103000;20240115;0044-03-15 BC;10:30;12:00:00 am;25:00;04:05:06.789+02;T10:30:00;;x;2024-01"),
  INTERVAL_TEXT(
      SqlType.VARCHAR,
      "1;-1.5;90;1 day;2 Days 3 hours;1.5 years;1.75 months;-1.5 weeks;0.3 days;1h 30m;10 ms 5 us;1 decade 1 century;@ 1 year 2 mons ago;1-2;-1-2;1-12;3 4:05:06;-3 +4:05;1:30;1:30.5;100:00:00;1:60;P1Y2M3DT4H5M6.5S;P2W;PT-1.5H;P;1 day 1 day;1 fortnight;2147483648 days;178956971 years;;x"),
  LIKE(
      SqlType.VARCHAR,
      ";%;_;%%;a;a%;%c;%b%;a_c;_%_;%a%b%;a%c%c;%_b_%;A%;h_llo;%É%;_🌲%;%🌲;5\\%;a\\_b;a\\\\b;5!%;a!_b;!!%;%\n%"),
  REGEX(
      SqlType.VARCHAR,
      ";a;^a.c$;b+;a*;(a)(b)?;a|ab|abc;(b|c)+;.;^.$;.*?b;[a-c]{2};[^a-z];[]a];\\d+;\\w+;\\W;\\s+;\\S+;[[:upper:]];[[:alpha:]]+;[[:punct:]];^y;x$;x.y;é;🌲(.);\\\\;(?i)hello;(?:ab){2,};a b;\\Aa;c\\Z;\\u0061;(;[a;*a;a{2,1};\\q"),
  SIMILAR(SqlType.VARCHAR, ";%;_;a%;%(b|c);(abc)+;[a-c]*;a.c;a{1,2}b?;5\\%;5!%;%\\d;[%_a]+;("),
  REPLACEMENT(SqlType.VARCHAR, ";X;<\\&>;\\2\\1;\\\\;\\x;$1;🌲;\\"),
  FLAGS(SqlType.VARCHAR, ";;i;i;g;gi;n;p;w;x;ic;z"),
  PICTURE(
      SqlType.VARCHAR,
      ";YYYY-MM-DD;yyyy-mm-dd\"T\"hh24:mi:ss.us;FMDay, FMMonth FMDDth YYYY BC;DAY MONTH|Dy mon;HH12:MI:SS.MS am;HH PM FF2;IYYY-IW-ID;Q WW W DDDTH D J SSSS;YYY YY Y IYY IY I;HH24 OF TZH:TZM;\"Year\" 🌲 x"),
  SPAN_PICTURE(
      SqlType.VARCHAR, ";HH24:MI:SS;YYYY-MM-DD;FMDD \"days\" FMHH24:MI;HH12:MI am;SS.MS US"),
  NUMBER_PICTURE(
      SqlType.VARCHAR,
      ";9;999;000;9099;9,999.99;FM9G999G990D00;FM999.999;fm990.909;99.9;.99;0.000;S999.9;999.9S;FM999.99S;9999MI;MI9999;FM99.99MI;999PR;FM999.9PR;$9,999,990.00;990.0%;\"No.\" 9999999999999999999;9.9.9"),
  ZONE(
      SqlType.VARCHAR,
      "UTC;Europe/Oslo;america/new_york;Asia/Kolkata;Australia/Lord_Howe;Nowhere/Land"),
  NEAR_TIMESTAMP(
      SqlType.TIMESTAMP,
      "2024-03-31 02:30:00;2024-10-27 02:30:00;2024-10-27 00:30:00;2024-03-10 02:30:00;2024-11-03 01:30:00;1999-12-31 23:59:59.5;2050-07-01 12:00:00"),
  READING_PICTURE(
      SqlType.VARCHAR,
      "YYYY-MM-DD;YYYYMMDD;DD/MM/YY;DD Mon YYYY;Month DD, YYYY;YYYY-MM-DD HH24:MI:SS.MS;YYYY-MM-DD\"T\"HH12:MI AM"),
  PICTURED_TEXT(
      SqlType.VARCHAR,
      "2024-01-31;2023-02-29;20240131;31/01/24;5/3/99;05 Dec 2000;March 7, 2021;2024-01-15 22:30:45.12;2024-01-15T04:05 pm;2024; 2024 / 1 / 5;x"),
  FORMAT(SqlType.VARCHAR, ";%s;%s and %s;%L, %L;%2$s %1$s %s;100%%;|%5s|%-5s|;%s%s%s;%;%d;%0$s"),
  ESCAPE(SqlType.VARCHAR, "!;!;\\;;🌳;ab"),
  FIELD(
      SqlType.VARCHAR,
      "microseconds;milliseconds;second;minute;hour;day;week;month;quarter;YEAR;decade;century;millennium;dow;isodow;doy;isoyear;julian;epoch;timezone;mins;nope");

  /** The domains that stand for a whole type. The numbers come in the order in which they widen. */
  static final List<Domain> TYPES = List.copyOf(EnumSet.range(BOOLEAN, INTERVAL));

  static final List<Domain> NUMBERS = List.copyOf(EnumSet.range(INTEGER, DOUBLE));

  final SqlType type;
  private final String values;

  Domain(SqlType type, String values) {
    this.type = type;
    this.values = values;
  }

  static Domain of(SqlType type) {
    return valueOf(type.kind().name());
  }

  List<String> edgeValues() {
    return List.of(values.split(";", -1));
  }

  /** The type's name in both systems. */
  String typeName() {
    return this == DOUBLE
        ? "DOUBLE PRECISION"
        : type.equals(SqlType.VARCHAR) ? "TEXT" : type.toString();
  }

  /** A constant of exactly this type, from its text or null. */
  String cast(String value) {
    return "CAST(" + (value == null ? "NULL" : quote(value)) + " AS " + typeName() + ")";
  }

  static String quote(String value) {
    return "'" + value.replace("'", "''") + "'";
  }
}
