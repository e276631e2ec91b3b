package org.wormbench.commands.wormpose;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Supplier;
import org.wormbench.api.InputException;
import org.wormbench.api.Progress;
import org.wormbench.api.Workers;
import org.wormbench.api.command.Outcome;
import org.wormbench.api.command.Setting;
import org.wormbench.api.network.Engine;
import org.wormbench.api.network.Extent;
import org.wormbench.api.network.Graph;
import org.wormbench.api.recording.Loader;
import org.wormbench.commands.training.EngineSetting;
import org.wormbench.commands.training.TrainingFolder;
import org.wormbench.io.results.EigenwormFile;
import org.wormbench.network.EngineChoice;
import org.wormbench.network.Model;
import org.wormbench.network.ModelFile;
import org.wormbench.network.Predictor;
import org.wormbench.runtime.files.UserPaths;
import org.wormbench.runtime.text.Words;
import org.wormbench.wormpose.AngleModel;

/** The groups of settings that WormPose's commands share. */
public final class SharedSettings {
  private SharedSettings() {}

  /** The first argument of the commands that start from a dataset alone. */
  public record DatasetLoader(
      @Setting(
              label = "Dataset loader",
              placeholder = "LOADER",
              chooses = Loader.class,
              help = "How each video is read. 'sample_data' is the loader 'wormpose'.")
          String id) {}

  /** Where the dataset is, and where its results go. */
  public record Place(
      @Setting(
              label = "Dataset",
              placeholder = "PATH",
              help = "One labelled video, or a folder of them.")
          Path dataset,
      @Setting(
              flag = "--work_dir",
              label = "Work folder",
              placeholder = "DIR",
              byDefault = "experiments",
              help = "The results go in a folder within this one, named as the dataset is.")
          Path workDir) {
    /** The folder for this dataset's results. */
    Path experiment() {
      return workDir.resolve(UserPaths.nameOf(dataset));
    }
  }

  /** A dataset for which {@code datagen} has been run. */
  public record Experiment(
      Place place,
      @Setting(
              flag = "--config",
              label = "Configuration",
              help = "By default, the config.json that datagen wrote.")
          Optional<Path> config) {
    WormPoseConfig read() {
      return WormPoseConfig.read(
          config.orElseGet(() -> place.experiment().resolve(WormPoseConfig.FILE)));
    }

    /** The videos that have been predicted, of which there must be one. */
    List<String> predictedVideos(WormPoseConfig read) {
      List<String> names =
          VideoSet.at(place.dataset(), read.loader(), List.of()).videos().keySet().stream()
              .filter(video -> Files.exists(result(video, PredictCommand.RESULTS)))
              .toList();
      if (names.isEmpty()) {
        throw new InputException(
            "There are no results in " + place.experiment() + ".",
            "Run 'wormbench predict' first.");
      }
      return names;
    }

    /** The videos that the user has named, or else those. */
    List<String> orPredicted(Videos videos, WormPoseConfig read) {
      return videos.names().isEmpty() ? predictedVideos(read) : videos.names();
    }

    /** A file in one video's result folder. */
    Path result(String video, String file) {
      return place.experiment().resolve("results").resolve(video).resolve(file);
    }
  }

  /** Which videos to take. */
  public record Videos(
      @Setting(
              flag = "--video_names",
              label = "Videos",
              placeholder = "NAME",
              several = true,
              help = "Only these videos. By default, all.")
          List<String> names) {}

  /** The size and the polarity of the images. */
  public record Images(
      @Setting(
              flag = "--resize_factor",
              label = "Resize factor",
              placeholder = "F",
              min = 0.001,
              max = 100,
              help = "Scale the frames by this. By default, 1.")
          Optional<Double> resizeFactor,
      @Setting(
              flag = "--image_size",
              label = "Image size",
              placeholder = "PX",
              min = WormPoseConfig.LEAST_SIDE_PX,
              max = WormPoseConfig.MOST_SIDE_PX,
              help = "Scale the frames so that the longest worm is this long. An even number.")
          Optional<Integer> imageSize,
      @Setting(
              flag = "--worm_is_lighter",
              label = "Worm is lighter",
              help = "The worm is brighter than the plate.")
          boolean wormIsLighter) {
    /** Refuses sizes that contradict each other. */
    public Images {
      if (resizeFactor.isPresent() && imageSize.isPresent()) {
        throw new InputException(
            "--resize_factor and --image_size both set the scale.", "Give one of them.");
      }
      if (imageSize.orElse(0) % 2 != 0) {
        throw new InputException("--image_size cannot be odd.", "Give an even number.");
      }
    }
  }

  /** The seed. */
  public record Seed(
      @Setting(
              flag = "--random_seed",
              label = "Seed",
              byDefault = "0",
              help = "The seed of all that is random.")
          int value) {}

  /** A flag that is accepted for WormPose's scripts, and ignored. */
  public record TempDir(
      @Setting(
              flag = "--temp_dir",
              label = "Temporary folder",
              placeholder = "DIR",
              help = "Accepted for WormPose's sake. Nothing is written there.")
          Optional<Path> folder) {}

  /** How many cores to use. */
  public record Cores(
      @Setting(
              flag = "--num_process",
              label = "Cores",
              min = 1,
              max = 4096,
              help = "How many cores to use. By default, all.")
          Optional<Integer> count) {
    /** Runs a job whose parallel streams keep to that many threads. */
    Outcome limit(Supplier<Outcome> job) {
      ForkJoinPool pool =
          new ForkJoinPool(count.orElse(Runtime.getRuntime().availableProcessors()));
      try {
        return Workers.await(CompletableFuture.supplyAsync(job, pool));
      } finally {
        pool.shutdown();
      }
    }
  }

  /** The trained model, and how it is run. */
  public record TrainedModel(
      @Setting(
              flag = "--model_path",
              label = "Model",
              help = "By default, the best one that train saved.")
          Optional<Path> path,
      @Setting(
              flag = "--batch_size",
              label = "Batch size",
              min = 1,
              max = 8192,
              byDefault = "512",
              help = "How many images go through the network at once.")
          int batchSize,
      EngineSetting engine) {
    Predictor open(Place place, WormPoseConfig config, Progress progress) {
      Path file =
          path.orElseGet(
              () -> place.experiment().resolve(TrainCommand.MODELS).resolve(TrainingFolder.BEST));
      if (path.isEmpty() && Files.notExists(file)) {
        throw new InputException(
            "There is no model " + file + ".",
            "Run 'wormbench train' first, or give --model_path.");
      }
      Model model = ModelFile.read(file, AngleModel.TASK);
      Graph graph = model.graph();
      if (!graph.input().equals(new Extent(1, config.sidePx(), config.sidePx()))
          || graph.extent(graph.output().name()).size() != config.angles()) {
        throw new InputException(
            Words.format(
                "%s does not take images of %d px and give %d angles, as the configuration asks.",
                file, config.sidePx(), config.angles()),
            "Give the config.json that it was trained with, or train again.");
      }
      EngineChoice choice = engine.choose(Engine.Use.PREDICTION);
      progress.note(choice.account());
      return new Predictor(model, choice, Engine.Precision.FULL);
    }
  }

  /** The basis for modes. */
  public record Eigenworms(
      @Setting(
              flag = "--eigenworms_matrix_path",
              label = "Eigenworms",
              help = "A CSV with one eigenworm in each column. With it, modes are written too.")
          Optional<Path> path) {
    List<List<Double>> read(WormPoseConfig config) {
      return path.map(file -> EigenwormFile.read(file, config.angles())).orElse(List.of());
    }
  }
}
