package org.wormbench.workbench;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.e4.ui.model.application.ui.MUIElement;
import org.eclipse.e4.ui.model.application.ui.SideValue;
import org.eclipse.e4.ui.model.application.ui.basic.MBasicFactory;
import org.eclipse.e4.ui.model.application.ui.basic.MPart;
import org.eclipse.e4.ui.model.application.ui.basic.MPartSashContainer;
import org.eclipse.e4.ui.model.application.ui.basic.MPartSashContainerElement;
import org.eclipse.e4.ui.model.application.ui.basic.MPartStack;
import org.eclipse.e4.ui.model.application.ui.basic.MTrimBar;
import org.eclipse.e4.ui.model.application.ui.basic.MTrimmedWindow;
import org.eclipse.e4.ui.model.application.ui.basic.MWindowElement;
import org.eclipse.e4.ui.model.application.ui.menu.MMenuFactory;
import org.eclipse.e4.ui.model.application.ui.menu.MToolControl;
import org.eclipse.e4.ui.workbench.IPresentationEngine;
import org.eclipse.swt.custom.CTabFolder;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;
import org.wormbench.api.ui.View;
import org.wormbench.runtime.services.Services;
import org.wormbench.workbench.state.ViewOptions;
import org.wormbench.workbench.state.Workbench;
import org.wormbench.workbench.theme.Theme;

/**
 * Where each view is in the window. The user can drag and maximise them; where the borders are is
 * remembered.
 */
final class WindowLayout {
  private static final String BUNDLE = "bundleclass://org.wormbench.workbench/";

  private static final String PAINTED = "painted";
  private final Workbench bench;
  private final MTrimmedWindow window;
  private final Map<View.Area, MPartStack> stacks = new EnumMap<>(View.Area.class);
  private final Map<String, MPart> parts = new HashMap<>();

  /** Each pane, with its usual share of its row or column. */
  private final Map<MUIElement, Integer> panes = new LinkedHashMap<>();

  WindowLayout(Workbench bench, MTrimmedWindow window) {
    this.bench = bench;
    this.window = window;
    Services.all(View.class).forEach(this::part);
    window.getChildren().add(arrange());
    fill();
    MToolControl status = MMenuFactory.INSTANCE.createToolControl();
    status.setElementId("status");
    status.setContributionURI(BUNDLE + StatusLine.class.getName());
    status.getTags().add("stretch");
    MTrimBar trim = MBasicFactory.INSTANCE.createTrimBar();
    trim.setSide(SideValue.BOTTOM);
    trim.getChildren().add(status);
    window.getTrimBars().add(trim);
    List<Integer> weights = bench.preferences().weights();
    weigh(
        weights.size() == panes.size() && weights.stream().allMatch(weight -> weight > 0)
            ? weights
            : List.copyOf(panes.values()));
    place();
    // The video is built with the window, as building it on first use would hold up the UI thread.
    bench.viewOptions().frontBy(this::front);
    bench.viewOptions().front(ViewOptions.Tab.VIDEO);
  }

  /** Hides the plots while boxes cover the video, as they do not apply to still images. */
  void makeRoom() {
    boolean covered = isInFront("boxes") && !isInFront("video");
    bench.viewOptions().setBoxesCoverVideo(covered);
    MUIElement plots = parts.get("poses").getParent();
    if (plots != null
        && !plots.equals(parts.get("boxes").getParent())
        && !plots.getTags().contains(IPresentationEngine.MINIMIZED)) {
      plots.setVisible(!covered);
    }
  }

  private boolean isInFront(String id) {
    MPart part = parts.get(id);
    return part.getParent() != null && part.equals(part.getParent().getSelectedElement());
  }

  /**
   * A maximised pane gives way to a view that it hides. The first video takes the keys, unless
   * something is being typed.
   */
  private void front(String id) {
    MPart part = parts.get(id);
    if (part.getParent().getTags().contains(IPresentationEngine.MINIMIZED)) {
      restore();
    }
    boolean begins =
        "video".equals(id)
            && isInFront("welcome")
            && !(Display.getCurrent().getFocusControl() instanceof Text);
    part.getParent().setSelectedElement(part);
    if (begins && part.getWidget() instanceof Control video) {
      video.setFocus();
    }
  }

  private void restore() {
    parts.values().stream()
        .map(MPart::getParent)
        .distinct()
        .toList()
        .forEach(
            stack -> {
              stack.getTags().remove(IPresentationEngine.MAXIMIZED);
              stack.getTags().remove(IPresentationEngine.MINIMIZED);
            });
  }

  private MPartSashContainer arrange() {
    panes.clear();
    MPartSashContainerElement top =
        split(true, 6200, stack(3500, View.Area.LEFT), stack(6500, View.Area.CENTRE));
    MPartSashContainerElement left = split(false, 7400, top, stack(3800, View.Area.BOTTOM));
    return split(true, 1, left, stack(2600, View.Area.RIGHT));
  }

  private void part(View view) {
    MPart part = MBasicFactory.INSTANCE.createPart();
    part.setElementId(view.id());
    // A tab has no margins of its own. The narrow pane on the right has no room for any.
    part.setLabel(
        view.area() == View.Area.RIGHT ? view.title() : "\u00a0" + view.title() + "\u00a0");
    part.setContributionURI(BUNDLE + ViewPart.class.getName());
    part.getTags().add(IPresentationEngine.NO_DETACH);
    parts.put(view.id(), part);
  }

  private MPartStack stack(int weight, View.Area area) {
    MPartStack stack = MBasicFactory.INSTANCE.createPartStack();
    stacks.put(area, stack);
    panes.put(stack, weight);
    return stack;
  }

  private MPartSashContainer split(
      boolean sideBySide, int weight, MPartSashContainerElement... children) {
    MPartSashContainer split = MBasicFactory.INSTANCE.createPartSashContainer();
    split.setHorizontal(sideBySide);
    split.getChildren().addAll(List.of(children));
    panes.put(split, weight);
    return split;
  }

  private void weigh(List<Integer> weights) {
    Iterator<Integer> next = weights.iterator();
    panes.keySet().forEach(pane -> pane.setContainerData(next.next().toString()));
  }

  /** Where it was, if that is still on a screen; else over most of the main one. */
  private void place() {
    Rectangle screen = Display.getCurrent().getPrimaryMonitor().getClientArea();
    int width = Math.min(screen.width, 1920);
    int height = Math.min(screen.height, 1080);
    Rectangle bounds =
        Optional.of(bench.preferences().window())
            .filter(known -> !known.isEmpty())
            .map(known -> new Rectangle(known.get(0), known.get(1), known.get(2), known.get(3)))
            .filter(known -> known.width >= 400 && known.height >= 300 && isOnAScreen(known))
            .orElse(
                new Rectangle(
                    screen.x + (screen.width - width) / 2,
                    screen.y + (screen.height - height) / 2,
                    width,
                    height));
    window.setX(bounds.x);
    window.setY(bounds.y);
    window.setWidth(bounds.width);
    window.setHeight(bounds.height);
  }

  private static boolean isOnAScreen(Rectangle known) {
    return Stream.of(Display.getCurrent().getMonitors())
        .anyMatch(monitor -> monitor.getBounds().intersects(known));
  }

  /** Puts each view where it was at first, in panes of the usual shares. */
  void reset() {
    restore();
    List<MWindowElement> old = List.copyOf(window.getChildren());
    MPartSashContainer root = arrange();
    weigh(List.copyOf(panes.values()));
    window.getChildren().add(root);
    fill();
    old.forEach(element -> element.setToBeRendered(false));
    window.getChildren().removeAll(old);
    front("video");
    ((Shell) window.getWidget()).layout(true, true);
  }

  void remember() {
    Rectangle bounds = ((Shell) window.getWidget()).getBounds();
    bench
        .preferences()
        .setLayout(
            List.of(bounds.x, bounds.y, bounds.width, bounds.height),
            panes.keySet().stream()
                    .allMatch(
                        pane ->
                            pane.getParent() != null
                                && String.valueOf(pane.getContainerData()).matches("[0-9]{1,9}"))
                ? panes.keySet().stream()
                    .map(pane -> Integer.valueOf(pane.getContainerData()))
                    .toList()
                : List.of());
  }

  /** Colours the tabs and what lies between the panes. */
  void paint() {
    Theme look = bench.look();
    Shell shell = (Shell) window.getWidget();
    shell.setBackground(look.chrome());
    for (MUIElement pane : parts.values().stream().map(MPart::getParent).distinct().toList()) {
      if (pane.getWidget() instanceof CTabFolder tabs
          && !look.chrome().equals(tabs.getData(PAINTED))) {
        tabs.setData(PAINTED, look.chrome());
        tabs.setBorderVisible(false);
        tabs.setHighlightEnabled(false);
        tabs.setTabHeight(26);
        tabs.setBackground(look.chrome());
        tabs.setForeground(look.soft());
        tabs.setSelectionBackground(look.paper());
        tabs.setSelectionForeground(look.ink());
        tabs.getParent().setBackground(look.chrome());
      }
    }
  }

  /**
   * Moves each view into its area's pane. Those in front leave last, as their panes would else
   * build the next in line.
   */
  private void fill() {
    List<View> views = Services.all(View.class);
    List<View> inFront = views.stream().filter(view -> isInFront(view.id())).toList();
    views.stream()
        .filter(view -> !inFront.contains(view))
        .forEach(view -> stacks.get(view.area()).getChildren().add(parts.get(view.id())));
    inFront.forEach(
        view ->
            stacks
                .get(view.area())
                .getChildren()
                .add(
                    (int)
                        views.stream()
                            .takeWhile(other -> !other.equals(view))
                            .filter(other -> other.area() == view.area())
                            .count(),
                    parts.get(view.id())));
    stacks.values().forEach(stack -> stack.setSelectedElement(stack.getChildren().get(0)));
  }

  /** Builds the views whose first showing would hold up the UI thread, before the user can act. */
  void prepare() {
    List.of("experiment", "compare", "video", "analyse", "find").forEach(this::front);
  }
}
