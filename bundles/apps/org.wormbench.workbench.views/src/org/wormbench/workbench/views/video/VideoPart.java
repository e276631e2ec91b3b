package org.wormbench.workbench.views.video;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CLabel;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.layout.GridLayout;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Scale;
import org.eclipse.swt.widgets.ToolBar;
import org.eclipse.swt.widgets.ToolItem;
import org.osgi.service.component.annotations.Component;
import org.wormbench.api.ui.View;
import org.wormbench.commands.pose.edits.EditedPoses;
import org.wormbench.project.review.SharedRecording;
import org.wormbench.runtime.text.Words;
import org.wormbench.workbench.core.Topic;
import org.wormbench.workbench.state.TimeCursor;
import org.wormbench.workbench.state.ViewOptions;
import org.wormbench.workbench.state.Workbench;
import org.wormbench.workbench.theme.Theme;
import org.wormbench.workbench.theme.Widgets;
import org.wormbench.workbench.views.BuiltInView;

/** The video view, with its playback and zoom controls. */
public final class VideoPart {
  private static final List<String> SPEEDS = List.of("0.25", "0.5", "1", "2", "4", "16");

  /** The contrast slider doubles the contrast for this many steps. */
  private static final double STEPS_A_DOUBLING = 10;

  private final Workbench bench;

  /** Registers the view. */
  @Component(service = View.class)
  public static final class Provider extends BuiltInView {
    /** Declares its tab. */
    public Provider() {
      super("video", "Video", Area.CENTRE, 30, "Frames and centerlines.", VideoPart::new);
    }
  }

  private VideoPart(Composite parent, Workbench bench) {
    this.bench = bench;
    Composite page = Widgets.page(parent, bench.look(), 1, 0);
    Composite pictures = Widgets.filling(Widgets.page(page, bench.look(), 2, 0));
    VideoCanvas screen = new VideoCanvas(pictures, bench);
    ModelPreview likeness = new ModelPreview(pictures, bench);
    GridData side = GridDataFactory.fillDefaults().hint(160, 20).create();
    likeness.canvas().setLayoutData(side);
    pictures.addListener(
        SWT.Resize, event -> side.widthHint = Math.max(150, pictures.getSize().x / 4));
    Runnable showReconstruction =
        () ->
            Widgets.show(
                likeness.canvas(), bench.viewOptions().shows(ViewOptions.Overlay.RECONSTRUCTION));
    bench.keep(page, showReconstruction, Topic.VIEW);
    Composite bars = Widgets.across(Widgets.page(page, bench.look(), 1, 0));
    new SeekBar(bars, bench);
    Composite row = Widgets.row(bars, 6);
    ((GridLayout) row.getLayout()).marginWidth = 4;
    transport(row);
    // A native label would have the whole window laid out again for each frame.
    CLabel place = bench.look().themeText(Widgets.across(new CLabel(row, SWT.NONE)), Theme::ink);
    place.setText("");
    screen.watch(
        shot -> {
          likeness.show(shot);
          place.setText(shot.map(this::describe).orElse(""));
        });
    worms(row);
    speed(row);
    contrast(row, screen);
    ToolBar zoom = new ToolBar(row, SWT.FLAT);
    Widgets.tool(
        zoom, bench.look().icon("zoom-in"), "Zoom in. The wheel does too.", () -> screen.zoom(1.5));
    Widgets.tool(zoom, bench.look().icon("fit"), "Show the whole frame", () -> screen.zoom(0));
  }

  private String describe(ShownFrame shot) {
    return Words.format("Frame %,d", shot.index())
        + (bench.session().viewer().filter(SharedRecording::isTimed).isPresent()
            ? Words.format("  ·  %,.2f s", bench.timeCursor().secondsOf(shot.index()))
            : "");
  }

  private void transport(Composite row) {
    TimeCursor timeCursor = bench.timeCursor();
    ToolBar bar = new ToolBar(row, SWT.FLAT);
    Widgets.tool(
        bar,
        bench.look().icon("back"),
        "Frame before (Left)",
        () -> timeCursor.seek(timeCursor.frame() - 1));
    ToolItem play =
        Widgets.tool(
            bar, bench.look().icon("play"), "Play or stop (Space)", timeCursor::togglePlaying);
    Widgets.tool(
        bar,
        bench.look().icon("forward"),
        "Next frame (Right)",
        () -> timeCursor.seek(timeCursor.frame() + 1));
    bench.keep(
        bar,
        () -> {
          Stream.of(bar.getItems()).forEach(item -> item.setEnabled(timeCursor.hasFrames()));
          bench.look().setIcon(play, timeCursor.isPlaying() ? "pause" : "play");
        },
        Topic.CURSOR);
  }

  private void worms(Composite row) {
    Combo worms = new Combo(row, SWT.READ_ONLY);
    worms.setToolTipText("The selected worm");
    worms.addListener(
        SWT.Selection,
        event ->
            bench
                .editSession()
                .select(
                    bench
                        .editSession()
                        .trackedWorms()
                        .worms()
                        .get(worms.getSelectionIndex())
                        .worm()));
    bench.keep(
        worms,
        () -> {
          List<EditedPoses> all = bench.editSession().trackedWorms().worms();
          worms.setItems(all.stream().map(poses -> "Worm " + poses.worm()).toArray(String[]::new));
          bench.editSession().poses().ifPresent(poses -> worms.select(all.indexOf(poses)));
          Widgets.show(worms, all.size() > 1);
        },
        Topic.POSES);
  }

  private void speed(Composite row) {
    ToolItem speed = new ToolItem(new ToolBar(row, SWT.FLAT | SWT.RIGHT), SWT.PUSH);
    speed.setText("1×");
    speed.setToolTipText("Playback speed");
    Map<String, Runnable> choices = new LinkedHashMap<>();
    SPEEDS.forEach(
        factor ->
            choices.put(
                factor + "×",
                () -> {
                  bench.timeCursor().setSpeed(Double.parseDouble(factor));
                  speed.setText(factor + "×");
                  row.layout(true, true);
                }));
    speed.addListener(SWT.Selection, event -> Widgets.offer(speed, choices));
  }

  private void contrast(Composite row, VideoCanvas screen) {
    Composite both = new Composite(row, SWT.NONE);
    GridLayoutFactory.fillDefaults().numColumns(2).spacing(0, 0).applyTo(both);
    new Label(both, SWT.NONE).setImage(bench.look().icon("contrast"));
    Scale slider = new Scale(both, SWT.HORIZONTAL);
    GridDataFactory.swtDefaults().hint(100, SWT.DEFAULT).applyTo(slider);
    slider.setToolTipText("Contrast");
    slider.setMaximum(40);
    slider.setSelection(10);
    slider.addListener(
        SWT.Selection,
        event -> screen.setGain(Math.pow(2, slider.getSelection() / STEPS_A_DOUBLING - 1)));
  }
}
