package org.wormbench.segmentation;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.osgi.service.component.annotations.Component;
import org.wormbench.api.Progress;
import org.wormbench.api.recording.Frame;
import org.wormbench.api.segmentation.Click;
import org.wormbench.api.segmentation.Segmenter;
import org.wormbench.api.segmentation.WormFinder;
import org.wormbench.segmentation.looks.UnetRunner;

/** The default segmenter. */
@Component
public final class AutoSegmenter implements Segmenter {
  /** Its id. */
  public static final String ID = "auto";

  private final Supplier<UnetRunner> network;

  /** With the built-in network. */
  public AutoSegmenter() {
    network = UnetRunner::builtIn;
  }

  /** With another. */
  public AutoSegmenter(UnetRunner network) {
    this.network = () -> network;
  }

  @Override
  public String id() {
    return ID;
  }

  @Override
  public String help() {
    return "Finds worms by their looks, their movement and their place, at any size and contrast. It copes with rims,"
        + " wells, tracks, dirt, text and masked backgrounds, and learns from --worm-at and --not-worm-at. Fails if a"
        + " worm is under 2 pixels wide.";
  }

  @Override
  public WormFinder prepare(List<Frame> samples, Progress progress) {
    return prepare(samples, List.of(), progress);
  }

  @Override
  public WormFinder prepare(List<Frame> samples, List<Click> clicks, Progress progress) {
    // An island looks like a fat bright worm itself, so the network is shown it painted over.
    boolean masked = InpaintedFrame.areIslands(samples);
    Map<Frame, Frame> painted = new IdentityHashMap<>();
    UnaryOperator<Frame> shown =
        frame ->
            masked ? painted.computeIfAbsent(frame, key -> InpaintedFrame.of(key).frame()) : frame;
    List<Click> sampleClicks =
        clicks.stream()
            .map(
                click ->
                    new Click(shown.apply(click.frame()), click.x(), click.y(), click.onWorm()))
            .toList();
    return new SampleSurvey(
            network.get(), samples.stream().map(shown).toList(), masked, sampleClicks, progress)
        .run()
        .<WormFinder>map(findings -> new AutoFinder(findings, network.get()))
        .orElse(frame -> List.of());
  }
}
