package org.wormbench.workflow.plugins;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.wormbench.api.Progress;
import org.wormbench.api.Service;
import org.wormbench.api.network.Engine;
import org.wormbench.api.postprocess.PostProcessor;
import org.wormbench.api.recording.Loader;
import org.wormbench.api.result.Exporter;
import org.wormbench.api.segmentation.Segmenter;
import org.wormbench.api.synthesis.ShapeGenerator;
import org.wormbench.api.synthesis.Synthesizer;
import org.wormbench.workflow.Outcome;
import org.wormbench.workflow.Words;
import org.wormbench.workflow.Workflow;
import org.wormbench.workflow.files.Input;

/** Lists the services, and the jars that add to them. */
public record PluginsWorkflow(Dropins dropins) implements Workflow<PluginsWorkflow.Options> {
  private record Kind(String title, Class<? extends Service> type) {}

  private static final List<Kind> KINDS =
      List.of(
          new Kind("Loaders (--loader)", Loader.class),
          new Kind("Segmenters (--segmenter)", Segmenter.class),
          new Kind("Shape generators (--shape-generator, --shape_generator)", ShapeGenerator.class),
          new Kind("Synthesizers (--synthesizer)", Synthesizer.class),
          new Kind("Engines (--engine)", Engine.class),
          new Kind("Post-processors (--interpolator, --smoother)", PostProcessor.class),
          new Kind("Exporters (--export)", Exporter.class));

  /** There is nothing to set. */
  public record Options() {}

  @Override
  public String name() {
    return "plugins";
  }

  @Override
  public String help() {
    return "Lists the built-in services and those of your own bundles. It gives the reason for any that failed.";
  }

  @Override
  public Class<Options> settings() {
    return Options.class;
  }

  @Override
  public Outcome run(Options options, Progress progress) {
    BundleContext context = FrameworkUtil.getBundle(Dropins.class).getBundleContext();
    List<String> lines = new ArrayList<>();
    Set<Bundle> serving = new HashSet<>();
    for (Kind kind : KINDS) {
      lines.add(kind.title());
      List<? extends Registration<? extends Service>> found =
          Registration.all(context, kind.type());
      found.stream().map(this::line).sorted().forEach(lines::add);
      found.forEach(registration -> serving.add(registration.bundle()));
    }
    lines.add(
        "Plug-ins, from "
            + String.join(" and ", dropins.folders().stream().map(Path::toString).toList()));
    for (Dropins.Dropin dropin : dropins.all()) {
      lines.add(
          "  "
              + dropin.jar()
              + ": "
              + dropin
                  .failure()
                  .map(reason -> "FAILED: " + reason)
                  .orElseGet(
                      () ->
                          dropin
                              .bundle()
                              .map(
                                  bundle ->
                                      bundle.getSymbolicName()
                                          + " "
                                          + bundle.getVersion()
                                          + (serving.contains(bundle)
                                              ? ""
                                              : ", which adds no service"))
                              .orElseThrow()));
    }
    return new Outcome(
        List.of(),
        List.of(),
        dropins.all().isEmpty()
            ? Stream.concat(lines.stream(), Stream.of("  none")).toList()
            : lines);
  }

  private String line(Registration<? extends Service> registration) {
    String origin =
        dropins.all().stream()
            .filter(dropin -> dropin.bundle().equals(Optional.of(registration.bundle())))
            .map(dropin -> Input.nameOf(dropin.jar()))
            .findAny()
            .orElse("built in");
    return registration
        .service()
        .map(service -> Words.format("  %-17s [%s] %s", service.id(), origin, service.help()))
        .orElseGet(
            () ->
                Words.format(
                    "  %-17s [%s] FAILED: %s",
                    registration.component(), origin, registration.failure().orElseThrow()));
  }
}
