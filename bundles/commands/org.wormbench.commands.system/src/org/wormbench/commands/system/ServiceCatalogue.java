package org.wormbench.commands.system;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.wormbench.api.Service;
import org.wormbench.api.command.Command;
import org.wormbench.api.measure.Measure;
import org.wormbench.api.network.Engine;
import org.wormbench.api.postprocess.PostProcessor;
import org.wormbench.api.recording.Loader;
import org.wormbench.api.result.Exporter;
import org.wormbench.api.segmentation.Segmenter;
import org.wormbench.api.synthesis.ShapeGenerator;
import org.wormbench.api.synthesis.Synthesizer;
import org.wormbench.api.ui.View;
import org.wormbench.runtime.files.UserPaths;
import org.wormbench.runtime.services.Dropins;
import org.wormbench.runtime.services.ServiceEntry;

/** The services of one kind, or the jars that add to them. */
public record ServiceCatalogue(String title, List<Item> items) {
  private record Kind(String title, Class<? extends Service> type) {}

  private static final List<Kind> KINDS =
      List.of(
          new Kind("Loaders (--loader)", Loader.class),
          new Kind("Segmenters (--segmenter)", Segmenter.class),
          new Kind("Shape generators (--shape-generator, --shape_generator)", ShapeGenerator.class),
          new Kind("Synthesizers (--synthesizer)", Synthesizer.class),
          new Kind("Engines (--engine)", Engine.class),
          new Kind(
              "Post-processors (--post-processor, --interpolator, --smoother)",
              PostProcessor.class),
          new Kind("Exporters (--export)", Exporter.class),
          new Kind("Measures", Measure.class),
          new Kind("Views", View.class),
          new Kind("Commands", Command.class));

  /**
   * One service or jar.
   *
   * @param origin a service's jar, or "built in"; empty for a jar
   * @param about its help, or why it failed
   */
  public record Item(String name, String origin, String about) {}

  /** A catalogue for each kind of service, and one for the jars. */
  public static List<ServiceCatalogue> all() {

    List<ServiceCatalogue> all = new ArrayList<>();

    for (Kind kind : KINDS) {
      List<? extends ServiceEntry<? extends Service>> found = ServiceEntry.all(kind.type());
      all.add(
          new ServiceCatalogue(
              kind.title(),
              found.stream()
                  .map(registration -> item(registration))
                  .sorted(Comparator.comparing(Item::name))
                  .toList()));
    }
    List<Item> jars =
        Dropins.all().stream()
            .map(dropin -> new Item(dropin.jar().toString(), "", describe(dropin)))
            .toList();
    all.add(
        new ServiceCatalogue(
            "Plug-ins, from "
                + String.join(" and ", Dropins.folders().stream().map(Path::toString).toList()),
            jars));
    return all;
  }

  private static String describe(Dropins.Dropin dropin) {
    return dropin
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
                                + (bundle.getRegisteredServices() != null
                                    ? ""
                                    : ", which adds no service"))
                    .orElseThrow());
  }

  private static Item item(ServiceEntry<? extends Service> registration) {
    String origin =
        Dropins.all().stream()
            .filter(dropin -> dropin.bundle().equals(Optional.of(registration.bundle())))
            .map(dropin -> UserPaths.nameOf(dropin.jar()))
            .findAny()
            .orElse("built in");
    return registration
        .service()
        .map(service -> new Item(service.id(), origin, service.help()))
        .orElseGet(
            () ->
                new Item(
                    registration.component(),
                    origin,
                    "FAILED: " + registration.failure().orElseThrow()));
  }
}
