package org.wormbench.commands.wormpose;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;
import org.wormbench.api.Progress;
import org.wormbench.api.command.Command;
import org.wormbench.api.command.Outcome;
import org.wormbench.api.command.Setting;
import org.wormbench.api.geometry.Centerline;
import org.wormbench.api.postprocess.Estimate;
import org.wormbench.api.postprocess.Footage;
import org.wormbench.api.postprocess.PoseSeries;
import org.wormbench.api.postprocess.PostSettings;
import org.wormbench.io.Hdf5;
import org.wormbench.io.results.SeriesGroup;
import org.wormbench.network.Predictor;
import org.wormbench.runtime.files.AtomicFile;
import org.wormbench.runtime.text.Words;
import org.wormbench.signal.Angles;
import org.wormbench.wormpose.AngleModel;
import org.wormbench.wormpose.LabelledVideo;

/** Runs the trained network on every frame, and settles the heads. */
@Component(service = Command.class)
public final class PredictCommand extends Command<PredictCommand.Options> {
  static final String RESULTS = "results.h5";
  static final String ORIGINAL = "original";
  static final String RESOLVED = "resolved";

  /** The command's settings. */
  public record Options(
      SharedSettings.Experiment experiment,
      SharedSettings.Videos videos,
      SharedSettings.TrainedModel model,
      @Setting(
              flag = "--score_threshold",
              label = "Score threshold",
              placeholder = "S",
              max = 1,
              byDefault = "0.7",
              help = "A frame that scores less, which is one less its image error, is dropped.")
          double threshold,
      @Setting(
              flag = "--calibrate_threshold",
              label = "Calibrate the threshold",
              help = "Take the threshold from how each video's labelled frames score.")
          boolean calibrate,
      SharedSettings.Seed seed,
      SharedSettings.Cores cores,
      SharedSettings.TempDir temp) {}

  /** Declares the command. */
  public PredictCommand() {
    super(
        "predict",
        270,
        Options.class,
        "WormPose: predicts every frame with the trained network. Writes results.h5 for each video.");
  }

  @Override
  public Outcome run(Options options, Progress progress) {
    WormPoseConfig config = options.experiment().read();
    SharedSettings.Place place = options.experiment().place();
    try (Predictor predictor = options.model().open(place, config, progress)) {
      return options
          .cores()
          .limit(
              () ->
                  VideoSet.each(
                      place,
                      config,
                      options.videos().names(),
                      progress,
                      video ->
                          resolve(
                              video,
                              predict(video, predictor, options.model().batchSize(), progress),
                              options,
                              config,
                              progress)));
    }
  }

  /** Each frame's posture, from both of its ends. */
  private static PoseSeries predict(
      LabelledVideo video, Predictor predictor, int batchSize, Progress progress) {
    double rate = VideoSet.rate(video);
    progress.begin("Predicting", video.rowCount());
    List<List<Estimate>> rows = new ArrayList<>();
    while (rows.size() < video.rowCount()) {
      progress.checkCancelled();
      List<Optional<Footage.Shot>> shots =
          video.shots(
              IntStream.range(rows.size(), Math.min(video.rowCount(), rows.size() + batchSize))
                  .toArray());
      Iterator<double[]> predicted =
          AngleModel.predict(
                  predictor,
                  shots.stream().flatMap(Optional::stream).map(Footage.Shot::image).toList())
              .iterator();
      for (Optional<Footage.Shot> shot : shots) {
        rows.add(
            shot.map(found -> predicted.next())
                .map(angles -> List.of(Estimate.of(angles), Estimate.of(Angles.flipped(angles))))
                .orElse(List.of()));
      }
      progress.advance(shots.size());
    }
    return new PoseSeries(rate, rows);
  }

  /** WormPose leaves these skeletons in resized pixels. */
  private static Estimate label(Centerline line, WormPoseConfig config) {
    return new Estimate(
        Angles.of(line, config.angles()),
        Optional.of(line.transformed(config.resizeFactor(), 0, 0)),
        Double.NaN,
        new double[0]);
  }

  private Outcome resolve(
      LabelledVideo video,
      PoseSeries predicted,
      Options options,
      WormPoseConfig config,
      Progress progress) {
    OptionalDouble givenThreshold =
        options.calibrate() ? OptionalDouble.empty() : OptionalDouble.of(options.threshold());
    PostSteps steps =
        new PostSteps(video, PostSettings.DEFAULTS.withThreshold(givenThreshold), progress);
    PoseSeries unaligned = steps.apply(predicted, "image-error");
    PoseSeries passed = steps.apply(unaligned, "threshold");
    PoseSeries resolved = steps.apply(passed, "head-tail");
    PoseSeries labels =
        predicted.withRows(
            row -> video.label(row).map(line -> label(line, config)).stream().toList());

    Path path = options.experiment().result(video.name(), RESULTS);
    AtomicFile.write(
        path,
        target ->
            Hdf5.write(
                target,
                file -> {
                  new SeriesGroup(
                          labels, SeriesGroup.Layout.LABELS, config.angles(), video.points())
                      .write(file, ORIGINAL);
                  new SeriesGroup(
                          unaligned, SeriesGroup.Layout.PAIRED, config.angles(), video.points())
                      .write(file, "unaligned");
                  if (resolved.filled() > 0) {
                    new SeriesGroup(
                            resolved, SeriesGroup.Layout.SINGLE, config.angles(), video.points())
                        .write(file, RESOLVED);
                  }
                }));
    String counts =
        Words.format(
            "of %s, %,d show a worm, %,d pass the score threshold, and %,d of those have a head",
            Words.count(video.rowCount(), "frame"),
            predicted.filled(),
            passed.filled(),
            resolved.filled());
    return new Outcome(
        resolved.filled() > 0
            ? List.of()
            : List.of(
                "No frame of "
                    + video.name()
                    + " was resolved. Train for longer, or lower --score_threshold."),
        List.of(video.name() + ": " + counts + ": " + path));
  }
}
