package org.wormbench.io.images;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tells from the names of a folder's images which channel, position and slice each is of. */
final class SequenceAxes {
  private static final Pattern CHANNEL = word("c|ch|chan|channel|w|wavelength");
  private static final Pattern SLICE = word("z|slice|plane");
  private static final Pattern POSITION =
      word("p|pos|position|(?<=[-_ ])s|site|xy|stage|well|fld|field|fov|series|scene|tile");
  private static final Pattern TIME = word("t|tp|time|timepoint|frame");

  /** What follows the hours, minutes or seconds of a clock time. */
  private static final Pattern CLOCK_UNIT = Pattern.compile("[-_ ]?(d|h|hr|m|min|s|sec)[-_ ]*");

  /** Micro-Manager 1 names its images by time, channel and slice, with no words for them. */
  private static final Pattern MICRO_MANAGER =
      Pattern.compile("(?is)img_[0-9]{9}_.+_[0-9]{3}\\.tiff?");

  /** A number with more digits is a date. */
  private static final BigInteger LARGEST_LABEL = BigInteger.valueOf(999);

  private final List<NaturalOrder> images;
  private final Map<Axis, Function<NaturalOrder, String>> labels = new EnumMap<>(Axis.class);
  private final boolean join;

  /**
   * Takes images with equally many numbers, in order.
   *
   * @param join whether a number that names no axis, as in {@code run2_0001}, counts on in time
   */
  SequenceAxes(List<NaturalOrder> images, boolean join) {
    this.images = images;
    this.join = join;
    if (MICRO_MANAGER.matcher(images.get(0).name()).matches()) {
      labels.put(Axis.CHANNEL, image -> image.name().replaceFirst("(?s)[^_]*_[^_]*_(.+)_.*", "$1"));
      labels.put(Axis.SLICE, image -> image.numbers().get(image.numbers().size() - 1).toString());
    } else {
      labelWords();
      labelNumbers();
    }
  }

  private static Pattern word(String words) {
    return Pattern.compile("(?s)(?:.*[^a-z])?(?:" + words + ")[-_= ]?");
  }

  /** Series that differ in a word are channels, or the rows of wells if it is one letter. */
  private void labelWords() {
    Map<String, List<String>> words =
        images.stream()
            .collect(
                Collectors.toMap(
                    NaturalOrder::series,
                    image -> List.of(image.series().split("[^\\p{L}]+")),
                    (one, same) -> one));
    if (words.size() > 1) {
      Function<List<String>, String> own =
          list ->
              list.stream()
                  .filter(word -> !words.values().stream().allMatch(other -> other.contains(word)))
                  .collect(Collectors.joining("_"));
      Map<String, String> names =
          words.keySet().stream()
              .collect(Collectors.toMap(series -> series, series -> own.apply(words.get(series))));
      boolean rows = names.values().stream().allMatch(name -> name.matches("[a-p]"));
      labels.put(
          rows ? Axis.POSITION : Axis.CHANNEL,
          image -> names.get(image.series()).toUpperCase(Locale.ROOT));
    }
  }

  private void labelNumbers() {
    List<Integer> varying = varying(images);
    NaturalOrder first = images.get(0);
    Optional<Integer> namedTime =
        varying.stream()
            .filter(field -> TIME.matcher(first.word(field)).matches())
            .reduce((earlier, later) -> later);
    Optional<Integer> unnamed =
        varying.stream()
            .filter(field -> axisNamedBy(first.word(field)).isEmpty())
            .reduce((earlier, later) -> later);
    int time =
        namedTime
            .or(() -> unnamed)
            .or(() -> varying.stream().max(Comparator.naturalOrder()))
            .orElse(-1);
    for (int field : varying) {
      Optional<Axis> axis =
          axisNamedBy(first.word(field)).or(() -> guess(field, time, varying.size()));
      if (field != time && axis.isPresent() && isRepeatedOver(field)) {
        Function<NaturalOrder, String> number = image -> image.numbers().get(field).toString();
        labels.merge(
            axis.get(),
            number,
            (one, other) -> image -> joined(one.apply(image), other.apply(image)));
      }
    }
  }

  private static String joined(String label, String number) {
    return label + (label.matches(".*[0-9]") ? "_" : "") + number;
  }

  /** The indices of the numbers that are not the same in all of some names. */
  static List<Integer> varying(List<NaturalOrder> images) {
    List<BigInteger> first = images.get(0).numbers();
    return IntStream.range(0, first.size())
        .boxed()
        .filter(
            field ->
                images.stream()
                    .anyMatch(image -> !image.numbers().get(field).equals(first.get(field))))
        .toList();
  }

  private static Optional<Axis> axisNamedBy(String word) {
    return Stream.of(
            Map.entry(CHANNEL, Axis.CHANNEL),
            Map.entry(SLICE, Axis.SLICE),
            Map.entry(POSITION, Axis.POSITION))
        .filter(entry -> entry.getKey().matcher(word).matches())
        .map(Map.Entry::getValue)
        .findFirst();
  }

  /**
   * A small number beside the counter, as in {@code worm2_0001}, tells recordings apart. Those of a
   * date or a clock time do not.
   */
  private Optional<Axis> guess(int field, int time, int varyingFields) {
    NaturalOrder first = images.get(0);
    boolean named =
        first.word(field).matches("(?s).*\\p{L}[-_ ]?")
            && !CLOCK_UNIT.matcher(first.word(field + 1)).matches()
            && !TIME.matcher(first.word(field)).matches();
    boolean small =
        images.stream().allMatch(image -> image.numbers().get(field).compareTo(LARGEST_LABEL) <= 0);
    boolean besideCounter =
        varyingFields == 2
            && first.digits(time) > 2
            && first.digits(time) > first.digits(field)
            && first.numbers().get(time).intValue() <= 1;
    if (field > time) {
      return Optional.of(Axis.CHANNEL).filter(axis -> small);
    }
    return Optional.of(Axis.POSITION)
        .filter(
            axis ->
                !join
                    && small
                    && (named && first.digits(time) != 2
                        || named && varyingFields == 2
                        || besideCounter));
  }

  /** Whether names that are otherwise the same occur with several values of a number. */
  private boolean isRepeatedOver(int field) {
    Set<List<BigInteger>> others = new HashSet<>();
    Set<List<BigInteger>> all = new HashSet<>();
    for (NaturalOrder image : images) {
      List<BigInteger> numbers = new ArrayList<>(image.numbers());
      all.add(image.numbers());
      numbers.remove(field);
      others.add(numbers);
    }
    return others.size() < all.size();
  }

  private String label(Axis axis, NaturalOrder image) {
    return labels.containsKey(axis) ? labels.get(axis).apply(image) : "0";
  }

  /** The values of an axis among some of the images. */
  List<String> values(Axis axis, List<NaturalOrder> among) {
    return among.stream().map(image -> label(axis, image)).distinct().toList();
  }

  /** Those of some images that have one value of an axis. */
  List<NaturalOrder> having(Axis axis, String value, List<NaturalOrder> among) {
    return among.stream().filter(image -> label(axis, image).equals(value)).toList();
  }
}
