package org.wormbench.tests.unit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.wormbench.cli.ProgressBar;

class ProgressBarTest {
  private static String shown(boolean terminal) {
    StringWriter text = new StringWriter();
    AtomicLong nanos = new AtomicLong();
    ProgressBar bar = new ProgressBar(new PrintWriter(text, true), terminal, nanos::get);
    bar.begin("Fitting", 100);
    for (int step = 0; step < 50; step++) {
      nanos.addAndGet(200_000_000);
      bar.advance(1);
    }
    return text.toString();
  }

  @Test
  void aTerminalGetsOneLineWithTheTimeLeft() {
    assertFalse(shown(true).contains("\n"));
    assertTrue(shown(true).endsWith("[############------------]  50%  10 s left"));
  }

  @Test
  void aLogGetsAFewLines() {
    assertEquals(2, shown(false).lines().count());
    assertFalse(shown(false).contains("\r"));
  }
}
