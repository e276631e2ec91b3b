package org.wormbench.workbench.state;

import java.util.EnumSet;
import java.util.Set;
import java.util.function.Consumer;

/** Which overlays and which tool the video has, and which views are wanted in front. */
public final class Viewing {
  private final Signals signals;
  private final Set<Overlay> overlays = EnumSet.of(Overlay.CENTERLINE, Overlay.HEAD);
  private Tool tool = Tool.MOVE;
  private Consumer<View> fronting = view -> {};

  /** What can be drawn with a frame. */
  public enum Overlay {
    /** What the segmenter takes for a worm. */
    MASK,
    /** The centerline. */
    CENTERLINE,
    /** A dot at the head. */
    HEAD,
    /** The centre's path in the last seconds. */
    TRAIL,
    /** The model's drawing beside the real worm. */
    RECONSTRUCTION
  }

  /** What the mouse does in the video. */
  public enum Tool {
    /** It drags the centerline, or else the picture. */
    MOVE,
    /** It draws a new centerline. */
    DRAW,
    /** It measures a known length. */
    MEASURE,
    /** It marks the region to analyse. */
    REGION
  }

  /** A tab of the window. */
  public enum View {
    /** The project's entries. */
    RECORDINGS,
    /** The first page. */
    WELCOME,
    /** The frames. */
    VIDEO,
    /** Images and their boxes. */
    BOXES,
    /** The kymograph and traces. */
    POSES,
    /** States and events. */
    BEHAVIOR,
    /** The map of strains. */
    STRAINS,
    /** The forms that tell strains apart. */
    CLASSIFY,
    /** The form of {@code pose}. */
    FIND,
    /** That of {@code behavior}. */
    ANALYSE,
    /** Those of the detector and its assays. */
    DETECT,
    /** Those of the trainings. */
    TRAIN,
    /** The queue. */
    JOBS,
    /** The services. */
    PLUGINS
  }

  Viewing(Signals signals) {
    this.signals = signals;
  }

  /** Whether an overlay is on. */
  public boolean shows(Overlay overlay) {
    return overlays.contains(overlay);
  }

  /** Turns an overlay on or off. */
  public void toggle(Overlay overlay) {
    if (!overlays.remove(overlay)) {
      overlays.add(overlay);
    }
    signals.fire(Change.VIEW);
  }

  /** The tool in use. */
  public Tool tool() {
    return tool;
  }

  /** Takes a tool, or puts it down if it is in use. */
  public void use(Tool wanted) {
    tool = wanted == tool ? Tool.MOVE : wanted;
    signals.fire(Change.VIEW);
  }

  /** Brings a view to the front. */
  public void front(View view) {
    fronting.accept(view);
  }

  /** Says how that is done. */
  public void frontBy(Consumer<View> layout) {
    fronting = layout;
  }
}
