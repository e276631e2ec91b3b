package org.wormbench.workbench;

import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.wormbench.api.result.Exporter;
import org.wormbench.commands.pose.edits.PoseEdit;
import org.wormbench.commands.pose.result.StoredResult;
import org.wormbench.runtime.Release;
import org.wormbench.runtime.services.Services;
import org.wormbench.runtime.text.Words;
import org.wormbench.workbench.state.BatchLauncher;
import org.wormbench.workbench.state.EditActions;
import org.wormbench.workbench.state.ExportActions;
import org.wormbench.workbench.state.OpenProject;
import org.wormbench.workbench.state.OpenedEntry;
import org.wormbench.workbench.state.ProjectActions;
import org.wormbench.workbench.state.RunActions;
import org.wormbench.workbench.state.TimeCursor;
import org.wormbench.workbench.state.ViewOptions;
import org.wormbench.workbench.state.Workbench;
import org.wormbench.workbench.theme.Widgets;

/** The contents of every menu. */
record MenuActions(Workbench bench, Runnable resetLayout, Runnable quit) {
  private static final MenuAction LINE = MenuAction.SEPARATOR;

  Map<String, List<MenuAction>> menus() {
    Map<String, List<MenuAction>> menus = new LinkedHashMap<>();
    menus.put("&File", file());
    menus.put("&Edit", edit());
    menus.put("&Go", go());
    menus.put("&View", view());
    menus.put("&Run", run());
    menus.put(
        "&Help",
        List.of(
            MenuAction.of("Plug-ins", "", () -> bench.viewOptions().front(ViewOptions.Tab.PLUGINS)),
            MenuAction.of("About Wormbench", "", this::showAbout)));
    return menus;
  }

  private void showAbout() {
    bench
        .dialogs()
        .inform(
            "Wormbench " + Release.version() + "\nPosture and behaviour of C. elegans from video.");
  }

  private boolean hasEntry() {
    return bench.session().entry().isPresent();
  }

  private boolean hasPoses() {
    return bench.editSession().poses().isPresent();
  }

  private boolean isTracked() {
    return bench
        .session()
        .opened()
        .flatMap(OpenedEntry::result)
        .filter(StoredResult::isTracked)
        .isPresent();
  }

  private List<MenuAction> file() {
    ProjectActions projects = bench.projects();
    List<MenuAction> actions =
        new ArrayList<>(
            List.of(
                MenuAction.of("New project", "CTRL+N", projects::startAnew),
                MenuAction.of("Open…", "CTRL+O", projects::askForFiles).tool("open"),
                MenuAction.of("Open a folder…", "CTRL+SHIFT+O", projects::askForFolder),
                MenuAction.of("Open images to mark…", "", bench.boxes()::askForFolder),
                MenuAction.of("Save", "CTRL+S", projects::save).tool("save").when(this::hasEntry),
                MenuAction.of("Save project as…", "CTRL+SHIFT+S", projects::saveAs)
                    .when(this::hasEntry),
                LINE,
                MenuAction.of("Relink recording…", "", projects::relink).when(this::hasEntry),
                MenuAction.of(
                        "Show result folder",
                        "",
                        () ->
                            bench.dialogs().launch(bench.session().entry().orElseThrow().results()))
                    .when(this::hasPoses),
                LINE));
    Services.all(Exporter.class)
        .forEach(
            exporter ->
                actions.add(
                    MenuAction.of(
                            "Export " + Widgets.literal(exporter.fileName()) + "…",
                            "",
                            () -> new ExportActions(bench).poses(exporter))
                        .when(this::hasPoses)));
    actions.addAll(List.of(LINE, MenuAction.of("Quit", "CTRL+Q", quit)));
    return actions;
  }

  private List<MenuAction> edit() {
    EditActions corrections = new EditActions(bench);
    BooleanSupplier hasStretch = () -> hasPoses() && bench.timeCursor().stretch().isPresent();
    BooleanSupplier hasHead = () -> corrections.hasLine() || hasStretch.getAsBoolean();
    return List.of(
        MenuAction.of("Undo", "CTRL+Z", bench.editSession()::undo)
            .tool("undo")
            .when(() -> !bench.editSession().edits().isEmpty()),
        MenuAction.of("Redo", "CTRL+SHIFT+Z", bench.editSession()::redo)
            .tool("redo")
            .when(bench.editSession()::canRedo),
        MenuAction.of("List the edits", "", this::listEdits).when(this::hasPoses),
        LINE,
        MenuAction.of("Flip head and tail", "F", () -> corrections.settleHead(true))
            .tool("flip")
            .when(hasHead),
        MenuAction.of("Confirm the head", "C", () -> corrections.settleHead(false)).when(hasHead),
        MenuAction.of("Reject", "X", corrections::reject)
            .tool("reject")
            .when(() -> corrections.hasRow() || hasStretch.getAsBoolean()),
        tool("Redraw the centerline", "D", ViewOptions.Tool.DRAW)
            .tool("draw")
            .when(corrections::canDraw),
        MenuAction.of("Refit the neighbours", "R", corrections::refit)
            .tool("refit")
            .when(() -> corrections.canDraw() && corrections.hasLine()),
        LINE,
        MenuAction.of(
                "Swap with the nearest worm from here",
                "S",
                () -> corrections.identify(PoseEdit.Kind.SWAP))
            .when(this::isTracked),
        MenuAction.of(
                "Join to the track that ended before",
                "J",
                () -> corrections.identify(PoseEdit.Kind.JOIN))
            .when(this::isTracked),
        MenuAction.of("Split the track here", "B", () -> corrections.identify(PoseEdit.Kind.SPLIT))
            .when(this::isTracked));
  }

  private void listEdits() {
    List<PoseEdit> edits = bench.editSession().edits();
    int shown = Math.min(20, edits.size());
    DateTimeFormatter when =
        DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm", Locale.ROOT)
            .withZone(ZoneId.systemDefault());
    String listing =
        Words.count(edits.size(), "edit")
            + (shown < edits.size() ? ", of which the latest:" : ".")
            + edits.subList(edits.size() - shown, edits.size()).stream()
                .map(
                    edit ->
                        "\n" + when.format(edit.at()) + "  " + edit.by() + " " + edit.describe())
                .collect(Collectors.joining());
    bench.dialogs().inform(listing);
  }

  private MenuAction tool(String label, String key, ViewOptions.Tool tool) {
    return MenuAction.of(
            label,
            key,
            () -> {
              bench.viewOptions().front(ViewOptions.Tab.VIDEO);
              bench.timeCursor().seek(bench.timeCursor().frame());
              bench.viewOptions().use(tool);
            })
        .checked(() -> bench.viewOptions().tool() == tool);
  }

  private List<MenuAction> go() {
    TimeCursor timeCursor = bench.timeCursor();
    BiFunction<String, String, Function<Runnable, MenuAction>> move =
        (label, key) -> run -> MenuAction.of(label, key, run).when(timeCursor::hasFrames);
    return List.of(
        MenuAction.of("Doubtful frame before", "P", () -> new EditActions(bench).seekDoubt(-1))
            .when(this::hasPoses),
        MenuAction.of("Next doubtful frame", "N", () -> new EditActions(bench).seekDoubt(1))
            .tool("doubt")
            .when(this::hasPoses),
        MenuAction.of("Next doubtful contact", "K", () -> new EditActions(bench).seekContact(true))
            .when(this::isTracked),
        MenuAction.of("Next contact", "SHIFT+K", () -> new EditActions(bench).seekContact(false))
            .when(this::isTracked),
        LINE,
        move.apply("Play or stop", "SPACE").apply(timeCursor::togglePlaying),
        move.apply("Frame before", "ARROW_LEFT")
            .apply(() -> timeCursor.seek(timeCursor.frame() - 1)),
        move.apply("Next frame", "ARROW_RIGHT")
            .apply(() -> timeCursor.seek(timeCursor.frame() + 1)),
        move.apply("Ten frames back", "SHIFT+ARROW_LEFT")
            .apply(() -> timeCursor.seek(timeCursor.frame() - 10)),
        move.apply("Ten frames on", "SHIFT+ARROW_RIGHT")
            .apply(() -> timeCursor.seek(timeCursor.frame() + 10)),
        move.apply("First frame", "HOME").apply(() -> timeCursor.seek(0)),
        move.apply("Last frame", "END").apply(() -> timeCursor.seek(timeCursor.frames().last())),
        move.apply("Frame number…", "G")
            .apply(
                () ->
                    bench
                        .dialogs()
                        .askNumber("Which frame?")
                        .ifPresent(frame -> timeCursor.seek(frame.intValue()))),
        LINE,
        move.apply("Start a stretch here", "I").apply(() -> timeCursor.markEnd(true)),
        move.apply("End the stretch here", "O").apply(() -> timeCursor.markEnd(false)),
        MenuAction.of(
            "Drop the tool or the stretch",
            "ESC",
            () -> {
              if (bench.viewOptions().tool() == ViewOptions.Tool.MOVE) {
                timeCursor.mark(Optional.empty());
              }
              bench.viewOptions().use(ViewOptions.Tool.MOVE);
            }));
  }

  private MenuAction overlay(String label, String key, ViewOptions.Overlay overlay) {
    return MenuAction.of(label, key, () -> bench.viewOptions().toggle(overlay))
        .checked(() -> bench.viewOptions().shows(overlay));
  }

  private List<MenuAction> view() {
    return List.of(
        overlay("Mask", "1", ViewOptions.Overlay.MASK).tool("mask"),
        overlay("Centerline", "2", ViewOptions.Overlay.CENTERLINE).tool("centerline"),
        overlay("Head", "3", ViewOptions.Overlay.HEAD),
        overlay("Trail", "4", ViewOptions.Overlay.TRAIL).tool("trail"),
        overlay("Reconstruction", "5", ViewOptions.Overlay.RECONSTRUCTION).tool("model"),
        LINE,
        MenuAction.of("Dark theme", "", () -> bench.look().setDark(!bench.look().isDark()))
            .checked(bench.look()::isDark),
        MenuAction.of("Reset the layout", "", resetLayout));
  }

  private List<MenuAction> run() {
    RunActions runs = bench.runs();
    OpenProject session = bench.session();
    return List.of(
        tool("Measure the scale", "M", ViewOptions.Tool.MEASURE)
            .tool("measure")
            .when(runs::canFindPoses),
        tool("Choose a region", "", ViewOptions.Tool.REGION)
            .tool("region")
            .when(runs::canFindPoses),
        MenuAction.of(
                "Analyse only the marked stretch",
                "",
                () ->
                    session.change(
                        session.selected(),
                        "--frames",
                        List.of(bench.timeCursor().stretch().orElseThrow().toString())))
            .when(() -> runs.canFindPoses() && bench.timeCursor().stretch().isPresent()),
        MenuAction.of(
                "Analyse all of every frame",
                "",
                () ->
                    List.of("--frames", "--region")
                        .forEach(flag -> session.change(session.selected(), flag, List.of())))
            .when(runs::canFindPoses),
        LINE,
        MenuAction.of("Find poses", "CTRL+R", runs::findPoses).tool("run").when(runs::canFindPoses),
        MenuAction.of("Find poses in all without", "", runs::findAllPoses)
            .when(() -> !runs.unfinished().isEmpty()),
        MenuAction.of("Find poses in a folder…", "", new BatchLauncher(bench)::ask),
        MenuAction.of("Analyse behaviour", "CTRL+B", runs::analyseBehavior)
            .tool("behavior")
            .when(runs::hasTracks),
        LINE,
        MenuAction.of("Stop all jobs", "", bench.jobs()::cancelAll)
            .when(() -> !bench.jobs().active().isEmpty()));
  }
}
