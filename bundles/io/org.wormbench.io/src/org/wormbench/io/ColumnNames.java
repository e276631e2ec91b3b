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

  /** The plate that worms share. */
  public static final List<String> PLATE =
      List.of("plate", "plate_id", "plate_name", "plate_number", "imaging_plate_id");

  /** The day of an experiment. */
  public static final List<String> DAY = List.of("day", "date", "date_yyyymmdd", "imaging_date");

  /** A well's name. */
  public static final List<String> WELL = List.of("well", "well_name", "well_id");

  /** A worm's id. */
  public static final List<String> WORM =
      List.of(
          "worm",
          "worm_id",
          "wormid",
          "worm_index",
          "worm_index_joined",
          "worm_number",
          "worm_no",
          "track_id",
          "trackid",
          "track",
          "track_index",
          "track_number",
          "track_no",
          "track_n",
          "animal",
          "animal_id",
          "individual",
          "individual_id",
          "trajectory",
          "trajectory_id",
          "particle",
          "particle_id",
          "subject",
          "subject_id");

  private ColumnNames() {}
}
