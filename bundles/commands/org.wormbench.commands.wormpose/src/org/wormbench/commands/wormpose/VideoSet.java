package org.wormbench.commands.wormpose;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.wormbench.api.InputException;
import org.wormbench.api.Progress;
import org.wormbench.api.command.Outcome;
import org.wormbench.api.recording.Loader;
import org.wormbench.api.recording.Support;
import org.wormbench.api.segmentation.Segmenter;
import org.wormbench.io.OpenInput;
import org.wormbench.io.ReadSettings;
import org.wormbench.io.results.SeriesGroup;
import org.wormbench.runtime.files.UserPaths;
import org.wormbench.runtime.services.Services;
import org.wormbench.runtime.text.Words;
import org.wormbench.wormpose.LabelledVideo;

/** The chosen videos of a dataset, by name. They are opened one at a time. */
record VideoSet(SortedMap<String, Path> videos, String loaderId) {
  /** Finds the videos: those within a folder, or else the path itself. */
  static VideoSet at(Path path, String loaderName, List<String> names) {
    Loader loader =
        Services.named(Loader.class, "sample_data".equals(loaderName) ? "wormpose" : loaderName);
    SortedMap<String, Path> videos = new TreeMap<>();
    try {
      find(path, loader).forEach(video -> videos.put(UserPaths.nameOf(video), video));
    } catch (IOException e) {
      throw new InputException(
          path + " cannot be read (" + Words.cause(e) + ").", "Check its permissions.", e);
    }
    for (String name : names) {
      if (!videos.containsKey(name)) {
        throw new InputException(
            path + " has no video '" + name + "'.",
            "Choose from: " + String.join(", ", videos.keySet()) + ".");
      }
    }
    videos.keySet().removeIf(name -> !names.isEmpty() && !names.contains(name));
    return new VideoSet(videos, loader.id());
  }

  private static List<Path> find(Path path, Loader loader) throws IOException {
    UserPaths.requireContent(path);
    Support whole = OpenInput.support(loader, path);
    boolean isVideo = whole.level() != Support.Level.NONE;
    List<Path> videos = new ArrayList<>();
    for (Path entry : Files.isDirectory(path) ? entries(path) : List.<Path>of()) {
      Support.Level level = OpenInput.support(loader, entry).level();
      // A folder with one video is named after that video only if it has a folder of its own.
      if (isVideo
          ? level == Support.Level.SPECIFIC && Files.isDirectory(entry)
          : level != Support.Level.NONE) {
        videos.add(entry);
      }
    }
    if (videos.isEmpty() && !isVideo) {
      throw new InputException(
          path + " holds no video for the loader '" + loader.id() + "' (" + whole.reason() + ").",
          "Check the path and the loader.");
    }
    return videos.isEmpty() ? List.of(path) : videos;
  }

  private static List<Path> entries(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.filter(entry -> !UserPaths.nameOf(entry).startsWith(".")).toList();
    }
  }

  /** The crop for some flags: a square as long as the longest video's mean worm. */
  LabelledVideo.Cropping cropping(SharedSettings.Images images) {
    double length = 0;
    for (Map.Entry<String, Path> video : videos.entrySet()) {
      try (OpenInput input = open(video.getValue())) {
        length = Math.max(length, LabelledVideo.meanLength(video.getKey(), input.recording()));
      }
    }
    double scale =
        images.imageSize().isPresent()
            ? images.imageSize().get() / length
            : images.resizeFactor().orElse(1.0);
    double side = Math.max(WormPoseConfig.LEAST_SIDE_PX, 2 * Math.ceil(length * scale / 2 - 1e-6));
    if (side > WormPoseConfig.MOST_SIDE_PX) {
      throw new InputException(
          Words.format(
              "The worm would be %,.0f px long, past the limit of %d for an image.",
              side, WormPoseConfig.MOST_SIDE_PX),
          "Give --image_size, such as 128.");
    }
    return new LabelledVideo.Cropping((int) side, scale);
  }

  private OpenInput open(Path video) {
    return OpenInput.open(video, ReadSettings.by(Optional.of(loaderId)));
  }

  /** Does a job for each video, and gathers what the jobs and the loader have to say. */
  Outcome each(
      LabelledVideo.Cropping cropping,
      boolean wormIsLighter,
      Progress progress,
      Function<LabelledVideo, Outcome> job) {
    Segmenter segmenter =
        Services.named(Segmenter.class, wormIsLighter ? "wormpose-lighter" : "wormpose");
    Outcome all = Outcome.of();
    for (Map.Entry<String, Path> video : videos.entrySet()) {
      try (OpenInput input = open(video.getValue())) {
        all =
            all.and(new Outcome(input.recording().warnings(), List.of()))
                .and(
                    job.apply(
                        new LabelledVideo(
                            video.getKey(), input.recording(), segmenter, cropping, progress)));
      }
    }
    return all;
  }

  /** The same, for the videos of an experiment. */
  static Outcome each(
      SharedSettings.Place place,
      WormPoseConfig config,
      List<String> names,
      Progress progress,
      Function<LabelledVideo, Outcome> job) {
    return at(place.dataset(), config.loader(), names)
        .each(
            new LabelledVideo.Cropping(config.sidePx(), config.resizeFactor()),
            config.wormIsLighter(),
            progress,
            job);
  }

  /** A video's frame rate, which these commands have no flag for. */
  static double rate(LabelledVideo video) {
    return video
        .recording()
        .framesPerSecond()
        .orElseThrow(
            () ->
                new InputException(
                    video.name() + " does not state its frame rate.",
                    "Add the attribute 'framerate' to its features.h5."));
  }

  /** Reads a group of a video's results, which must have a row for each of its timestamps. */
  static SeriesGroup results(LabelledVideo video, Path file, String name) {
    SeriesGroup group = SeriesGroup.read(file, name, rate(video));
    if (group.series().rows().size() != video.rowCount()) {
      throw new InputException(
          Words.format(
              "%s has %,d rows, but its video has %,d.",
              file, group.series().rows().size(), video.rowCount()),
          "Run 'wormbench predict' again.");
    }
    return group;
  }
}
