package org.wormbench.cli;

import java.io.PrintWriter;

/**
 * Where the command line writes.
 *
 * @param out for help, the version and listings
 * @param err for messages
 */
public record Terminal(PrintWriter out, PrintWriter err) {
  void say(String message) {
    err.println(oneLine(message));
  }

  /** A message that a file's name cannot break, or use to send codes to the terminal. */
  static String oneLine(String message) {
    return message.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", "?");
  }
}
