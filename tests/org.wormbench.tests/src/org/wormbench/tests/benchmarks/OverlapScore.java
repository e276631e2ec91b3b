package org.wormbench.tests.benchmarks;

import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.recording.Frame;
import org.wormbench.api.result.Track;
import org.wormbench.commands.pose.result.StoredResult;
import org.wormbench.imaging.draw.FramePictures;
import org.wormbench.tests.support.Encounter;
import org.wormbench.tests.support.Identities;

/**
 * The pixels from which Huang et al. 2007 reckon their predictive value and true-positive rate, in
 * every fourth frame of a contact.
 *
 * @param body those of each true worm, drawn alone
 * @param model those within its track's widths
 */
record OverlapScore(long body, long model, long both) {
  private static final int SIDE_PX = 128;

  static OverlapScore of(Encounter truth, Identities found, Path results) {
    long[] counts = new long[4];
    try (StoredResult result = StoredResult.open(results)) {
      List<Track> tracks = result.with(result.saved()).result().tracks();
      for (int worm = 0; worm < truth.worms().size(); worm++) {
        String id = found.ids().get(worm);
        Optional<Track> track = tracks.stream().filter(each -> each.id().equals(id)).findAny();
        for (int frame : found.touching().stream().filter(index -> index % 4 == 0).toArray()) {
          Centerline real = truth.worms().get(worm).get(frame);
          UnaryOperator<Centerline> centred =
              line ->
                  line.transformed(
                      1, SIDE_PX / 2.0 - real.centreX(), SIDE_PX / 2.0 - real.centreY());
          Frame body =
              new Encounter(List.of(List.of(centred.apply(real))), SIDE_PX)
                  .film(true, 1)
                  .frames()
                  .get(0);
          BitSet model = new BitSet();
          track.ifPresent(
              own ->
                  FramePictures.lineAt(own, frame)
                      .map(centred)
                      .ifPresent(line -> paint(line, own.widthsPx(), model)));
          IntStream.range(0, SIDE_PX * SIDE_PX)
              .forEach(
                  i ->
                      counts[
                          (body.level(i % SIDE_PX, i / SIDE_PX) > 0 ? 1 : 0)
                              + (model.get(i) ? 2 : 0)]++);
        }
      }
    }
    return new OverlapScore(counts[1] + counts[3], counts[2] + counts[3], counts[3]);
  }

  /** What falls outside the square wraps around, so it still tells against the model. */
  private static void paint(Centerline line, List<Double> widths, BitSet pixels) {
    Centerline dense = line.resampled(4 * widths.size());
    for (int point = 0; point < dense.size(); point++) {
      double radius = widths.get(point / 4) / 2;
      for (int y = (int) (dense.y(point) - radius); y <= dense.y(point) + radius; y++) {
        for (int x = (int) (dense.x(point) - radius); x <= dense.x(point) + radius; x++) {
          if (dense.distance(point, x, y) <= radius) {
            pixels.set(Math.floorMod(y, SIDE_PX) * SIDE_PX + Math.floorMod(x, SIDE_PX));
          }
        }
      }
    }
  }
}
