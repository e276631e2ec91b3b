package org.wormbench.tests.acceptance.tracking;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.wormbench.api.Progress;
import org.wormbench.commands.behavior.StoredBehavior;
import org.wormbench.commands.pose.edits.EditLog;
import org.wormbench.commands.pose.edits.EditedPoses;
import org.wormbench.commands.pose.edits.TrackedWorms;
import org.wormbench.commands.pose.result.StoredResult;
import org.wormbench.tests.support.Product;

/**
 * The first version of a result with several worms, of edits to their identities, and of its
 * analysis.
 */
class ReleasedTracksTest {
  private static final Path FORMATS = Product.ROOT.resolve("tests/formats");

  @Test
  void tracksOpenWithTheirContactsAndEdits() {
    try (StoredResult result = StoredResult.open(FORMATS.resolve("track-1"))) {
      TrackedWorms found = result.trackedWorms();
      TrackedWorms edited =
          found.edited(
              EditLog.read(FORMATS.resolve("edits-1/identities.json")).orElseThrow().all());
      assertEquals(
          List.of("1", "2"),
          List.of(found.contacts().get(0).worm(), found.contacts().get(0).other()));
      assertEquals(List.of(80, 80), edited.worms().stream().map(EditedPoses::size).toList());
      assertEquals(
          found.worms().get(0).lineIn(69).orElseThrow(),
          edited.worms().get(0).lineIn(69).orElseThrow());
      assertEquals(
          found.worms().get(1).lineIn(70).orElseThrow(),
          edited.worms().get(0).lineIn(70).orElseThrow());
    }
  }

  @Test
  void theirAnalysisOpens() {
    StoredBehavior analysis = StoredBehavior.read(FORMATS.resolve("behavior-1"), Progress.NONE);
    assertEquals("mm", analysis.unit());
    assertEquals(
        List.of(80, 80),
        analysis.animals().stream().map(animal -> animal.moments().size()).toList());
  }
}
