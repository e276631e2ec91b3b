package org.wormbench.workbench;

import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.wormbench.commands.pose.edits.PoseEdit;
import org.wormbench.commands.pose.result.StoredResult;
import org.wormbench.runtime.text.Words;
import org.wormbench.workbench.state.EditActions;
import org.wormbench.workbench.state.EditSession;
import org.wormbench.workbench.state.OpenedEntry;
import org.wormbench.workbench.state.ViewOptions;
import org.wormbench.workbench.state.Workbench;

/**
 * The actions that correct poses. None can be done while the boxes hide the video; undo then
 * belongs to the boxes.
 */
record EditMenu(Workbench bench) {
  private static final int MAX_LISTED = 20;

  private boolean inBoxes() {
    return bench.viewOptions().boxesCoverVideo();
  }

  private boolean hasPoses() {
    return bench.editSession().poses().isPresent();
  }

  boolean isTracked() {
    return bench
        .session()
        .opened()
        .flatMap(OpenedEntry::result)
        .filter(StoredResult::isTracked)
        .isPresent();
  }

  List<MenuAction> actions() {
    EditSession edits = bench.editSession();
    MenuAction undo =
        MenuAction.of(
                "Undo",
                "CTRL+Z",
                () -> {
                  if (inBoxes()) {
                    bench.boxes().undo();
                  } else {
                    edits.undo();
                  }
                })
            .tool("undo")
            .when(() -> inBoxes() ? bench.boxes().canUndo() : edits.canUndo());
    return Stream.concat(
            Stream.of(undo),
            ofPoses().stream()
                .map(
                    action ->
                        action.equals(MenuAction.SEPARATOR)
                            ? action
                            : action.when(() -> !inBoxes() && action.enabled().getAsBoolean())))
        .toList();
  }

  private List<MenuAction> ofPoses() {
    EditActions corrections = new EditActions(bench);
    BooleanSupplier hasStretch = () -> hasPoses() && bench.timeCursor().stretch().isPresent();
    BooleanSupplier hasHead = () -> corrections.hasLine() || hasStretch.getAsBoolean();
    return List.of(
        MenuAction.of("Redo", "CTRL+SHIFT+Z", bench.editSession()::redo)
            .tool("redo")
            .when(bench.editSession()::canRedo),
        MenuAction.of("List the edits", "", this::listEdits).when(this::hasPoses),
        MenuAction.SEPARATOR,
        MenuAction.of("Flip head and tail", "F", () -> corrections.settleHead(true))
            .tool("flip")
            .when(hasHead),
        MenuAction.of("Confirm the head", "C", () -> corrections.settleHead(false)).when(hasHead),
        MenuAction.of("Reject", "X", corrections::reject)
            .tool("reject")
            .when(() -> corrections.hasRow() || hasStretch.getAsBoolean()),
        MenuActions.tool(bench, "Redraw the centerline", "D", ViewOptions.Tool.DRAW)
            .tool("draw")
            .when(corrections::canDraw),
        MenuAction.of("Refit the neighbours", "R", corrections::refit)
            .tool("refit")
            .when(() -> corrections.canDraw() && corrections.hasLine()),
        MenuAction.SEPARATOR,
        MenuAction.of("Confirm the contact", "A", corrections::confirmContact)
            .when(this::isTracked),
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
    int shown = Math.min(MAX_LISTED, edits.size());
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
}
