package dev.tertium.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;

/** One run of the command, in this JVM. */
record Invocation(int status, String out, String err) {
  static Invocation of(String... arguments) {
    return run("", false, arguments);
  }

  static Invocation withInput(String input, String... arguments) {
    return run(input, false, arguments);
  }

  static Invocation run(String input, boolean terminal, String... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    InputStream in = new ByteArrayInputStream(input.getBytes(StandardCharsets.UTF_8));
    int status = Main.run(new Console(in, out, err, terminal, terminal), arguments);
    return new Invocation(
        status, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
  }

  /** The output of a run that must have succeeded. */
  String output() {
    assertThat(status).as(err).isZero();
    return out;
  }

  /** The message of a run that must have failed, with no output and no stack trace. */
  String failure(int expectedStatus) {
    assertThat(status).as(err).isEqualTo(expectedStatus);
    assertThat(out).isEmpty();
    assertThat(err).doesNotContain("\tat ", "Exception", "internal error");
    return err;
  }
}
