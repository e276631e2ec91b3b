package org.wormbench.workbench.views.pages;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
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
  private static final Pattern FENCE = Pattern.compile("(?m)^ *```.*\\n");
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

  private void show(String markdown) {
    StringBuilder plain = new StringBuilder();
    List<StyleRange> styles = new ArrayList<>();
    String[] parts = FENCE.split(markdown);
    for (int i = 0; i < parts.length; i++) {
      boolean code = i % 2 != 0;
      for (String line : (code ? parts[i] : prose(parts[i])).lines().toList()) {
        boolean heading = !code && line.startsWith("#");
        String words = heading ? line.replaceFirst("#+ ", "") : line;
        if (heading || code) {
          StyleRange style = new StyleRange(plain.length(), words.length(), null, null);
          style.font = heading ? bench.look().font(120) : JFaceResources.getTextFont();
          styles.add(style);
        }
        plain.append(words).append('\n');
      }
    }
    text.setText(plain.toString());
    text.setStyleRanges(styles.toArray(StyleRange[]::new));
  }

  /**
   * Joins the lines of each paragraph, reduces links to their words, and makes each row of a table
   * a line.
   */
  private static String prose(String markdown) {
    return markdown
        .replaceAll("(?m)^(!\\[|\\|-).*\\n", "")
        .replaceAll("(?<=[^\\n|])\\n *(?=[^\\n|#\\- 0-9]|[0-9]++(?!\\. ))", " ")
        .replaceAll("\\[([^]]*)]\\([^)]*\\)", "$1")
        .replaceAll("(?m)^\\| ", "• ")
        .replaceAll("(?m) \\|$|\\*\\*|`", "")
        .replace(" | ", ":  ");
  }
}
