package org.wormbench.io.images;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.wormbench.api.recording.Frame;
import org.wormbench.io.recording.ChoiceNeededException;
import org.wormbench.runtime.settings.ShellCommand;
import org.wormbench.runtime.text.Words;

/** A dimension other than time along which a microscope's images differ. */
enum Axis {
  CHANNEL,
  POSITION,
  SLICE;

  /** Channels show the same picture if their pixels correlate this well. */
  private static final double SAME_PICTURE = 0.95;

  private static final int MAX_COMPARED_CHANNELS = 4;

  /** The names of values that have none: their numbers from 0. */
  static List<String> numbered(int count) {
    return IntStream.range(0, count).mapToObj(Integer::toString).toList();
  }

  /** A name without the zeros that pad its numbers. */
  static String plain(String name) {
    return name.strip().replaceAll("(?<![0-9])0+(?=[0-9])", "");
  }

  /** The index of the value that the user chose. Refuses several values without a choice. */
  int choose(Path path, List<String> names, Optional<String> choice) {
    if (choice.isEmpty() && names.size() == 1) {
      return 0;
    }
    List<String> keys = names.stream().map(name -> plain(name).toLowerCase(Locale.ROOT)).toList();
    String key = plain(choice.orElse("")).toLowerCase(Locale.ROOT);
    boolean areNumbers = names.size() > 1 && keys.stream().allMatch(name -> name.matches("[0-9]+"));
    int index =
        keys.contains(key) || areNumbers ? keys.indexOf(key) : numbered(names.size()).indexOf(key);
    if (index >= 0) {
      return index;
    }
    String noun = name().toLowerCase(Locale.ROOT);
    String values = Words.count(names.size(), noun) + " (" + Words.some(names) + ")";
    throw new ChoiceNeededException(
        path
            + " has "
            + values
            + choice
                .map(given -> ", and none is '" + given + "'.")
                .orElse(", so its images are not one series in time."),
        "Choose one, as with --"
            + noun
            + " "
            + ShellCommand.quoted(names.get(0))
            + (this == POSITION ? ", or use 'batch' to analyse each." : "."));
  }

  /**
   * The same for a channel. No choice is needed among channels that show the same picture.
   *
   * @param samples a few frames of a channel, from the same times for each
   */
  static int chooseChannel(
      Path path,
      List<String> names,
      Optional<String> choice,
      IntFunction<List<Frame>> samples,
      List<String> warnings) {
    if (choice.isEmpty() && names.size() > 1 && names.size() <= MAX_COMPARED_CHANNELS) {
      List<Frame> first = samples.apply(0);
      if (!first.isEmpty()
          && IntStream.range(1, names.size())
              .allMatch(other -> areAlike(first, samples.apply(other)))) {
        warnings.add(
            path
                + " has "
                + names.size()
                + " channels that show the same picture. Channel "
                + names.get(0)
                + " is analysed; --channel chooses another.");
        return 0;
      }
    }
    return CHANNEL.choose(path, names, choice);
  }

  private static boolean areAlike(List<Frame> one, List<Frame> other) {
    return one.size() == other.size()
        && IntStream.range(0, one.size())
            .allMatch(i -> correlation(one.get(i), other.get(i)) > SAME_PICTURE);
  }

  private static double correlation(Frame one, Frame other) {
    if (one.width() != other.width() || one.height() != other.height()) {
      return 0;
    }
    SimpleRegression regression = new SimpleRegression();
    for (int y = 0; y < one.height(); y++) {
      for (int x = 0; x < one.width(); x++) {
        regression.addData(one.level(x, y), other.level(x, y));
      }
    }
    return regression.getR();
  }
}
