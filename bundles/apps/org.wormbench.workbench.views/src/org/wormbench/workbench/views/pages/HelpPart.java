package org.wormbench.workbench.views.pages;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.osgi.service.component.annotations.Component;
import org.wormbench.api.ui.View;
import org.wormbench.workbench.core.JobQueue;
import org.wormbench.workbench.state.Workbench;
import org.wormbench.workbench.theme.Widgets;
import org.wormbench.workbench.views.BuiltInView;

/** The manual that is installed with the product. */
public final class HelpPart {
  private static final String FIRST = "workbench.md";
  private static final Pattern MARKED = Pattern.compile("(?m)^#+ .*$|^\\|.*$|(?s:^```.*?^```)");
  private final Workbench bench;
  private final StyledText text;

  /** Registers the view. */
  @Component(service = View.class)
  public static final class Provider extends BuiltInView {
    /** Declares its tab. */
    public Provider() {
      super("help", "Help", Area.CENTRE, 46, "The manual.", HelpPart::new);
    }
  }

  private HelpPart(Composite parent, Workbench bench) {
    this.bench = bench;
    Composite page = Widgets.page(parent, bench.look(), 1, 6);
    Combo pages = Widgets.across(new Combo(page, SWT.READ_ONLY));
    text = Widgets.filling(new StyledText(page, SWT.READ_ONLY | SWT.WRAP | SWT.V_SCROLL));
    text.setMargins(8, 4, 8, 4);
    bench.look().page(text);
    Path manual = Path.of(System.getProperty("wormbench.home", "")).resolve("manual");
    JobQueue reading = bench.promptQueue("manual");
    pages.setItems(
        Stream.ofNullable(manual.toFile().list())
            .flatMap(Stream::of)
            .filter(name -> name.endsWith(".md"))
            .sorted()
            .toArray(String[]::new));
    Runnable read =
        () -> {
          Path file = manual.resolve(pages.getText());
          reading.latest(() -> Files.readString(file), this::show, bench.dialogs()::error);
        };
    pages.addListener(SWT.Selection, event -> read.run());
    pages.select(pages.indexOf(FIRST));
    if (pages.getSelectionIndex() < 0) {
      text.setText("The manual is missing from " + manual + ". Install Wormbench again.");
    } else {
      read.run();
    }
  }

  /**
   * Joins the lines of each paragraph, reduces links to their words, and sets headings, tables and
   * code apart.
   */
  private void show(String markdown) {
    String[] parts = markdown.replaceAll("(?m)^!\\[.*\\n", "").split("```", -1);
    String plain =
        IntStream.range(0, parts.length)
            .mapToObj(
                i ->
                    i % 2 != 0
                        ? parts[i]
                        : parts[i]
                            .replaceAll("(?<=[^\\n|])\\n *(?=[^\\n|#\\- 0-9]|[0-9]++(?!\\. ))", " ")
                            .replaceAll("\\[([^]]*)]\\([^)]*\\)", "$1")
                            .replace("**", ""))
            .collect(Collectors.joining("```"));
    text.setText(plain);
    text.setStyleRanges(
        MARKED
            .matcher(plain)
            .results()
            .map(
                found -> {
                  StyleRange range =
                      new StyleRange(found.start(), found.end() - found.start(), null, null);
                  range.font =
                      found.group().startsWith("#")
                          ? bench.look().font(120)
                          : JFaceResources.getTextFont();
                  return range;
                })
            .toArray(StyleRange[]::new));
  }
}
