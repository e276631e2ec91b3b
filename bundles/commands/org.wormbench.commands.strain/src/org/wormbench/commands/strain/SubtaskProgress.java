package org.wormbench.commands.strain;

import org.wormbench.api.Progress;

/**
 * The progress of one of several tasks that run at once, which must begin no stage of its own.
 *
 * @param counts whether its steps are passed on
 */
record SubtaskProgress(Progress whole, boolean counts) implements Progress {
  @Override
  public void advance(long steps) {
    whole.advance(counts ? steps : 0);
  }

  @Override
  public boolean isCancelled() {
    return whole.isCancelled();
  }
}
