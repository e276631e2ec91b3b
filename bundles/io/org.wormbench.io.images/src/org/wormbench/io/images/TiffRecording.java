package org.wormbench.io.images;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.wormbench.api.InputException;
import org.wormbench.api.recording.Calibration;
import org.wormbench.api.recording.Frame;
import org.wormbench.api.recording.Limits;
import org.wormbench.api.recording.Recording;
import org.wormbench.api.recording.Selection;
import org.wormbench.io.recording.FrameGeometry;
import org.wormbench.io.recording.FrameTimes;
import org.wormbench.runtime.text.Words;

/** One channel and slice of one stage position in a TIFF, with a page for each frame. */
final class TiffRecording implements Recording {
  private final Hyperstack stack;
  private final PageReader reader;
  private final FrameGeometry geometry;
  private final List<String> warnings = new ArrayList<>();
  private final List<Hyperstack.Page> pages;

  /** Each frame's time index in the stack, of which some may be missing. */
  private final int[] slots;

  private final Optional<FrameTimes> times;

  private TiffRecording(
      TiffLayout layout, Hyperstack described, PageReader reader, Selection selection) {
    stack = described.withTimeAxis();
    this.reader = reader;
    geometry = layout.geometry(stack);
    Path path = layout.path();
    if (!layout.omeXml().isEmpty() && !stack.order().equals(described.order())) {
      warnings.add(
          path
              + " has only one time, so its slices or channels are taken as frames. If it is a z-stack, the result means nothing.");
    }
    int slice = Axis.SLICE.choose(path, Axis.numbered(stack.order().slices()), selection.slice());
    int channel =
        Axis.chooseChannel(
            path, stack.channels(), selection.channel(), each -> samples(each, slice), warnings);
    int stated = stack.order().frames();
    slots =
        IntStream.range(0, stated)
            .filter(frame -> stack.page(channel, slice, frame).filter(reader::has).isPresent())
            .toArray();
    if (slots.length == 0) {
      throw new InputException(
          path + " holds none of the planes that its metadata lists.",
          "Put all of its files in one folder, under their own names.");
    }
    pages =
        Arrays.stream(slots)
            .mapToObj(frame -> stack.page(channel, slice, frame).orElseThrow())
            .toList();
    times = FrameTimes.of(pages.stream().mapToDouble(Hyperstack.Page::seconds).toArray());
    if (layout.cutShort() || slots.length < stated) {
      warnings.add(
          Words.format(
              "%s is cut short, or lacks a file: %,d pages are there, and those are analysed. Copy it again to get the rest.",
              path, slots.length));
    }
  }

  static TiffRecording open(Path path, Selection selection) throws IOException {
    TiffLayout layout = TiffLayout.read(path);
    List<Hyperstack> stacks = layout.stacks();
    // Micro-Manager gives each position a file, and lists all positions in each.
    List<Hyperstack> own =
        stacks.stream()
            .filter(
                stack ->
                    selection.position().isEmpty() && stacks.size() > 1 && hasPageIn(stack, path))
            .toList();
    Hyperstack stack =
        own.size() == 1
            ? own.get(0)
            : stacks.get(
                Axis.POSITION.choose(
                    path, stacks.stream().map(Hyperstack::name).toList(), selection.position()));
    Limits.checkFrameCount(path, stack.order().frames());
    PageReader reader = new PageReader(layout);
    try {
      return new TiffRecording(layout, stack, reader, selection);
    } catch (InputException e) {
      reader.close();
      throw e;
    }
  }

  private static boolean hasPageIn(Hyperstack stack, Path file) {
    return IntStream.range(0, stack.order().frames())
        .anyMatch(
            frame -> stack.page(0, 0, frame).filter(page -> page.file().equals(file)).isPresent());
  }

  private List<Frame> samples(int channel, int slice) {
    return IntStream.of(0, stack.order().frames() / 2)
        .boxed()
        .flatMap(
            frame ->
                stack
                    .page(channel, slice, frame)
                    .filter(reader::has)
                    .flatMap(reader::read)
                    .stream())
        .toList();
  }

  @Override
  public int frameCount() {
    return pages.size();
  }

  @Override
  public Optional<Frame> frame(int index) {
    return reader.read(pages.get(index)).map(geometry::apply);
  }

  @Override
  public OptionalDouble framesPerSecond() {
    return times
        .map(own -> OptionalDouble.of(own.framesPerSecond()))
        .orElseGet(stack::framesPerSecond);
  }

  @Override
  public OptionalDouble timestamp(int index) {
    boolean hasGaps = slots[slots.length - 1] >= slots.length;
    return times
        .map(own -> OptionalDouble.of(own.timestamp(index)))
        .orElse(hasGaps ? OptionalDouble.of(slots[index]) : OptionalDouble.empty());
  }

  @Override
  public Calibration calibration() {
    return stack.pixel().calibration();
  }

  @Override
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  @Override
  public void close() {
    reader.close();
  }
}
