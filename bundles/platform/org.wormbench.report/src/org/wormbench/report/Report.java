package org.wormbench.report;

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
import org.wormbench.api.command.Outcome;
import org.wormbench.report.chart.Figure;
import org.wormbench.report.chart.Png;
import org.wormbench.runtime.Release;
import org.wormbench.runtime.files.ResultFolder;
import org.wormbench.runtime.files.RunRecord;

/**
 * The page of an analysis: its headlines, figures, small tables and pictures, and what its files
 * hold.
 */
public final class Report {
  /** The name of a report in a result folder. */
  public static final String FILE = "report.html";

  private final String kind;
  private final String title;
  private final List<Fact> settings;
  private final List<Fact> headlines = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private final List<Figure.Drawn> figures = new ArrayList<>();
  private final List<HtmlTable> grids = new ArrayList<>();
  private final List<Gallery> albums = new ArrayList<>();
  private final List<CsvTable<?>> sheets = new ArrayList<>();
  private String source = "";
  private String methods = "";
  private List<Verdict> quality = List.of();

  private record Verdict(String verdict, String headline, List<String> reasons) {}

  private record Gallery(String title, String about, boolean large, List<Fact> stills) {}

  private record Panel(String title, String caption, int width, String image) {}

  private record Glossary(String name, String about, List<CsvTable.Term> terms) {}

  private record Content(
      String kind,
      String title,
      String version,
      List<Verdict> quality,
      List<Fact> headlines,
      List<String> warnings,
      List<Panel> panels,
      List<HtmlTable> grids,
      List<Gallery> albums,
      String methods,
      boolean hasTables,
      String source,
      List<Glossary> glossaries,
      List<Fact> settings) {}

  /** A picture, and what stands under it. */
  public record Picture(BufferedImage image, String caption) {}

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
            Stream.of(FILE))
        .flatMap(names -> names)
        .toList();
  }

  /** The name of the table that lies beside a figure. */
  public static String tableOf(String figure) {
    return "figures/" + figure + ".csv";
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

  /** Gives it a paragraph on its methods, which a paper can quote. */
  public Report methods(String paragraph) {
    methods = paragraph;
    return this;
  }

  /** Adds figures for the top of the page. */
  public Report headlines(List<Fact> facts) {
    headlines.addAll(facts);
    return this;
  }

  /** Puts an audit's verdict, which is good, check or failed, at the top of the page. */
  public Report quality(String verdict, String headline, List<String> reasons) {
    quality = List.of(new Verdict(verdict, headline, reasons));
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
  public Report grids(List<HtmlTable> some) {
    some.stream().filter(grid -> !grid.rows().isEmpty()).forEach(grids::add);
    return this;
  }

  /** Adds a section of pictures. */
  public Report gallery(String name, String about, boolean large, List<Picture> pictures) {
    List<Fact> encoded =
        pictures.stream()
            .map(shown -> new Fact(shown.caption(), Png.dataUri(shown.image())))
            .toList();
    albums.add(new Gallery(name, about, large, encoded));
    return this;
  }

  /** Adds the tables that lie beside it. */
  public Report sheets(List<CsvTable<?>> some) {
    sheets.addAll(some);
    return this;
  }

  /** Writes one HTML file that needs no other, and no network. */
  public void write(Path file) throws IOException {
    List<Panel> panels =
        figures.stream()
            .map(
                figure ->
                    new Panel(
                        figure.title(),
                        figure.caption(),
                        figure.width(),
                        figure.png().length == 0 ? "" : Png.dataUri(figure.png())))
            .toList();
    HtmlTemplate.write(
        "report.html",
        new Content(
            kind,
            title,
            Release.version(),
            quality,
            headlines,
            warnings,
            panels,
            grids,
            albums,
            methods,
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
    folder.write(FILE, this::write);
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
        List.of(summary, "Report: " + folder.path().toAbsolutePath().normalize().resolve(FILE)));
  }
}
