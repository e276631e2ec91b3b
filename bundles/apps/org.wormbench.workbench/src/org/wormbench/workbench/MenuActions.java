package org.wormbench.workbench;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.wormbench.api.result.Exporter;
import org.wormbench.commands.pose.settings.ClickSettings;
import org.wormbench.project.DrawnCircle;
import org.wormbench.runtime.Release;
import org.wormbench.runtime.services.Services;
import org.wormbench.workbench.state.BatchLauncher;
import org.wormbench.workbench.state.EditActions;
import org.wormbench.workbench.state.ExportActions;
import org.wormbench.workbench.state.OpenProject;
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
    menus.put("&Edit", new EditMenu(bench).actions());
    menus.put("&Go", go());
    menus.put("&View", view());
    menus.put("&Draw", draw());
    menus.put("&Run", run());
    menus.put(
        "&Help",
        List.of(
            MenuAction.of("Manual", "F1", () -> bench.viewOptions().front(ViewOptions.Tab.HELP)),
            MenuAction.of("Keys", "", () -> KeysDialog.open(bench, menus)),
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
    actions.addAll(
        List.of(
            LINE,
            MenuAction.of("Preferences…", "", () -> new PreferencesDialog(bench).open()),
            MenuAction.of("Quit", "CTRL+Q", quit)));
    return actions;
  }

  static MenuAction tool(Workbench bench, String label, String key, ViewOptions.Tool tool) {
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
            .when(new EditMenu(bench)::isTracked),
        MenuAction.of("Next contact", "SHIFT+K", () -> new EditActions(bench).seekContact(false))
            .when(new EditMenu(bench)::isTracked),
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
        MenuAction.of("Bring up to date", "CTRL+U", bench.experiment()::bringUpToDate)
            .when(() -> !bench.entries().isEmpty()),
        LINE,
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

  private List<MenuAction> draw() {
    BooleanSupplier open = bench.runs()::canFindPoses;
    OpenProject session = bench.session();
    Function<List<String>, Runnable> clear =
        flags -> () -> flags.forEach(flag -> session.change(session.selected(), flag, List.of()));
    return List.of(
        tool(bench, "Measure the scale", "M", ViewOptions.Tool.MEASURE).tool("measure").when(open),
        tool(bench, "Choose a region", "", ViewOptions.Tool.REGION).tool("region").when(open),
        LINE,
        tool(bench, "Draw the arena", "", ViewOptions.Tool.ARENA).when(open),
        tool(bench, "Draw wells", "", ViewOptions.Tool.WELL).when(open),
        tool(bench, "Draw a region to time", "", ViewOptions.Tool.PLACE).when(open),
        MenuAction.of("Clear the drawing", "", clear.apply(List.of(DrawnCircle.FLAG))).when(open),
        LINE,
        tool(bench, "Click on worms", "", ViewOptions.Tool.WORM).when(open),
        tool(bench, "Click on what is no worm", "", ViewOptions.Tool.NOT_WORM).when(open),
        MenuAction.of(
                "Clear the clicks",
                "",
                clear.apply(List.of(ClickSettings.WORM, ClickSettings.NOT_WORM)))
            .when(open));
  }
}
