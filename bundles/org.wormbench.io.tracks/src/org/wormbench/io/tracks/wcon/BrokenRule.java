package org.wormbench.io.tracks.wcon;

import java.io.IOException;

/** A file is JSON, but not WCON. The message is a phrase that states the rule. */
final class BrokenRule extends IOException {
  private static final long serialVersionUID = 1L;

  BrokenRule(String rule) {
    super(rule);
  }
}
