package org.wormbench.cli;

import java.io.PrintWriter;

/**
 * Where the command line writes.
 *
 * @param out for help and for the version
 * @param err for messages
 */
public record Terminal(PrintWriter out, PrintWriter err) {
  /** Writes a message as one line. A file's name cannot break it, or send codes to the terminal. */
  void say(String message) {
    err.println(message.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", "?"));
  }
}
