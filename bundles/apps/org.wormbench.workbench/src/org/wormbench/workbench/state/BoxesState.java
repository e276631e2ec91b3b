package org.wormbench.workbench.state;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.wormbench.api.InputException;
import org.wormbench.commands.detect.DetectorSettings;
import org.wormbench.commands.detect.LabellingFolder;
import org.wormbench.commands.detect.Suggester;
import org.wormbench.detection.Detector;
import org.wormbench.detection.assay.Lawn;
import org.wormbench.project.review.SharedRecording;
import org.wormbench.runtime.files.UserPaths;
import org.wormbench.runtime.text.Words;
import org.wormbench.signal.geometry.ObjectBox;
import org.wormbench.workbench.core.JobQueue;
import org.wormbench.workbench.core.Topic;

/**
 * The folder of images in which boxes are drawn, the image that is shown, and the model's
 * suggestions for it.
 */
public final class BoxesState {
  /** A suggestion that overlaps a box by this much is that box. */
  private static final double TAKEN_IOU = 0.5;

  private final Workbench bench;
  private final JobQueue files;
  private final JobQueue detections;
  private final Suggester suggester = new Suggester();
  private final Deque<Optional<List<ObjectBox>>> history = new ArrayDeque<>();
  private Optional<LabellingFolder> labellingFolder = Optional.empty();
  private Optional<ShownImage> sheet = Optional.empty();
  private Optional<Lawn> lawn = Optional.empty();
  private List<ObjectBox> suggested = List.of();
  private int index;
  private boolean suggesting;
  private double leastScore = Detector.USUAL_SCORE;

  BoxesState(Workbench bench) {
    this.bench = bench;
    files = bench.promptQueue("marking");
    detections = bench.newQueue("suggesting");
  }

  private void changed() {
    bench.eventBus().fire(Topic.BOXES);
  }

  /** The folder. */
  public Optional<LabellingFolder> labellingFolder() {
    return labellingFolder;
  }

  /** The image that is shown. */
  public Optional<ShownImage> sheet() {
    return sheet;
  }

  /** Its place among the folder's. */
  public int index() {
    return index;
  }

  /** Asks for a folder, and opens it. */
  public void askForFolder() {
    bench
        .dialogs()
        .openFolder("Open a folder of images to mark")
        .ifPresent(folder -> open(folder, Optional.empty()));
  }

  private void open(Path folder, Optional<Path> image) {
    files.run(
        () -> Map.entry(LabellingFolder.open(folder), LabellingFolder.lawnIn(folder)),
        found -> {
          labellingFolder = Optional.of(found.getKey());
          lawn = found.getValue();
          go(image.map(found.getKey().images()::indexOf).orElse(0));
          bench.viewOptions().front(ViewOptions.Tab.BOXES);
          bench.viewOptions().front(ViewOptions.Tab.DETECT);
          bench.eventBus().fire(Topic.FORM);
          if (image.isEmpty() && !found.getKey().warnings().isEmpty()) {
            bench.dialogs().inform(String.join("\n\n", found.getKey().warnings()));
          }
        });
  }

  /** Adds the frame at the cursor to the folder, or else to a new one beside the recording. */
  public void addFrame() {
    SharedRecording viewer = bench.session().viewer().orElseThrow();
    Path recording = bench.session().entry().orElseThrow().path();
    Path folder =
        labellingFolder.map(LabellingFolder::folder).orElse(recording.resolveSibling("marked"));
    int frame = bench.timeCursor().frame();
    files.run(
        () ->
            LabellingFolder.addFrame(
                folder, recording, frame, viewer.frame(frame).orElseThrow(() -> damaged(frame))),
        file -> open(folder, Optional.of(file)));
  }

  private static InputException damaged(int frame) {
    return new InputException("Frame " + frame + " is damaged.", "Choose another.");
  }

  /** Shows the image at some place, or the nearest. */
  public void go(int place) {
    labellingFolder.ifPresent(
        own -> {
          index = Math.max(0, Math.min(own.images().size() - 1, place));
          Path file = own.images().get(index);
          sheet = Optional.empty();
          suggested = List.of();
          history.clear();
          changed();
          files.latest(
              () -> ShownImage.load(file),
              read -> {
                if (labellingFolder
                    .filter(now -> now.images().get(index).equals(file))
                    .isPresent()) {
                  sheet = Optional.of(read);
                  suggest(suggesting);
                }
              },
              bench.dialogs()::error);
        });
  }

  private Optional<List<ObjectBox>> stored() {
    return sheet.map(own -> labellingFolder.orElseThrow().marks().get(own.file()));
  }

  /** Whether the image has a file of boxes, and so will be trained on. */
  public boolean isMarked() {
    return stored().isPresent();
  }

  /** Its boxes. */
  public List<ObjectBox> marks() {
    return stored().orElse(List.of());
  }

  /** Gives it others, and saves them. */
  public void set(List<ObjectBox> marks) {
    history.push(stored());
    store(Optional.of(List.copyOf(marks)));
  }

  private void store(Optional<List<ObjectBox>> marks) {
    ShownImage own = sheet.orElseThrow();
    labellingFolder.orElseThrow().marks().compute(own.file(), (file, old) -> marks.orElse(null));
    files.run(
        () -> LabellingFolder.save(own.file(), own.frame(), marks),
        saved ->
            bench.say(
                "Saved "
                    + UserPaths.nameOf(saved)
                    + "."
                    + (bench.detection().withdrawAssay()
                        ? " The assay is out of date: start it again."
                        : "")));
    changed();
  }

  /** Whether there is a change to this image to take back. */
  public boolean canUndo() {
    return !history.isEmpty();
  }

  /** Takes the last one back. */
  public void undo() {
    store(history.pop());
  }

  /** The classes that there are, and those of the built-in model. */
  public List<String> classes() {
    Map<String, String> names = new LinkedHashMap<>();
    Stream.concat(
            labellingFolder.stream()
                .flatMap(own -> own.marks().values().stream())
                .flatMap(List::stream)
                .map(ObjectBox::label)
                .distinct()
                .sorted(),
            Stream.of(ObjectBox.WORM, ObjectBox.EGG))
        .forEach(name -> names.putIfAbsent(ObjectBox.stem(name), name));
    return List.copyOf(names.values());
  }

  /** Whether the model is asked about each image. */
  public boolean isSuggesting() {
    return suggesting;
  }

  /** Starts or stops asking the model of the Detect panel. */
  public void suggest(boolean wanted) {
    suggesting = wanted;
    suggested = List.of();
    changed();
    sheet
        .filter(own -> wanted)
        .ifPresent(
            own -> {
              DetectorSettings choices = bench.detection().detectorSettings();
              List<Path> images = labellingFolder.orElseThrow().images();
              bench.say("Looking…");
              detections.latest(
                  () -> suggester.suggest(choices, images, own.frame(), detections),
                  found -> {
                    if (suggesting && sheet.equals(Optional.of(own))) {
                      suggested = found;
                      bench.say(
                          Words.format(
                              "%s; the best score is %.2f. Click a dashed box to accept it, or press Enter for all.",
                              Words.count(suggestions().size(), "suggestion"),
                              found.stream().mapToDouble(ObjectBox::score).max().orElse(0)));
                      changed();
                    }
                  },
                  bench.dialogs()::error);
            });
  }

  /** Shows the unmarked image that the model is least sure of, with its suggestions. */
  public void goToLeastSure() {
    LabellingFolder own = labellingFolder.orElseThrow();
    DetectorSettings choices = bench.detection().detectorSettings();
    Set<Path> marked = Set.copyOf(own.marks().keySet());
    bench.say("Looking for the image that the model is least sure of…");
    detections.run(
        () -> suggester.leastSure(choices, own.images(), marked, detections),
        found ->
            found
                .filter(image -> labellingFolder.equals(Optional.of(own)))
                .ifPresentOrElse(
                    image -> {
                      suggesting = true;
                      go(own.images().indexOf(image));
                    },
                    () -> bench.say("Every image is marked. Train on them under Detect.")));
  }

  /** The model's detections that reach the minimum score and overlap no box. */
  public List<ObjectBox> suggestions() {
    return suggested.stream()
        .filter(
            found ->
                found.score() >= leastScore
                    && marks().stream()
                        .noneMatch(mark -> mark.bounds().iou(found.bounds()) >= TAKEN_IOU))
        .toList();
  }

  /**
   * Makes boxes of some suggestions. With none, it says that the image is fully marked as it is.
   */
  public void accept(List<ObjectBox> some) {
    Function<ObjectBox, ObjectBox> relabel =
        found ->
            new ObjectBox(
                classes().stream().filter(found::is).findFirst().orElse(found.label()),
                found.bounds());
    set(Stream.concat(marks().stream(), some.stream().map(relabel)).toList());
  }

  /** The score from which suggestions are shown, and detections are kept. */
  public double leastScore() {
    return leastScore;
  }

  /** Sets it. */
  public void setLeastScore(double score) {
    leastScore = score;
    changed();
    bench.eventBus().fire(Topic.FORM);
  }

  /** The lawn that was drawn in this folder. */
  public Optional<Lawn> lawn() {
    return lawn;
  }

  /** Keeps another. */
  public void setLawn(Lawn drawn) {
    Path folder = labellingFolder.orElseThrow().folder();
    lawn = Optional.of(drawn);
    files.run(
        () -> LabellingFolder.save(folder, drawn),
        saved -> bench.say("Saved " + UserPaths.nameOf(saved) + "."));
    changed();
    bench.eventBus().fire(Topic.FORM);
  }
}
