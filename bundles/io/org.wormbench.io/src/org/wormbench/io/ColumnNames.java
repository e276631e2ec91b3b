package org.wormbench.io;

import java.util.List;

/** The accepted names for columns of a user's table, the preferred one first. */
public final class ColumnNames {
  /** A recording or a result. */
  public static final List<String> FILE =
      List.of("file", "path", "filename", "file_name", "recording");

  /** A frame rate. */
  public static final List<String> RATE =
      List.of(
          "fps", "frame_rate", "framerate", "frames_per_second", "frame_rate_hz", "frame_rate_fps");

  /** A condition. */
  public static final List<String> GROUP =
      List.of("group", "condition", "strain", "genotype", "treatment");

  private ColumnNames() {}
}
