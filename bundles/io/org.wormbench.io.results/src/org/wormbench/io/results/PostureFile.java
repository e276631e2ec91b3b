package org.wormbench.io.results;

import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.wormbench.api.InputException;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.io.Hdf5;
import org.wormbench.io.SkeletonRows;

/** Reads a lab's resolved postures, to extend a prior with. */
public final class PostureFile {
  /** A longer table is thinned evenly to about this many rows. */
  private static final int MAX_ROWS = 50_000;

  private static final String REMEDY = "Give a poses.h5, or WormPose's results.h5 or features.h5.";

  private PostureFile() {}

  /** The centerlines in a {@code poses.h5}, a {@code results.h5} or a {@code features.h5}. */
  public static List<Centerline> read(Path path) {
    Function<HdfFile, List<Centerline>> readLines =
        file ->
            tables(file).stream().flatMap(name -> read(Hdf5.dataset(file, name)).stream()).toList();
    List<Centerline> lines = Hdf5.read(path, REMEDY, readLines);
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
    SkeletonRows rows = new SkeletonRows(table, REMEDY);
    return IntStream.iterate(0, row -> row < rows.count(), row -> row + 1 + rows.count() / MAX_ROWS)
        .mapToObj(rows::line)
        .flatMap(Optional::stream)
        .toList();
  }
}
