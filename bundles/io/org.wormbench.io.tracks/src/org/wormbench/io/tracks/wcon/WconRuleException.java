package org.wormbench.io.tracks.wcon;

import java.io.IOException;

/** A file is JSON, but not WCON. The message is a phrase that states the rule. */
final class WconRuleException extends IOException {
  private static final long serialVersionUID = 1L;

  WconRuleException(String rule) {
    super(rule);
  }
}
