package org.wormbench.tests.support;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.recording.Frame;
import org.wormbench.api.recording.Recording;
import org.wormbench.imaging.Plane;
import org.wormbench.synthesis.PlatePainter;
import org.wormbench.synthesis.SimulatedRecording;
import org.wormbench.synthesis.SimulatedRig;
import org.wormbench.synthesis.ValueNoise;
import org.wormbench.synthesis.WormPainter;

/**
 * Several worms under a fixed camera. They crawl over one another, and do not push. Frames are
 * drawn on demand.
 */
public record SimulatedPlate(List<List<Centerline>> worms, double rate, SimulatedRig rig, long seed)
    implements Recording {
  @Override
  public int frameCount() {
    return worms.get(0).size();
  }

  /** Each worm is a head-first centerline for each frame, in the frame's pixels. */
  @Override
  public Optional<Frame> frame(int index) {
    Plane depth = new Plane(rig.sidePx(), rig.sidePx());
    new PlatePainter(rig, new ValueNoise(seed)).paint(depth, 0, 0, List.of());
    for (int worm = 0; worm < worms.size(); worm++) {
      new WormPainter(rig, new ValueNoise(seed + 1 + worm))
          .paint(worms.get(worm).get(index), depth);
    }
    return Optional.of(SimulatedRecording.expose(depth, rig, seed * 1_000_003 + index).toFrame());
  }

  @Override
  public OptionalDouble framesPerSecond() {
    return OptionalDouble.of(rate);
  }

  @Override
  public void close() {
    // Nothing is held open.
  }
}
