package org.wormbench.commands.convert;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.wormbench.api.InputException;
import org.wormbench.api.Progress;
import org.wormbench.io.OpenInput;
import org.wormbench.io.ReadSettings;
import org.wormbench.io.tracks.AssumedUnits;
import org.wormbench.io.tracks.LabelTracks;
import org.wormbench.io.tracks.TrackTable;
import org.wormbench.io.tracks.TrackTableWriter;
import org.wormbench.io.tracks.Tracks;
import org.wormbench.io.tracks.poses.PosesFile;
import org.wormbench.io.tracks.poses.PosesWriter;
import org.wormbench.io.tracks.wcon.WconReader;
import org.wormbench.io.tracks.wcon.WconWriter;
import org.wormbench.runtime.Release;
import org.wormbench.runtime.files.ResultFolder;
import org.wormbench.runtime.files.UserPaths;
import org.wormbench.runtime.text.Words;

/** The kinds of file that hold tracks, told by their names. */
public enum TrackFormat {
  /** Wormbench's own. */
  POSES("a poses.h5", ".*\\.h5"),
  /** WCON. */
  WCON("WCON", ".*\\.(wcon|json)"),
  /** WCON in a zip. */
  ZIPPED_WCON("zipped WCON", ".*\\.zip"),
  /** A table of points. */
  TABLE("a table of points", ".*\\.(csv|tsv|txt)");

  /** Far finer than a 32-bit float holds a pixel, so that nothing is lost. */
  private static final double RESOLUTION_PX = 1e-7;

  private final String title;
  private final Pattern name;

  TrackFormat(String title, String name) {
    this.title = title;
    this.name = Pattern.compile(name, Pattern.CASE_INSENSITIVE | Pattern.DOTALL);
  }

  static Optional<TrackFormat> named(String fileName) {
    return Stream.of(values())
        .filter(format -> format.name.matcher(fileName).matches())
        .findFirst();
  }

  /** The format of a file to be read, which may be gzipped. Nothing for what a loader must open. */
  public static Optional<TrackFormat> of(Path path) {
    return Files.isDirectory(path)
        ? Optional.empty()
        : named(UserPaths.nameOf(path).replaceFirst("(?i)\\.gz$", ""));
  }

  /**
   * The tracks of a file in any of these formats, of a result folder, or of a recording's labels.
   */
  public static Tracks open(
      Path path, ReadSettings reading, AssumedUnits given, Progress progress) {
    Path file = resultsIn(path);
    Optional<TrackFormat> format = reading.loader().isPresent() ? Optional.empty() : of(file);
    if (format.isEmpty()) {
      OpenInput input = OpenInput.open(path, reading);
      return new LabelTracks(input.name(), input.recording(), given);
    }
    try {
      UserPaths.requireContent(file);
      return switch (format.get()) {
        case POSES -> PosesFile.open(file, given);
        case WCON, ZIPPED_WCON -> WconReader.read(file, given, progress);
        case TABLE -> TrackTable.read(file, given, progress);
      };
    } catch (IOException e) {
      throw new InputException(
          file + " cannot be read (" + Words.cause(e) + ").",
          "Check its permissions, and that the temporary folder has room.",
          e);
    }
  }

  /** The poses of a result folder, or else the path itself. */
  public static Path resultsIn(Path path) {
    return Files.exists(path.resolve(ResultFolder.RUN_FILE))
            && Files.exists(path.resolve("poses.h5"))
        ? path.resolve("poses.h5")
        : path;
  }

  String title() {
    return title;
  }

  /** Writes a file that will be renamed to {@code finalName}. */
  void write(Tracks tracks, Path file, String finalName) throws IOException {
    if (this == POSES) {
      PosesWriter.write(tracks, Release.version(), file);
    } else if (this == TABLE) {
      TrackTableWriter.write(tracks, RESOLUTION_PX, file);
    } else if (this == WCON) {
      try (OutputStream out = Files.newOutputStream(file)) {
        WconWriter.write(tracks, RESOLUTION_PX, out);
      }
    } else {
      try (ZipOutputStream zip =
          new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
        zip.putNextEntry(new ZipEntry(finalName.replaceFirst("(?i)(\\.wcon)?\\.zip$", ".wcon")));
        WconWriter.write(tracks, RESOLUTION_PX, zip);
      }
    }
  }
}
