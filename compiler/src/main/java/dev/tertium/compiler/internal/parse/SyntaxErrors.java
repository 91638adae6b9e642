package dev.tertium.compiler.internal.parse;

import dev.tertium.storage.SqlException;
import dev.tertium.storage.internal.SqlStates;

/** The two ways in which the parser refuses text. */
final class SyntaxErrors {
  private SyntaxErrors() {}

  static SqlException malformed(String reason, int position) {
    return new SqlException(SqlStates.SYNTAX_ERROR, reason).atPosition(position);
  }

  static SqlException unsupported(String feature, int position) {
    return new SqlException(SqlStates.FEATURE_NOT_SUPPORTED, feature + " is not supported")
        .atPosition(position);
  }
}
