package org.wormbench.workbench.views.canvas;

import java.util.Optional;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Event;
import org.wormbench.commands.pose.settings.FrameRange;
import org.wormbench.workbench.state.TimeCursor;

/** Moves the cursor to where a time axis is clicked or dragged, and with Shift marks a stretch. */
public final class TimeScrubber {
  private final TimeCursor timeCursor;
  private int anchor;

  /** Takes the cursor that it moves. */
  public TimeScrubber(TimeCursor timeCursor) {
    this.timeCursor = timeCursor;
  }

  /** Follows one press or drag. */
  public void point(Event event, PixelAxis time) {
    int frame = timeCursor.frameAt(time.value(event.x));
    anchor = event.type == SWT.MouseDown ? frame : anchor;
    if ((event.stateMask & SWT.SHIFT) != 0) {
      timeCursor.mark(Optional.of(FrameRange.between(anchor, frame)));
    }
    timeCursor.seek(frame);
  }
}
