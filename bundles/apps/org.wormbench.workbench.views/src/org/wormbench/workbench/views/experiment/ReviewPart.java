package org.wormbench.workbench.views.experiment;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Text;
import org.osgi.service.component.annotations.Component;
import org.wormbench.api.ui.View;
import org.wormbench.commands.pose.edits.EditedPoses;
import org.wormbench.commands.pose.result.PoseFiles;
import org.wormbench.commands.pose.result.WellRecord;
import org.wormbench.project.Concern;
import org.wormbench.project.ProjectEntry;
import org.wormbench.workbench.core.FlagLabels;
import org.wormbench.workbench.core.Topic;
import org.wormbench.workbench.state.Workbench;
import org.wormbench.workbench.theme.Widgets;
import org.wormbench.workbench.views.BuiltInView;
import org.wormbench.workbench.views.canvas.RowTable;
import org.wormbench.workbench.views.pages.EntryTexts;

/** One queue of all that needs a look in the project, the worst first, and the decisions on it. */
public final class ReviewPart {
  private final Workbench bench;
  private final RowTable rows;
  private final Text detail;
  private List<Concern> concerns = List.of();

  /** Registers the view. */
  @Component(service = View.class)
  public static final class Provider extends BuiltInView {
    /** Declares its tab. */
    public Provider() {
      super("review", "Review", Area.LEFT, 12, "What needs a look, worst first.", ReviewPart::new);
    }
  }

  private ReviewPart(Composite parent, Workbench bench) {
    this.bench = bench;
    Composite page = Widgets.page(parent, bench.look(), 1, 0);
    rows =
        new RowTable(
            Widgets.table(
                page,
                bench.look(),
                SWT.VIRTUAL,
                List.of("Recording", "What", "State", "Reason"),
                30,
                19,
                21,
                30),
            bench,
            EntryTexts.ALARMING);
    detail = new Text(page, SWT.READ_ONLY | SWT.WRAP | SWT.V_SCROLL);
    GridDataFactory.fillDefaults().grab(true, false).indent(4, 4).hint(20, 64).applyTo(detail);
    Composite foot = Widgets.across(Widgets.page(page, bench.look(), 3, 4));
    Button correct =
        Widgets.across(
            Widgets.button(foot, "Correct", () -> chosen().ifPresent(bench.experiment()::show)));
    Button accept =
        Widgets.across(
            Widgets.button(foot, "Accept", () -> chosen().ifPresent(this::acceptOrReopen)));
    Button exclude = Widgets.across(Widgets.button(foot, "Exclude…", this::exclude));
    Runnable follow =
        () -> {
          Optional<Concern> concern = chosen();
          detail.setText(
              concern
                  .map(own -> FlagLabels.inWindow(own.reason()))
                  .orElse(
                      concerns.stream().anyMatch(Concern::isOpen)
                          ? "Choose a line to see its reasons."
                          : "Nothing awaits review. Exclude applies to the open recording."));
          correct.setEnabled(concern.isPresent());
          accept.setEnabled(concern.isPresent());
          accept.setText(concern.filter(own -> !own.isOpen()).isPresent() ? "Take back" : "Accept");
          exclude.setEnabled(concern.isPresent() || bench.session().entry().isPresent());
        };
    rows.table().addListener(SWT.Selection, event -> follow.run());
    rows.table()
        .addListener(SWT.DefaultSelection, event -> chosen().ifPresent(bench.experiment()::show));
    bench.keep(
        page,
        () -> {
          showRows();
          follow.run();
        },
        Topic.EXPERIMENT,
        Topic.OPENED);
  }

  private Optional<Concern> chosen() {
    int index = rows.table().getSelectionIndex();
    return index < 0 ? Optional.empty() : Optional.of(concerns.get(index));
  }

  /**
   * The selection follows its concern, so that a click never decides on a line that has moved under
   * it.
   */
  private void showRows() {
    Optional<Concern> before = chosen();
    concerns = bench.experiment().concerns();
    rows.show(
        concerns,
        concern ->
            List.of(
                concern.entry().name(),
                concern.subject(),
                concern.level().name().toLowerCase(Locale.ROOT),
                FlagLabels.inWindow(concern.reason()).replace('\n', ' ')));
    rows.table().setSelection(before.map(concerns::indexOf).orElse(-1));
  }

  private void acceptOrReopen(Concern concern) {
    if (concern.isOpen()) {
      bench
          .experiment()
          .decide(concern.entry(), concern.well(), concern.worm(), false, concern.reason());
    } else {
      bench.experiment().reopen(concern);
    }
  }

  /**
   * Offers the line's worm, or else the one that is selected in the video, with its well and its
   * recording.
   */
  private void exclude() {
    ProjectEntry entry = chosen().map(Concern::entry).or(bench.session()::entry).orElseThrow();
    boolean isOpen =
        bench.session().entry().filter(own -> own.results().equals(entry.results())).isPresent();
    Optional<String> worm =
        chosen()
            .map(Concern::worm)
            .filter(id -> !id.isEmpty())
            .or(
                () ->
                    bench
                        .editSession()
                        .poses()
                        .filter(
                            any -> isOpen && bench.editSession().trackedWorms().worms().size() > 1)
                        .map(EditedPoses::worm));
    Optional<String> well =
        worm.map(WellRecord.wormsIn(PoseFiles.recordOf(entry.tracks()))::get)
            .filter(name -> !name.isEmpty());
    List<Concern> choices =
        Stream.of(
                worm.map(id -> List.of("", id)),
                well.map(name -> List.of(name, "")),
                Optional.of(List.of("", "")))
            .flatMap(Optional::stream)
            .map(ids -> new Concern(entry, ids.get(0), ids.get(1), Concern.Level.EXCLUDED, "", 0))
            .toList();
    int answer =
        choices.size() == 1
            ? 0
            : bench
                .dialogs()
                .ask(
                    "What of " + entry.name() + " is to be left out?",
                    Stream.concat(choices.stream().map(Concern::subject), Stream.of("Cancel"))
                        .toArray(String[]::new));
    if (answer < choices.size()) {
      Concern what = choices.get(answer);
      bench
          .dialogs()
          .askText(
              "Why exclude " + what.subject() + " of " + entry.name() + "? The report will say.")
          .ifPresent(
              reason -> bench.experiment().decide(entry, what.well(), what.worm(), true, reason));
    }
  }
}
