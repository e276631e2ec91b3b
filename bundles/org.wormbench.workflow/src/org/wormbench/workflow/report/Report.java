package org.wormbench.workflow.report;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.wormbench.api.Progress;
import org.wormbench.workflow.Outcome;
import org.wormbench.workflow.Release;
import org.wormbench.workflow.chart.Figure;
import org.wormbench.workflow.files.ResultFolder;
import org.wormbench.workflow.files.RunRecord;
import org.wormbench.workflow.files.Sheet;
import org.wormbench.workflow.pose.PoseFiles;

/**
 * The page of an analysis: its headlines, figures, small tables and pictures, and what its files
 * hold.
 */
public final class Report {
  private final String kind;
  private final String title;
  private final List<Fact> settings;
  private final List<Fact> headlines = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private final List<Figure.Drawn> figures = new ArrayList<>();
  private final List<Grid> grids = new ArrayList<>();
  private final List<Album> albums = new ArrayList<>();
  private final List<Sheet<?>> sheets = new ArrayList<>();
  private String source = "";

  private record Album(String title, String about, boolean large, List<Fact> stills) {}

  private record Panel(String title, String caption, String image) {}

  private record Glossary(String name, String about, List<Sheet.Term> terms) {}

  private record Content(
      String kind,
      String title,
      String version,
      List<Fact> headlines,
      List<String> warnings,
      List<Panel> panels,
      List<Grid> grids,
      List<Album> albums,
      boolean hasTables,
      String source,
      List<Glossary> glossaries,
      List<Fact> settings) {}

  /** A picture, and what stands under it. */
  public record Shown(BufferedImage image, String caption) {}

  /** Takes what it is a report of, the name of what was analysed, and the job's settings. */
  public Report(String kind, String title, Record settings) {
    this.kind = kind;
    this.title = title;
    this.settings = new ArrayList<>(Fact.of(settings));
  }

  /** The names of the files that {@link #publish} writes, but for run.json. */
  public static List<String> names(List<String> sheets, List<String> figures) {
    return Stream.of(
            sheets.stream(),
            figures.stream().flatMap(name -> Stream.of(png(name), svg(name))),
            Stream.of(PoseFiles.REPORT))
        .flatMap(names -> names)
        .toList();
  }

  private static String png(String figure) {
    return "figures/" + figure + ".png";
  }

  private static String svg(String figure) {
    return "figures/" + figure + ".svg";
  }

  /** Adds to the settings something that the job chose. */
  public Report setting(Fact fact) {
    settings.add(fact);
    return this;
  }

  /** Says in a sentence whose method it follows. */
  public Report following(String sentence) {
    source = sentence;
    return this;
  }

  /** Adds figures for the top of the page. */
  public Report headlines(List<Fact> facts) {
    headlines.addAll(facts);
    return this;
  }

  /** Adds warnings. */
  public Report warnings(List<String> some) {
    warnings.addAll(some);
    return this;
  }

  /** Adds figures that are drawn already. */
  public Report figures(List<Figure.Drawn> some) {
    figures.addAll(some);
    return this;
  }

  /** Draws and adds figures, or warns that this computer cannot. */
  public Report draw(Supplier<List<Figure>> some) {
    return Figure.hasFonts()
        ? figures(some.get().stream().map(Figure::drawn).toList())
        : warnings(List.of(Figure.NO_FONTS));
  }

  /** Adds small tables. */
  public Report grids(List<Grid> some) {
    some.stream().filter(grid -> !grid.rows().isEmpty()).forEach(grids::add);
    return this;
  }

  /** Adds a section of pictures. */
  public Report album(String name, String about, boolean large, List<Shown> pictures) {
    albums.add(
        new Album(
            name,
            about,
            large,
            pictures.stream()
                .map(shown -> new Fact(shown.caption(), Page.inline(shown.image())))
                .toList()));
    return this;
  }

  /** Adds the tables that lie beside it. */
  public Report sheets(List<Sheet<?>> some) {
    sheets.addAll(some);
    return this;
  }

  /** Writes one HTML file that needs no other, and no network. */
  public void write(Path file) throws IOException {
    Page.write(
        "report.html",
        new Content(
            kind,
            title,
            Release.version(),
            headlines,
            warnings,
            figures.stream()
                .map(
                    figure ->
                        new Panel(
                            figure.title(),
                            figure.caption(),
                            figure.png().length == 0 ? "" : Page.inline(figure.png())))
                .toList(),
            grids,
            albums,
            !sheets.isEmpty(),
            source,
            sheets.stream()
                .map(sheet -> new Glossary(sheet.name(), sheet.about(), sheet.terms()))
                .toList(),
            settings),
        file);
  }

  /** Writes the figures and the page into a folder. */
  public void writePage(ResultFolder folder) {
    for (Figure.Drawn figure : figures.stream().filter(own -> own.png().length > 0).toList()) {
      folder.write(png(figure.name()), file -> Files.write(file, figure.png()));
      folder.write(svg(figure.name()), file -> Files.writeString(file, figure.svg()));
    }
    folder.write(PoseFiles.REPORT, this::write);
  }

  /** Writes those, the tables and the run's record, commits the folder, and says what was found. */
  public Outcome publish(
      ResultFolder folder, ObjectNode record, String summary, Progress progress) {
    sheets.forEach(sheet -> folder.write(sheet.name(), file -> sheet.write(file, progress)));
    writePage(folder);
    folder.write(ResultFolder.RUN_FILE, file -> RunRecord.write(record, warnings, file));
    progress.checkCancelled();
    folder.commit();
    return new Outcome(
        warnings,
        List.of(
            summary,
            "Report: " + folder.path().toAbsolutePath().normalize().resolve(PoseFiles.REPORT)));
  }
}
