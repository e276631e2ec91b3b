package org.wormbench.commands.system;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.service.component.annotations.Component;
import org.wormbench.api.Progress;
import org.wormbench.api.WormbenchException;
import org.wormbench.api.command.Command;
import org.wormbench.api.command.Outcome;
import org.wormbench.api.network.Engine;
import org.wormbench.api.network.Graph;
import org.wormbench.imaging.Cv;
import org.wormbench.imaging.Plane;
import org.wormbench.io.OpenInput;
import org.wormbench.io.video.Codecs;
import org.wormbench.io.video.VideoWriter;
import org.wormbench.network.EngineChoice;
import org.wormbench.network.GraphBuilder;
import org.wormbench.network.Model;
import org.wormbench.network.Predictor;
import org.wormbench.report.chart.Figure;
import org.wormbench.runtime.Release;
import org.wormbench.runtime.files.ResultFolder;
import org.wormbench.runtime.services.Failures;
import org.wormbench.runtime.services.Services;
import org.wormbench.runtime.text.Words;

/** Checks the codecs, engines, graphics card, display and fonts of this computer. */
@Component(service = Command.class)
public final class DoctorCommand extends Command<DoctorCommand.Options> {
  private static final int SIDE = 32;

  /** It has no settings. */
  public record Options() {}

  /** The outcome of one check. If a needed one fails, nothing can be analysed. */
  private record Finding(String topic, boolean works, boolean needed, String detail) {}

  /** Returns what it found, or throws. */
  @FunctionalInterface
  private interface Check {
    String run() throws IOException;
  }

  /** Declares the command. */
  public DoctorCommand() {
    super(
        "doctor",
        220,
        Options.class,
        "Checks this installation: its codecs, engines, graphics card, display and fonts.");
  }

  @Override
  public Outcome run(Options options, Progress progress) {
    Runtime machine = Runtime.getRuntime();
    List<Finding> findings = new ArrayList<>();
    findings.add(
        check(
            "system",
            true,
            () ->
                Words.format(
                    "Wormbench %s, Java %s, %s on %s, %s, a heap of up to %,d MB",
                    Release.version(),
                    Runtime.version(),
                    System.getProperty("os.name"),
                    System.getProperty("os.arch"),
                    Words.count(machine.availableProcessors(), "core"),
                    machine.maxMemory() >> 20)));
    findings.add(
        check(
            "images",
            true,
            () ->
                Words.format(
                    "OpenCV blurs a point to %.3f",
                    Cv.blur(new Plane(3, 1, new float[] {0, 1, 0}), 1).at(1, 0))));
    findings.add(check("codecs", true, this::codecs));
    for (Engine engine : Services.all(Engine.class)) {
      progress.checkCancelled();
      findings.add(
          check(
              "cuda".equals(engine.id()) ? "graphics card" : "engine " + engine.id(),
              "blas".equals(engine.id()),
              () -> engine(engine)));
    }
    findings.add(check("display", false, DoctorCommand::display));
    findings.add(
        check(
            "fonts",
            false,
            () ->
                Optional.of("figures can be drawn")
                    .filter(any -> Figure.hasFonts())
                    .orElseThrow(() -> new WormbenchException("", Figure.NO_FONTS))));
    Function<Finding, String> lineOf =
        own ->
            Words.format(
                "%-7s %-14s %s",
                own.works() ? "ok" : own.needed() ? "FAILED" : "absent", own.topic(), own.detail());
    List<String> lines = findings.stream().map(lineOf).toList();
    if (findings.stream().anyMatch(own -> own.needed() && !own.works())) {
      lines.forEach(progress::note);
      throw new WormbenchException(
          "Wormbench cannot analyse recordings here.", "Mend what is marked FAILED.");
    }
    return new Outcome(List.of(), List.of("Recordings can be analysed."), lines);
  }

  private Finding check(String topic, boolean needed, Check check) {
    try {
      return new Finding(topic, true, needed, check.run());
    } catch (IOException | RuntimeException | LinkageError e) {
      return new Finding(topic, false, needed, Failures.explain(e).strip());
    }
  }

  /** Writes a video and reads it back. */
  private String codecs() throws IOException {
    Path folder = Files.createTempDirectory("wormbench-");
    try {
      Path video = folder.resolve("check.mp4");
      try (VideoWriter writer = VideoWriter.open(video, SIDE, SIDE, 10)) {
        for (int frame = 0; frame < 3; frame++) {
          writer.write(new BufferedImage(SIDE, SIDE, BufferedImage.TYPE_INT_RGB), frame);
        }
        writer.finish();
      }
      try (OpenInput input = OpenInput.open(video)) {
        input
            .recording()
            .frame(2)
            .orElseThrow(() -> new IOException("a video that was just written cannot be decoded"));
      }
      return "H.264 is written and read back. Decoders: " + String.join(", ", Codecs.present());
    } finally {
      ResultFolder.remove(folder);
    }
  }

  /** Checks an engine with a one-weight network that multiplies two by three. */
  private static String engine(Engine engine) {
    Engine.Offer offer = engine.offer(Engine.Use.PREDICTION);
    if (offer.rank() <= 0) {
      throw new WormbenchException("Not used: " + offer.reason() + ".", "");
    }
    EngineChoice choice = EngineChoice.named(engine, Engine.Use.PREDICTION);
    GraphBuilder layers = new GraphBuilder();
    layers.convolution(Graph.INPUT, 1, 1, 1);
    try (Predictor predictor =
        new Predictor(
            new Model("check", layers.build(1), new float[] {2}), choice, Engine.Precision.FULL)) {
      float product = predictor.predict(List.of(new float[] {3})).get(0)[0];
      if (Math.abs(product - 6) > 1e-3) {
        throw new WormbenchException(
            "It multiplies 2 by 3 to " + product + ".",
            "Choose another with --engine, and please report it.");
      }
    }
    return offer.reason();
  }

  private static String display() {
    BundleContext context = FrameworkUtil.getBundle(DesktopLauncher.class).getBundleContext();
    return context.getService(context.getServiceReference(DesktopLauncher.class)).check();
  }
}
