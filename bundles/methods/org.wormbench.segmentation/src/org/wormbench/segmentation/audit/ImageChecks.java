package org.wormbench.segmentation.audit;

import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.wormbench.api.geometry.Box;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.recording.Frame;
import org.wormbench.imaging.Plane;
import org.wormbench.imaging.Quantiles;
import org.wormbench.imaging.Shift;
import org.wormbench.segmentation.looks.NetworkObject;
import org.wormbench.segmentation.looks.UnetRunner;
import org.wormbench.segmentation.looks.WormMaps;
import org.wormbench.segmentation.time.RegisteredFrames;
import org.wormbench.signal.Sorted;

/** The checks of a result against frames from all over its recording. */
final class ImageChecks {
  /** A fault is reported if it affects this share of the worms, and two of them at least. */
  private static final double NOTABLE_SHARE = 0.05;

  /** The same for worms in clumps, which are ordinary on a crowded plate. */
  private static final double CLUMPED_SHARE = 0.15;

  /** A worm that is missed in most frames is reported unless it is a smaller share than this. */
  private static final double LEAST_SHARE = 0.015;

  /** The second look, for a worm of which only an organ was followed, is this much coarser. */
  private static final int COARSER = 3;

  private final AuditInput claims;
  private final double wormContrast;
  private final NavigableMap<Integer, Checked> checked = new TreeMap<>();

  private record Checked(FrameCheck check, int missed) {}

  private record Looks(int polarity, double contrast, double support) {}

  ImageChecks(
      AuditInput claims,
      UnetRunner network,
      int binning,
      NavigableMap<Integer, Frame> frames,
      RegisteredFrames registered) {
    this.claims = claims;
    Map<Integer, List<AuditInput.Claim>> own = new HashMap<>();
    frames.keySet().forEach(index -> own.put(index, claims.in(index)));
    Looks looks =
        Stream.of(-1, 1)
            .parallel()
            .map(polarity -> looks(network, binning, polarity, frames, own))
            .max(Comparator.comparingDouble(Looks::support))
            .orElseThrow();
    wormContrast = looks.contrast();
    OptionalDouble contrast =
        DoubleStream.of(looks.contrast()).filter(level -> level > 0).findAny();
    Optional<Plane> background =
        Optional.of(registered)
            .filter(samples -> samples.areEnough())
            .map(samples -> samples.emptiest(binning, looks.polarity()));
    Set<Integer> coarsely = Set.copyOf(Sorted.spread(List.copyOf(frames.keySet()), 6));
    frames.entrySet().parallelStream()
        .map(
            entry -> {
              Frame frame = entry.getValue();
              Box whole = Plane.whole(frame);
              Shift shift = registered.shiftOf(frame);
              FrameCheck check =
                  new FrameCheck(
                      claims,
                      own.get(entry.getKey()),
                      frame,
                      network.look(frame, whole, binning, looks.polarity(), contrast),
                      background.filter(
                          median ->
                              shift.equals(Shift.NONE) && registered.registration().fits(frame)));
              int missed =
                  check.missed(
                      seen -> registered.stillness(seen, frame, shift), contrast.orElse(0));
              if (claims.several() && contrast.isPresent()) {
                missed += check.movedUnexplained(looks.contrast());
              }
              if (coarsely.contains(entry.getKey())) {
                WormMaps coarse =
                    network.look(
                        frame, whole, COARSER * binning, looks.polarity(), OptionalDouble.empty());
                missed += check.larger(coarse);
              }
              return Map.entry(entry.getKey(), new Checked(check, missed));
            })
        .toList()
        .forEach(entry -> checked.put(entry.getKey(), entry.getValue()));
  }

  /** The network's response and the contrast at a few of the result's worms, for one polarity. */
  private Looks looks(
      UnetRunner network,
      int binning,
      int polarity,
      NavigableMap<Integer, Frame> frames,
      Map<Integer, List<AuditInput.Claim>> own) {
    List<Map.Entry<Frame, AuditInput.Claim>> all =
        frames.keySet().stream()
            .flatMap(
                index -> own.get(index).stream().map(claim -> Map.entry(frames.get(index), claim)))
            .toList();
    List<NetworkObject> seen = new ArrayList<>();
    for (Map.Entry<Frame, AuditInput.Claim> each : Sorted.spread(all, 5)) {
      Point2D centre = each.getValue().centre();
      Box box =
          each.getValue()
              .line()
              .map(Centerline::bounds)
              .orElse(
                  new Box((int) centre.getX(), (int) centre.getY(), 1, 1)
                      .grown((int) claims.lengthPx() / 2));
      Box window = box.grown(12 * binning).clipped(each.getKey().width(), each.getKey().height());
      if (window.width() > 0 && window.height() > 0) {
        network
            .look(each.getKey(), window, binning, polarity, OptionalDouble.empty())
            .detectedObjects()
            .stream()
            .filter(detected -> detected.contrast() > 0)
            .max(Comparator.comparingDouble(NetworkObject::areaPx))
            .ifPresent(seen::add);
      }
    }
    return new Looks(
        polarity,
        Quantiles.median(seen, NetworkObject::contrast),
        seen.stream()
            .mapToDouble(detected -> detected.areaPx() * Math.pow(detected.confidence(), 4))
            .sum());
  }

  List<AuditFinding> findings() {
    long claimed = checked.values().stream().mapToLong(own -> own.check().claimCount()).sum();
    // A single worm that has no centerline in a frame is counted among the lost frames.
    ToIntFunction<Checked> missed =
        own ->
            claims.several()
                ? own.missed()
                : Math.max(0, own.missed() + own.check().claimCount() - 1);
    long all = claimed + checked.values().stream().mapToLong(missed::applyAsInt).sum();
    return Stream.of(
            finding(
                claims.several() ? AuditFault.MISSED_WORMS : AuditFault.OTHER_WORMS,
                missed,
                all,
                NOTABLE_SHARE),
            finding(
                AuditFault.CLUMPS,
                own -> own.check().inClumps(),
                claimed + checked.values().stream().mapToLong(own -> own.check().inClumps()).sum(),
                CLUMPED_SHARE),
            finding(
                AuditFault.OFF_THE_WORM,
                own -> own.check().offTheWorm(wormContrast, this::isVacated),
                claimed,
                NOTABLE_SHARE),
            finding(AuditFault.BODY_GOES_ON, own -> own.check().cutShort(), claimed, NOTABLE_SHARE))
        .flatMap(Optional::stream)
        .toList();
  }

  private boolean isVacated(int pixel) {
    return checked.values().stream().filter(own -> own.check().isVacant(pixel)).count()
        >= Math.max(2, checked.size() / 4);
  }

  private Optional<AuditFinding> finding(
      AuditFault fault, ToIntFunction<Checked> count, long all, double notable) {
    long affected = checked.values().stream().mapToLong(count::applyAsInt).sum();
    List<Integer> frames =
        checked.keySet().stream()
            .filter(index -> count.applyAsInt(checked.get(index)) > 0)
            .toList();
    boolean persistent =
        3 * frames.size() > 2 * checked.size()
            && affected > LEAST_SHARE * all
            && claims.centroids().isEmpty();
    return affected >= Math.min(2, checked.size()) && (affected > notable * all || persistent)
        ? Optional.of(
            AuditFinding.of(
                fault,
                affected,
                Math.max(affected, all),
                "worms in the frames that were checked",
                frames))
        : Optional.empty();
  }

  /** Whether a track's lines mostly lie on what is surely a worm. */
  boolean looksSurelyLikeAWorm(String id) {
    return checked.values().stream()
            .flatMap(own -> own.check().isSurelyAWorm(id).stream())
            .mapToInt(sure -> sure ? 1 : -1)
            .sum()
        > 0;
  }

  /** Whether a track's lines lie on what never changes. A fit may wander along a fibre. */
  boolean liesOnStillMatter(String id) {
    List<Boolean> moved =
        checked.values().stream()
            .flatMap(own -> own.check().showsMovement(id, wormContrast).stream())
            .toList();
    return wormContrast > 0 && !moved.isEmpty() && !moved.contains(true);
  }
}
