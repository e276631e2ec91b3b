package org.wormbench.segmentation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.wormbench.api.InputException;
import org.wormbench.api.geometry.Box;
import org.wormbench.api.recording.Frame;
import org.wormbench.api.segmentation.Click;
import org.wormbench.imaging.segment.Blob;
import org.wormbench.imaging.segment.TopHatImage;
import org.wormbench.segmentation.looks.NetworkObject;
import org.wormbench.segmentation.looks.UnetRunner;

/**
 * The objects that the user clicked. A click outweighs all other evidence, for that object and
 * similar ones.
 */
record ClickedObjects(List<Clicked> all) {
  /** Objects are alike if their traits are nearer than this. */
  private static final double ALIKE = 0.45;

  private static final int WINDOW_PX = 96;

  /** The object under one click. */
  record Clicked(Click click, int polarity, ObjectTraits traits) {}

  /**
   * Finds the object under each click, by the network if it sees one, else by a threshold.
   *
   * @throws InputException if nothing stands out where a worm is said to be
   */
  static ClickedObjects of(List<Click> clicks, UnetRunner network) {
    List<Clicked> all = new ArrayList<>();
    for (Click click : clicks) {
      Optional<Clicked> found =
          seen(click, network).or(() -> click.onWorm() ? thresholded(click) : Optional.empty());
      if (found.isEmpty() && click.onWorm()) {
        throw new InputException(
            String.format(
                Locale.ROOT,
                "Nothing stands out from the plate at %.0f,%.0f, where a worm was marked.",
                click.x(),
                click.y()),
            "Give --worm-at a point on the middle of its body.");
      }
      found.ifPresent(all::add);
    }
    return new ClickedObjects(all);
  }

  private static Stream<Integer> binnings(Frame frame) {
    return Stream.iterate(
        1,
        binning -> binning == 1 || Math.max(frame.width(), frame.height()) / binning >= 40,
        binning -> 2 * binning);
  }

  private static Box window(Click click, int binning) {
    return new Box((int) click.x(), (int) click.y(), 1, 1)
        .grown(WINDOW_PX * binning)
        .clipped(click.frame().width(), click.frame().height());
  }

  private static Optional<Clicked> seen(Click click, UnetRunner network) {
    return binnings(click.frame())
        .flatMap(
            binning ->
                Stream.of(-1, 1)
                    .flatMap(polarity -> objectsAround(click, network, binning, polarity))
                    .filter(seen -> binning == 1 || seen.widthPx() > 2.2 * binning))
        .filter(seen -> isUnder(seen, click) && seen.contrast() > 0)
        .max(
            Comparator.comparingDouble(
                seen -> Math.pow(seen.confidence(), 8) * Math.min(1, seen.elongation() / 9)))
        .map(seen -> new Clicked(click, seen.polarity(), ObjectTraits.of(seen)));
  }

  private static Stream<NetworkObject> objectsAround(
      Click click, UnetRunner network, int binning, int polarity) {
    return network
        .look(click.frame(), window(click, binning), binning, polarity, OptionalDouble.empty())
        .detectedObjects()
        .stream();
  }

  private static boolean isUnder(NetworkObject detected, Click click) {
    return detected.distanceTo(click.x(), click.y()) <= 1 + detected.widthPx() / 2;
  }

  /** The blob under the click that has most contrast, at any scale and of either polarity. */
  private static Optional<Clicked> thresholded(Click click) {
    return binnings(click.frame())
        .flatMap(
            binning ->
                Stream.of(1, -1).flatMap(polarity -> blobUnder(click, binning, polarity).stream()))
        .max(
            Comparator.comparingDouble(
                found -> found.traits().contrast() * Math.sqrt(found.traits().areaPx())));
  }

  private static Optional<Clicked> blobUnder(Click click, int binning, int polarity) {
    TopHatImage topHat =
        TopHatImage.of(click.frame(), window(click, binning), binning, polarity, 5.0 * binning);
    int x = (int) (click.x() - topHat.window().x()) / binning;
    int y = (int) (click.y() - topHat.window().y()) / binning;
    double level = topHat.height().at(x, y);
    return Blob.find(topHat.height(), 0.45 * level, 10).stream()
        .filter(blob -> level > Math.max(2, 4 * topHat.noise()) && blob.elongation() > 2.5)
        .filter(blob -> Arrays.binarySearch(blob.pixels(), y * topHat.height().width() + x) >= 0)
        .findAny()
        .map(blob -> new Clicked(click, polarity, ObjectTraits.of(blob, binning)));
  }

  /** The clicked worms. */
  List<Clicked> worms() {
    return all.stream().filter(clicked -> clicked.click().onWorm()).toList();
  }

  /** The middle one of them by width, as the typical worm. */
  Optional<WormType> type() {
    return worms().stream()
        .sorted(Comparator.comparingDouble(clicked -> clicked.traits().widthPx()))
        .skip(worms().size() / 2)
        .findFirst()
        .map(
            worm ->
                new WormType(
                    worm.polarity(),
                    worm.traits().widthPx(),
                    worm.traits().areaPx(),
                    worm.traits().contrast(),
                    false));
  }

  /** Whether the click on this object, or else on the most similar one, marks a worm. */
  Optional<Boolean> verdictOn(NetworkObject detected, Frame frame) {
    return all.stream()
        .map(Clicked::click)
        .filter(click -> click.frame().equals(frame) && isUnder(detected, click))
        .findFirst()
        .map(Click::onWorm)
        .or(() -> verdictOnLike(ObjectTraits.of(detected), detected.polarity()));
  }

  /** Whether the click on the most similar object marks a worm; empty if none is similar. */
  Optional<Boolean> verdictOnLike(ObjectTraits traits, int polarity) {
    return all.stream()
        .filter(
            clicked ->
                clicked.polarity() == polarity && clicked.traits().distanceTo(traits) < ALIKE)
        .min(Comparator.comparingDouble(clicked -> clicked.traits().distanceTo(traits)))
        .map(clicked -> clicked.click().onWorm());
  }
}
