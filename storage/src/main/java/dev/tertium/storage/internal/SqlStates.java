package dev.tertium.storage.internal;

/** The SQLSTATEs that Tertium raises, under PostgreSQL's names for them. */
public final class SqlStates {
  public static final String FEATURE_NOT_SUPPORTED = "0A000";
  public static final String CARDINALITY_VIOLATION = "21000";
  public static final String STRING_DATA_RIGHT_TRUNCATION = "22001";
  public static final String NUMERIC_VALUE_OUT_OF_RANGE = "22003";
  public static final String NULL_VALUE_NOT_ALLOWED = "22004";
  public static final String INVALID_DATETIME_FORMAT = "22007";
  public static final String DATETIME_FIELD_OVERFLOW = "22008";
  public static final String INVALID_TIME_ZONE_DISPLACEMENT = "22009";
  public static final String INVALID_USE_OF_ESCAPE_CHARACTER = "2200C";
  public static final String SUBSTRING_ERROR = "22011";
  public static final String DIVISION_BY_ZERO = "22012";
  public static final String INTERVAL_FIELD_OVERFLOW = "22015";
  public static final String INVALID_REGULAR_EXPRESSION = "2201B";
  public static final String INVALID_ARGUMENT_FOR_LOGARITHM = "2201E";
  public static final String INVALID_ARGUMENT_FOR_POWER_FUNCTION = "2201F";
  public static final String INVALID_ARGUMENT_FOR_WIDTH_BUCKET = "2201G";
  public static final String INVALID_ROW_COUNT_IN_LIMIT = "2201W";
  public static final String INVALID_ROW_COUNT_IN_OFFSET = "2201X";
  public static final String CHARACTER_NOT_IN_REPERTOIRE = "22021";
  public static final String INVALID_PARAMETER_VALUE = "22023";
  public static final String INVALID_ESCAPE_SEQUENCE = "22025";
  public static final String DUPLICATE_JSON_OBJECT_KEY = "22030";
  public static final String INVALID_ARGUMENT_FOR_SQL_JSON_DATETIME_FUNCTION = "22031";
  public static final String INVALID_SQL_JSON_SUBSCRIPT = "22033";
  public static final String MORE_THAN_ONE_SQL_JSON_ITEM = "22034";
  public static final String NO_SQL_JSON_ITEM = "22035";
  public static final String NON_NUMERIC_SQL_JSON_ITEM = "22036";
  public static final String SINGLETON_SQL_JSON_ITEM_REQUIRED = "22038";
  public static final String SQL_JSON_ARRAY_NOT_FOUND = "22039";
  public static final String SQL_JSON_MEMBER_NOT_FOUND = "2203A";
  public static final String SQL_JSON_NUMBER_NOT_FOUND = "2203B";
  public static final String SQL_JSON_OBJECT_NOT_FOUND = "2203C";
  public static final String SQL_JSON_SCALAR_REQUIRED = "2203F";
  public static final String INVALID_TEXT_REPRESENTATION = "22P02";
  public static final String NOT_NULL_VIOLATION = "23502";
  public static final String UNIQUE_VIOLATION = "23505";
  public static final String CHECK_VIOLATION = "23514";
  public static final String EXTERNAL_ROUTINE_EXCEPTION = "38000";
  public static final String INSUFFICIENT_PRIVILEGE = "42501";
  public static final String SYNTAX_ERROR = "42601";
  public static final String DUPLICATE_COLUMN = "42701";
  public static final String AMBIGUOUS_COLUMN = "42702";
  public static final String UNDEFINED_COLUMN = "42703";
  public static final String UNDEFINED_OBJECT = "42704";
  public static final String DUPLICATE_ALIAS = "42712";
  public static final String AMBIGUOUS_FUNCTION = "42725";
  public static final String GROUPING_ERROR = "42803";
  public static final String DATATYPE_MISMATCH = "42804";
  public static final String WRONG_OBJECT_TYPE = "42809";
  public static final String CANNOT_COERCE = "42846";
  public static final String UNDEFINED_FUNCTION = "42883";
  public static final String UNDEFINED_TABLE = "42P01";
  public static final String UNDEFINED_PARAMETER = "42P02";
  public static final String DUPLICATE_TABLE = "42P07";
  public static final String INVALID_COLUMN_REFERENCE = "42P10";
  public static final String OUT_OF_MEMORY = "53200";
  public static final String PROGRAM_LIMIT_EXCEEDED = "54000";
  public static final String STATEMENT_TOO_COMPLEX = "54001";
  public static final String QUERY_CANCELED = "57014";
  public static final String IO_ERROR = "58030";
  public static final String UNDEFINED_FILE = "58P01";
  public static final String DATA_CORRUPTED = "XX001";

  private SqlStates() {}
}
