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
import org.wormbench.workbench.look.Widgets;
import org.wormbench.workbench.state.Batches;
import org.wormbench.workbench.state.Bench;
import org.wormbench.workbench.state.Corrections;
import org.wormbench.workbench.state.Exports;
import org.wormbench.workbench.state.Opened;
import org.wormbench.workbench.state.Playhead;
import org.wormbench.workbench.state.Projects;
import org.wormbench.workbench.state.Runs;
import org.wormbench.workbench.state.Session;
import org.wormbench.workbench.state.Viewing;
import org.wormbench.workflow.Release;
import org.wormbench.workflow.Words;
import org.wormbench.workflow.review.Edit;
import org.wormbench.workflow.review.StoredResult;

/** Every menu and what is in it. */
record Actions(Bench bench, Runnable resetLayout, Runnable quit) {
  private static final Action LINE = Action.SEPARATOR;

  Map<String, List<Action>> menus() {
    Map<String, List<Action>> menus = new LinkedHashMap<>();
    menus.put("&File", file());
    menus.put("&Edit", edit());
    menus.put("&Go", go());
    menus.put("&View", view());
    menus.put("&Run", run());
    menus.put(
        "&Help",
        List.of(
            Action.of("Plug-ins", "", () -> bench.viewing().front(Viewing.View.PLUGINS)),
            Action.of(
                "About Wormbench",
                "",
                () ->
                    bench
                        .dialogs()
                        .inform(
                            "Wormbench "
                                + Release.version()
                                + "\nPosture and behaviour of C. elegans from video."))));
    return menus;
  }

  private boolean hasEntry() {
    return bench.session().entry().isPresent();
  }

  private boolean hasPoses() {
    return bench.proofreader().poses().isPresent();
  }

  private boolean isTracked() {
    return bench
        .session()
        .opened()
        .flatMap(Opened::result)
        .filter(StoredResult::isTracked)
        .isPresent();
  }

  private List<Action> file() {
    Projects projects = bench.projects();
    List<Action> actions =
        new ArrayList<>(
            List.of(
                Action.of("New project", "CTRL+N", projects::startAnew),
                Action.of("Open…", "CTRL+O", projects::askForFiles).tool("open"),
                Action.of("Open a folder…", "CTRL+SHIFT+O", projects::askForFolder),
                Action.of("Open images to mark…", "", bench.boxes()::askForFolder),
                Action.of("Save", "CTRL+S", projects::save).tool("save").when(this::hasEntry),
                Action.of("Save project as…", "CTRL+SHIFT+S", projects::saveAs)
                    .when(this::hasEntry),
                LINE,
                Action.of("Relink recording…", "", projects::relink).when(this::hasEntry),
                Action.of(
                        "Show result folder",
                        "",
                        () ->
                            bench.dialogs().launch(bench.session().entry().orElseThrow().results()))
                    .when(this::hasPoses),
                LINE));
    bench
        .services()
        .all(Exporter.class)
        .forEach(
            exporter ->
                actions.add(
                    Action.of(
                            "Export " + Widgets.literal(exporter.fileName()) + "…",
                            "",
                            () -> new Exports(bench).poses(exporter))
                        .when(this::hasPoses)));
    actions.addAll(List.of(LINE, Action.of("Quit", "CTRL+Q", quit)));
    return actions;
  }

  private List<Action> edit() {
    Corrections corrections = new Corrections(bench);
    BooleanSupplier hasStretch = () -> hasPoses() && bench.playhead().stretch().isPresent();
    BooleanSupplier hasHead = () -> corrections.hasLine() || hasStretch.getAsBoolean();
    return List.of(
        Action.of("Undo", "CTRL+Z", bench.proofreader()::undo)
            .tool("undo")
            .when(() -> !bench.proofreader().edits().isEmpty()),
        Action.of("Redo", "CTRL+SHIFT+Z", bench.proofreader()::redo)
            .tool("redo")
            .when(bench.proofreader()::canRedo),
        Action.of("List the edits", "", this::listEdits).when(this::hasPoses),
        LINE,
        Action.of("Flip head and tail", "F", () -> corrections.settleHead(true))
            .tool("flip")
            .when(hasHead),
        Action.of("Confirm the head", "C", () -> corrections.settleHead(false)).when(hasHead),
        Action.of("Reject", "X", corrections::reject)
            .tool("reject")
            .when(() -> corrections.hasRow() || hasStretch.getAsBoolean()),
        tool("Redraw the centerline", "D", Viewing.Tool.DRAW)
            .tool("draw")
            .when(corrections::canDraw),
        Action.of("Refit the neighbours", "R", corrections::refit)
            .tool("refit")
            .when(() -> corrections.canDraw() && corrections.hasLine()),
        LINE,
        Action.of(
                "Swap with the nearest worm from here",
                "S",
                () -> corrections.identify(Edit.Kind.SWAP))
            .when(this::isTracked),
        Action.of(
                "Join to the track that ended before",
                "J",
                () -> corrections.identify(Edit.Kind.JOIN))
            .when(this::isTracked),
        Action.of("Split the track here", "B", () -> corrections.identify(Edit.Kind.SPLIT))
            .when(this::isTracked));
  }

  private void listEdits() {
    List<Edit> edits = bench.proofreader().edits();
    int shown = Math.min(20, edits.size());
    DateTimeFormatter when =
        DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm", Locale.ROOT)
            .withZone(ZoneId.systemDefault());
    bench
        .dialogs()
        .inform(
            Words.count(edits.size(), "edit")
                + (shown < edits.size() ? ", of which the latest:" : ".")
                + edits.subList(edits.size() - shown, edits.size()).stream()
                    .map(
                        edit ->
                            "\n"
                                + when.format(edit.at())
                                + "  "
                                + edit.by()
                                + " "
                                + edit.describe())
                    .collect(Collectors.joining()));
  }

  private Action tool(String label, String key, Viewing.Tool tool) {
    return Action.of(
            label,
            key,
            () -> {
              bench.viewing().front(Viewing.View.VIDEO);
              bench.playhead().seek(bench.playhead().frame());
              bench.viewing().use(tool);
            })
        .checked(() -> bench.viewing().tool() == tool);
  }

  private List<Action> go() {
    Playhead playhead = bench.playhead();
    BiFunction<String, String, Function<Runnable, Action>> move =
        (label, key) -> run -> Action.of(label, key, run).when(playhead::hasFrames);
    return List.of(
        Action.of("Doubtful frame before", "P", () -> new Corrections(bench).seekDoubt(-1))
            .when(this::hasPoses),
        Action.of("Next doubtful frame", "N", () -> new Corrections(bench).seekDoubt(1))
            .tool("doubt")
            .when(this::hasPoses),
        Action.of("Next doubtful contact", "K", () -> new Corrections(bench).seekContact(true))
            .when(this::isTracked),
        Action.of("Next contact", "SHIFT+K", () -> new Corrections(bench).seekContact(false))
            .when(this::isTracked),
        LINE,
        move.apply("Play or stop", "SPACE").apply(playhead::togglePlaying),
        move.apply("Frame before", "ARROW_LEFT").apply(() -> playhead.seek(playhead.frame() - 1)),
        move.apply("Next frame", "ARROW_RIGHT").apply(() -> playhead.seek(playhead.frame() + 1)),
        move.apply("Ten frames back", "SHIFT+ARROW_LEFT")
            .apply(() -> playhead.seek(playhead.frame() - 10)),
        move.apply("Ten frames on", "SHIFT+ARROW_RIGHT")
            .apply(() -> playhead.seek(playhead.frame() + 10)),
        move.apply("First frame", "HOME").apply(() -> playhead.seek(0)),
        move.apply("Last frame", "END").apply(() -> playhead.seek(playhead.frames().last())),
        move.apply("Frame number…", "G")
            .apply(
                () ->
                    bench
                        .dialogs()
                        .askNumber("Which frame?")
                        .ifPresent(frame -> playhead.seek(frame.intValue()))),
        LINE,
        move.apply("Start a stretch here", "I").apply(() -> playhead.markEnd(true)),
        move.apply("End the stretch here", "O").apply(() -> playhead.markEnd(false)),
        Action.of(
            "Drop the tool or the stretch",
            "ESC",
            () -> {
              if (bench.viewing().tool() == Viewing.Tool.MOVE) {
                playhead.mark(Optional.empty());
              }
              bench.viewing().use(Viewing.Tool.MOVE);
            }));
  }

  private Action overlay(String label, String key, Viewing.Overlay overlay) {
    return Action.of(label, key, () -> bench.viewing().toggle(overlay))
        .checked(() -> bench.viewing().shows(overlay));
  }

  private List<Action> view() {
    return List.of(
        overlay("Mask", "1", Viewing.Overlay.MASK).tool("mask"),
        overlay("Centerline", "2", Viewing.Overlay.CENTERLINE).tool("centerline"),
        overlay("Head", "3", Viewing.Overlay.HEAD),
        overlay("Trail", "4", Viewing.Overlay.TRAIL).tool("trail"),
        overlay("Reconstruction", "5", Viewing.Overlay.RECONSTRUCTION).tool("model"),
        LINE,
        Action.of("Dark theme", "", () -> bench.look().setDark(!bench.look().isDark()))
            .checked(bench.look()::isDark),
        Action.of("Reset the layout", "", resetLayout));
  }

  private List<Action> run() {
    Runs runs = bench.runs();
    Session session = bench.session();
    return List.of(
        tool("Measure the scale", "M", Viewing.Tool.MEASURE)
            .tool("measure")
            .when(runs::canFindPoses),
        tool("Choose a region", "", Viewing.Tool.REGION).tool("region").when(runs::canFindPoses),
        Action.of(
                "Analyse only the marked stretch",
                "",
                () ->
                    session.change(
                        session.selected(),
                        "--frames",
                        List.of(bench.playhead().stretch().orElseThrow().toString())))
            .when(() -> runs.canFindPoses() && bench.playhead().stretch().isPresent()),
        Action.of(
                "Analyse all of every frame",
                "",
                () ->
                    List.of("--frames", "--region")
                        .forEach(flag -> session.change(session.selected(), flag, List.of())))
            .when(runs::canFindPoses),
        LINE,
        Action.of("Find poses", "CTRL+R", runs::findPoses).tool("run").when(runs::canFindPoses),
        Action.of("Find poses in all without", "", runs::findAllPoses)
            .when(() -> !runs.unfinished().isEmpty()),
        Action.of("Find poses in a folder…", "", new Batches(bench)::ask),
        Action.of("Analyse behaviour", "CTRL+B", runs::analyseBehavior)
            .tool("behavior")
            .when(runs::hasTracks),
        LINE,
        Action.of("Stop all jobs", "", bench.jobs()::cancelAll)
            .when(() -> !bench.jobs().active().isEmpty()));
  }
}
