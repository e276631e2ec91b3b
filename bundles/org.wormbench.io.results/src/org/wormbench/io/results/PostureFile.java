package org.wormbench.io.results;

import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.wormbench.api.InputException;
import org.wormbench.api.geometry.Centerline;

/** Reads a lab's resolved postures, to extend a prior with. */
public final class PostureFile {
  /** A longer table is thinned evenly to about this many rows. */
  private static final int MAX_ROWS = 50_000;

  private static final int SLICE_ROWS = 1024;
  private static final String REMEDY = "Give a poses.h5, or WormPose's results.h5 or features.h5.";

  private PostureFile() {}

  /** The centerlines in a {@code poses.h5}, a {@code results.h5} or a {@code features.h5}. */
  public static List<Centerline> read(Path path) {
    List<Centerline> lines =
        Hdf5.read(
            path,
            REMEDY,
            file ->
                tables(file).stream()
                    .flatMap(name -> read(file.getDatasetByPath(name)).stream())
                    .toList());
    if (lines.isEmpty()) {
      throw new InputException(path + " holds no resolved posture.", REMEDY);
    }
    return lines;
  }

  private static List<String> tables(HdfFile file) {
    if (file.getChild("worms") instanceof Group worms) {
      return worms.getChildren().keySet().stream().map(id -> "worms/" + id + "/skeleton").toList();
    }
    return List.of(file.getChild("resolved") == null ? "skeletons" : "resolved/skeletons");
  }

  private static List<Centerline> read(Dataset table) {
    List<Centerline> lines = new ArrayList<>();
    int[] shape = table.getDimensions();
    if (shape.length != 3 || shape[1] < 2 || shape[2] != 2) {
      throw new IllegalArgumentException("The skeletons have the shape " + Arrays.toString(shape));
    }
    for (int start = 0; start < shape[0]; start += SLICE_ROWS) {
      Object[] rows =
          (Object[])
              table.getData(
                  new long[] {start, 0, 0},
                  new int[] {Math.min(SLICE_ROWS, shape[0] - start), shape[1], 2});
      for (int row = 0; row < rows.length; row += 1 + shape[0] / MAX_ROWS) {
        Hdf5.line(rows[row]).ifPresent(lines::add);
      }
    }
    return lines;
  }
}
