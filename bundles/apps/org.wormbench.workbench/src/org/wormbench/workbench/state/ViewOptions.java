package org.wormbench.workbench.state;

import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import org.wormbench.workbench.core.EventBus;
import org.wormbench.workbench.core.Topic;

/** The video's overlays and tool, and requests to bring a view to the front. */
public final class ViewOptions {
  private final EventBus eventBus;
  private final Set<Overlay> overlays = EnumSet.of(Overlay.CENTERLINE, Overlay.HEAD);
  private Tool tool = Tool.MOVE;
  private boolean boxesCoverVideo;
  private Consumer<String> fronting = id -> {};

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
    REGION,
    /** It marks a worm for the segmenter. */
    WORM,
    /** It marks something that is no worm. */
    NOT_WORM,
    /** It draws the arena. */
    ARENA,
    /** It draws wells. */
    WELL,
    /** It draws a region in which time is measured. */
    PLACE
  }

  /**
   * The views that the workbench brings to the front by itself. Each has its name in lower case as
   * its id.
   */
  public enum Tab {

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

    /** The forms of the detector and its assays. */
    DETECT,

    /** The queue. */
    JOBS,
    /** The table of recordings and their conditions. */
    EXPERIMENT,
    /** The groups side by side. */
    COMPARE,
    /** The manual and the keys. */
    HELP,
    /** The services. */
    PLUGINS
  }

  ViewOptions(EventBus eventBus) {
    this.eventBus = eventBus;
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
    eventBus.fire(Topic.VIEW);
  }

  /** The tool in use. */
  public Tool tool() {
    return tool;
  }

  /** Takes a tool, or puts it down if it is in use. */
  public void use(Tool wanted) {
    tool = wanted == tool ? Tool.MOVE : wanted;
    eventBus.fire(Topic.VIEW);
  }

  /** Brings a view to the front. */
  public void front(Tab view) {
    fronting.accept(view.name().toLowerCase(Locale.ROOT));
  }

  /** Sets what brings the view with some id to the front. */
  public void frontBy(Consumer<String> layout) {
    fronting = layout;
  }

  /** Whether the boxes are in front and the video is not, so that its poses cannot be seen. */
  public boolean boxesCoverVideo() {
    return boxesCoverVideo;
  }

  /** Takes note of that. */
  public void setBoxesCoverVideo(boolean covered) {
    if (covered != boxesCoverVideo) {
      boxesCoverVideo = covered;
      eventBus.fireSoon(Topic.VIEW);
    }
  }
}
