package org.wormbench.tests.support;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.util.stream.Stream;
import org.wormbench.cli.CommandRunner;
import org.wormbench.cli.ProgressBar;
import org.wormbench.cli.Terminal;

/** What a command line did. */
public record Run(int status, String out, String err) {
  /** Runs a command in this process, with the installed services. */
  public static Run of(Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        new CommandRunner(
                new Terminal(new PrintWriter(out, true), new PrintWriter(err, true)),
                new ProgressBar(new PrintWriter(Writer.nullWriter()), false, System::nanoTime))
            .run(Stream.of(arguments).map(String::valueOf).toArray(String[]::new));
    return new Run(status, out.toString(), err.toString());
  }

  /** Asserts success. */
  public Run succeeded() {
    assertEquals(0, status, err);
    return this;
  }

  /** Asserts a status, and one line of error that holds each phrase. */
  public void failed(int expectedStatus, String... phrases) {
    assertEquals(expectedStatus, status, err);
    assertEquals(1, err.lines().count(), err);
    assertTrue(err.startsWith("error: "), err);
    said(phrases);
  }

  /** Asserts that the messages hold each phrase. */
  public Run said(String... phrases) {
    for (String phrase : phrases) {
      assertTrue(err.contains(phrase), () -> "No '" + phrase + "' in: " + err);
    }
    return this;
  }
}
