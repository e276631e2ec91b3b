package org.wormbench.api.postprocess;

import org.wormbench.api.Progress;
import org.wormbench.api.Service;

/** The service that makes one pass over a series of postures. */
public interface PostProcessor extends Service {
  /** Returns a series of the same length. */
  PoseSeries apply(PoseSeries series, Footage footage, PostSettings settings, Progress progress);
}
