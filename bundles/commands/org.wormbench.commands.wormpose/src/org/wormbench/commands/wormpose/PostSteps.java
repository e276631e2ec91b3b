package org.wormbench.commands.wormpose;

import org.wormbench.api.Progress;
import org.wormbench.api.postprocess.Footage;
import org.wormbench.api.postprocess.PoseSeries;
import org.wormbench.api.postprocess.PostProcessor;
import org.wormbench.api.postprocess.PostSettings;
import org.wormbench.runtime.services.Services;

/** Runs post-processors on one video's series. */
record PostSteps(Footage footage, PostSettings settings, Progress progress) {
  /** Applies the post-processors with these ids, in order. */
  PoseSeries apply(PoseSeries series, String... ids) {
    PoseSeries result = series;
    for (String id : ids) {
      result = Services.named(PostProcessor.class, id).apply(result, footage, settings, progress);
    }
    return result;
  }
}
