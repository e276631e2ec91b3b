package org.wormbench.workbench.views.pages;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CLabel;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.osgi.service.component.annotations.Component;
import org.wormbench.api.ui.View;
import org.wormbench.runtime.files.UserPaths;
import org.wormbench.workbench.core.Topic;
import org.wormbench.workbench.state.Workbench;
import org.wormbench.workbench.theme.Theme;
import org.wormbench.workbench.theme.Widgets;
import org.wormbench.workbench.views.BuiltInView;

/** The first page: how to begin, and what was opened before. */
public final class WelcomePart {
  private static final int MAX_RECENT = 5;

  private final Workbench bench;
  private List<Path> listed = List.of(Path.of(""));

  /** Registers the view. */
  @Component(service = View.class)
  public static final class Provider extends BuiltInView {
    /** Declares its tab. */
    public Provider() {
      super("welcome", "Welcome", Area.CENTRE, 20, "How to begin.", WelcomePart::new);
    }
  }

  private WelcomePart(Composite parent, Workbench bench) {
    this.bench = bench;
    Theme look = bench.look();
    Composite page = Widgets.page(parent, look, 1, 20);
    Composite column = new Composite(page, SWT.NONE);
    GridLayoutFactory.fillDefaults().spacing(0, 8).applyTo(column);
    GridDataFactory.swtDefaults()
        .align(SWT.CENTER, SWT.CENTER)
        .grab(true, true)
        .hint(540, SWT.DEFAULT)
        .applyTo(column);
    Label title = new Label(column, SWT.NONE);
    title.setText("Wormbench");
    title.setFont(look.font(200));
    Widgets.hint(
        column,
        look,
        "Open a video of C. elegans, find its poses, check the doubtful frames, and analyse its behaviour. You can also drop files on this window.");
    Composite buttons = Widgets.row(column, 3);
    Widgets.across(Widgets.button(buttons, "Open…", bench.projects()::askForFiles))
        .setImage(look.icon("video"));
    Widgets.across(Widgets.button(buttons, "Open a folder…", bench.projects()::askForFolder))
        .setImage(look.icon("open"));
    Button demo = Widgets.across(Widgets.button(buttons, "Try the demo", bench.runs()::demo));
    demo.setImage(look.icon("play"));
    bench.keep(demo, () -> demo.setEnabled(bench.jobs().active().isEmpty()), Topic.JOBS);
    Label heading = new Label(column, SWT.NONE);
    GridDataFactory.swtDefaults().indent(0, 8).applyTo(heading);
    heading.setText("Recent");
    heading.setFont(look.font(105));
    Composite recent = Widgets.row(column, 2);
    Widgets.whileShown(recent, bench.eventBus(), () -> list(recent), Topic.PROJECT);
  }

  private void list(Composite recent) {
    List<Path> paths = bench.preferences().recent().stream().limit(MAX_RECENT).toList();
    if (paths.equals(listed)) {
      return;
    }
    listed = paths;
    Stream.of(recent.getChildren()).forEach(Control::dispose);
    if (paths.isEmpty()) {
      Widgets.hint(recent, bench.look(), "What you open is listed here.");
    }
    for (Path path : paths) {
      Label name = bench.look().themeText(new Label(recent, SWT.NONE), Theme::accent);
      Widgets.set(name, UserPaths.nameOf(path));
      name.setCursor(name.getDisplay().getSystemCursor(SWT.CURSOR_HAND));
      name.addListener(SWT.MouseUp, event -> bench.projects().open(List.of(path)));
      CLabel folder =
          bench.look().themeText(Widgets.across(new CLabel(recent, SWT.NONE)), Theme::soft);
      folder.setMargins(4, 0, 0, 0);
      folder.setText(Widgets.literal(path.resolveSibling("").toString()));
    }
    recent.requestLayout();
  }
}
