package org.wormbench.workbench.views.boxes;

import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CLabel;
import org.eclipse.swt.layout.GridLayout;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Scale;
import org.eclipse.swt.widgets.ToolBar;
import org.eclipse.swt.widgets.ToolItem;
import org.osgi.service.component.annotations.Component;
import org.wormbench.api.ui.View;
import org.wormbench.commands.detect.LabellingFolder;
import org.wormbench.runtime.files.UserPaths;
import org.wormbench.runtime.text.Words;
import org.wormbench.signal.geometry.ObjectBox;
import org.wormbench.workbench.core.Topic;
import org.wormbench.workbench.state.BoxesState;
import org.wormbench.workbench.state.Workbench;
import org.wormbench.workbench.theme.Theme;
import org.wormbench.workbench.theme.Widgets;
import org.wormbench.workbench.views.BuiltInView;

/** The view for drawing and reviewing the boxes of a folder's images. */
public final class BoxesPart {
  private final Workbench bench;
  private final BoxesState boxes;

  /** Registers the view. */
  @Component(service = View.class)
  public static final class Provider extends BuiltInView {
    /** Declares its tab. */
    public Provider() {
      super("boxes", "Boxes", Area.CENTRE, 40, "Images to draw boxes on.", BoxesPart::new);
    }
  }

  private BoxesPart(Composite parent, Workbench bench) {
    this.bench = bench;
    boxes = bench.boxes();
    Composite page = Widgets.page(parent, bench.look(), 1, 0);
    Composite top = row(page, 4);
    ToolBar files = new ToolBar(top, SWT.FLAT);
    tool(files, "open", "Open a folder of images", () -> true, boxes::askForFolder);
    tool(
        files,
        "add",
        "Add the video's frame to the images",
        () -> bench.session().viewer().isPresent(),
        boxes::addFrame);
    Combo classes = new Combo(top, SWT.DROP_DOWN);
    GridDataFactory.swtDefaults().hint(130, SWT.DEFAULT).applyTo(classes);
    classes.setToolTipText(
        "The class of a new box, or of the selected one. Type a name for a new class.");
    ToolBar edits = new ToolBar(top, SWT.FLAT | SWT.RIGHT);
    BoxEditController editController =
        new BoxCanvas(
                page,
                bench,
                () -> classes.getText().isBlank() ? ObjectBox.WORM : classes.getText().strip())
            .editController();
    Stream.of(SWT.Selection, SWT.DefaultSelection)
        .forEach(type -> classes.addListener(type, event -> editController.relabel()));
    edits(edits, editController);
    bench.keep(
        classes,
        () -> {
          if (!List.of(classes.getItems()).equals(boxes.classes())) {
            String chosen = classes.getText();
            classes.setItems(boxes.classes().toArray(String[]::new));
            classes.setText(chosen.isEmpty() ? classes.getItem(0) : chosen);
          }
        },
        Topic.BOXES);
    foot(row(page, 4));
  }

  private void edits(ToolBar edits, BoxEditController editController) {
    BooleanSupplier shown = () -> boxes.sheet().isPresent();
    tool(edits, "remove", "Remove the selected box (Delete)", shown, editController::remove);
    tool(edits, "undo", "Take back the last change to these boxes", boxes::canUndo, boxes::undo);
    tool(
        edits,
        "draw",
        "Draw around the lawn, for the egg assay",
        shown,
        () -> {
          editController.setDrawsLawn(!editController.drawsLawn());
          bench.eventBus().fire(Topic.BOXES);
        });
    tool(
            edits,
            "model",
            "Show or hide what the model finds",
            shown,
            () -> boxes.suggest(!boxes.isSuggesting()))
        .setText("Suggest");
    tool(
            edits,
            "accept",
            "Accept every suggestion, and count this image as fully marked (Enter)",
            shown,
            () -> boxes.accept(boxes.suggestions()))
        .setText("Accept");
  }

  private static Composite row(Composite page, int columns) {
    Composite row = Widgets.row(page, columns);
    ((GridLayout) row.getLayout()).marginWidth = 4;
    return row;
  }

  private ToolItem tool(
      ToolBar bar, String icon, String tip, BooleanSupplier enabled, Runnable action) {
    ToolItem item = Widgets.tool(bar, bench.look().icon(icon), tip, action);
    bench.keep(item, () -> item.setEnabled(enabled.getAsBoolean()), Topic.BOXES, Topic.PROJECT);
    return item;
  }

  private void foot(Composite row) {
    ToolBar steps = new ToolBar(row, SWT.FLAT | SWT.RIGHT);
    tool(
        steps,
        "back",
        "Image before (Page Up)",
        () -> boxes.index() > 0,
        () -> boxes.go(boxes.index() - 1));
    tool(
        steps,
        "forward",
        "Next image (Page Down)",
        () ->
            boxes
                .labellingFolder()
                .filter(own -> boxes.index() + 1 < own.images().size())
                .isPresent(),
        () -> boxes.go(boxes.index() + 1));
    tool(
            steps,
            "doubt",
            "Go to the unmarked image that the model is least sure of",
            () -> boxes.labellingFolder().isPresent(),
            boxes::goToLeastSure)
        .setText("Least sure");
    CLabel place = bench.look().themeText(Widgets.across(new CLabel(row, SWT.NONE)), Theme::ink);
    CLabel score = bench.look().themeText(new CLabel(row, SWT.NONE), Theme::soft);
    Scale slider = new Scale(row, SWT.HORIZONTAL);
    GridDataFactory.swtDefaults().hint(100, SWT.DEFAULT).applyTo(slider);
    slider.setToolTipText("The least score of a suggestion, and of what a run keeps");
    slider.setMinimum(1);
    slider.setMaximum(99);
    slider.setSelection((int) (100 * boxes.leastScore()));
    slider.addListener(SWT.Selection, event -> boxes.setLeastScore(slider.getSelection() / 100.0));
    bench.keep(
        place,
        () -> {
          score.setText(Words.format("Score %.2f", boxes.leastScore()));
          place.setText(boxes.labellingFolder().map(own -> progress(own, boxes)).orElse(""));
        },
        Topic.BOXES);
  }

  private static String progress(LabellingFolder own, BoxesState boxes) {
    return Words.format(
        "%,d of %,d  ·  %s  ·  %s",
        boxes.index() + 1,
        own.images().size(),
        boxes.isMarked()
            ? Words.format("%,d marked", boxes.marks().size())
            : boxes.sheet().isPresent() ? "not marked" : "opening",
        Widgets.literal(UserPaths.nameOf(own.images().get(boxes.index()))));
  }
}
