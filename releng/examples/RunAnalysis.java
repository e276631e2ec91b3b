import java.io.IOException;
import java.nio.file.Path;
import org.wormbench.api.Progress;
import org.wormbench.api.analysis.Analyses;
import org.wormbench.embedded.Wormbench;

/**
 * Finds a worm's poses and its behaviour from plain Java. Takes the installation, a video, and a
 * folder for the results.
 */
public final class RunAnalysis {
  private RunAnalysis() {}

  /** Prints the quality, the number of poses and the rate of body waves. */
  public static void main(String[] arguments) throws IOException {
    Path poses = Path.of(arguments[2], "poses");
    Path behavior = Path.of(arguments[2], "behavior");
    try (Wormbench wormbench = Wormbench.start(Path.of(arguments[0]))) {
      Analyses analyses = wormbench.analyses();
      analyses.run(Progress.NONE, "pose", arguments[1], "--out", poses.toString());
      analyses.run(Progress.NONE, "behavior", poses.toString(), "--out", behavior.toString());
      System.out.println("quality " + analyses.quality(poses));
      System.out.println("poses " + analyses.poses(poses).tracks().get(0).poses().size());
      System.out.println(
          "waves "
              + analyses
                  .table(behavior.resolve("summary.csv"))
                  .get(0)
                  .get("forward_waves_per_min"));
    }
  }
}
