package org.wormbench.workbench.theme;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.Font;
import org.eclipse.swt.graphics.FontData;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.Resource;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.ToolBar;
import org.eclipse.swt.widgets.ToolItem;
import org.osgi.framework.FrameworkUtil;
import org.wormbench.report.chart.Palette;
import org.wormbench.workbench.core.EventBus;
import org.wormbench.workbench.core.Topic;
import org.wormbench.workbench.core.UserPreferences;

/** The colours, fonts and icons of the light and the dark theme. */
public final class Theme {
  /** The background around an image, in either theme. */
  public static final Color IMAGE_BACKGROUND = colour(0x16181b);

  /** The colour of captions on that background. */
  public static final Color CAPTION = colour(0xc9ced6);

  /** The colour in the icons' files that each theme replaces with its own. */
  private static final String ICON_GREY = "#77818f";

  private final Display display;
  private final UserPreferences preferences;
  private final EventBus eventBus;
  private final Map<Icon, Image> icons = new HashMap<>();
  private final Map<Integer, Font> fonts = new HashMap<>();
  private boolean dark;

  private record Icon(String name, boolean dark, boolean faded) {}

  /** Starts with the theme that the user chose, or else the desktop's. */
  public Theme(Display display, UserPreferences preferences, EventBus eventBus) {
    this.display = display;
    this.preferences = preferences;
    this.eventBus = eventBus;
    dark = preferences.dark().orElse(Display.isSystemDarkTheme());
    applyToNativeWidgets();
    display.disposeExec(
        () ->
            Stream.concat(icons.values().stream(), fonts.values().stream())
                .forEach(Resource::dispose));
  }

  /** SWT has no public way yet, so each platform's own class is asked by name. */
  private boolean applyToNativeWidgets() {
    try {
      Class.forName(
              "org.eclipse.swt.internal." + SWT.getPlatform() + ".OS",
              true,
              SWT.class.getClassLoader())
          .getMethod("setTheme", boolean.class)
          .invoke(null, dark);
      return true;
    } catch (ReflectiveOperationException e) {
      return false;
    }
  }

  /** Whether the theme is dark. */
  public boolean isDark() {
    return dark;
  }

  /** Changes the theme, and remembers it. */
  public void setDark(boolean wanted) {
    dark = wanted;
    preferences.setDark(wanted);
    applyToNativeWidgets();
    eventBus.fire(Topic.THEME);
  }

  /** A colour from 0xRRGGBB. */
  public static Color colour(int rgb) {
    return new Color(rgb >> 16 & 0xff, rgb >> 8 & 0xff, rgb & 0xff);
  }

  /** A colour as 0xRRGGBB. */
  public static int rgb(Color colour) {
    return colour.getRed() << 16 | colour.getGreen() << 8 | colour.getBlue();
  }

  /** The background colour of a page. */
  public Color paper() {
    return colour(dark ? 0x24272b : 0xffffff);
  }

  /** The colour of the tabs and borders around the pages. */
  public Color chrome() {
    return colour(dark ? 0x353535 : 0xf6f5f4);
  }

  /** The colour of text. */
  public Color ink() {
    return colour(dark ? 0xe6e9ed : 0x1c2026);
  }

  /** The colour of hints and axes. */
  public Color soft() {
    return colour(dark ? 0xa0a8b3 : 0x59616c);
  }

  /** The colour of faint lines and empty bars. */
  public Color rule() {
    return colour(dark ? 0x41474f : 0xdfe3e8);
  }

  /** The colour of the cursor and the selection. */
  public Color accent() {
    return colour(dark ? Palette.SKY : Palette.BLUE);
  }

  /** The colour of errors. */
  public Color alarm() {
    return colour(dark ? 0xff9452 : 0xb34700);
  }

  /** The system's font at some per cent of its size; bold if that is over 100. */
  public Font font(int percent) {
    return fonts.computeIfAbsent(
        percent,
        key -> {
          FontData data = display.getSystemFont().getFontData()[0];
          return new Font(
              display,
              data.getName(),
              Math.round(data.getHeight() * percent / 100f),
              percent > 100 ? SWT.BOLD : SWT.NORMAL);
        });
  }

  /** The address of an icon. All are SVG, so they are sharp at any resolution. */
  public static String iconUri(String name) {
    return "platform:/plugin/org.wormbench.workbench/icons/" + name + ".svg";
  }

  /** An icon, in the colour of the theme. */
  public Image icon(String name) {
    return icons.computeIfAbsent(new Icon(name, dark, false), this::draw);
  }

  private Image draw(Icon icon) {
    try (InputStream source =
        FrameworkUtil.getBundle(Theme.class)
            .getEntry("icons/" + icon.name() + ".svg")
            .openStream()) {
      String svg =
          new String(source.readAllBytes(), StandardCharsets.UTF_8)
              .replace(ICON_GREY, icon.dark() ? "#d5dae1" : "#59616c")
              .replace("<g ", icon.faded() ? "<g opacity=\"0.4\" " : "<g ");
      return new Image(display, new ByteArrayInputStream(svg.getBytes(StandardCharsets.UTF_8)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Gives the icons in a control and its children the colour of the present theme. */
  public void recolourIcons(Control control) {

    if (control instanceof ToolBar bar) {
      Stream.of(bar.getItems())
          .forEach(item -> nameOf(item.getImage()).ifPresent(name -> setIcon(item, name)));
    } else if (control instanceof Label label) {
      nameOf(label.getImage()).map(this::icon).ifPresent(label::setImage);
    } else if (control instanceof Button button) {
      nameOf(button.getImage()).map(this::icon).ifPresent(button::setImage);
    } else if (control instanceof Composite parent) {
      Stream.of(parent.getChildren()).forEach(this::recolourIcons);
    }
  }

  /** Keeps a page in the theme's colours. Its labels take its background. */
  public void page(Composite page) {
    page.setBackgroundMode(SWT.INHERIT_DEFAULT);
    eventBus.keep(
        page,
        () -> {
          page.setBackground(paper());
          page.setForeground(ink());
          page.redraw();
        },
        Topic.THEME);
  }

  /** Keeps a control's text in a colour of the theme. */
  public <C extends Control> C themeText(C control, Function<Theme, Color> ink) {
    eventBus.keep(control, () -> control.setForeground(ink.apply(this)), Topic.THEME);
    return control;
  }

  private Optional<String> nameOf(Image image) {
    return icons.entrySet().stream()
        .filter(icon -> icon.getValue().equals(image))
        .map(icon -> icon.getKey().name())
        .findFirst();
  }

  /**
   * Gives a tool an icon, and its faded form for when it is disabled. SWT would keep that of the
   * other theme.
   */
  public void setIcon(ToolItem tool, String name) {
    if (!icon(name).equals(tool.getImage())) {
      tool.setImage(icon(name));
      tool.setDisabledImage(icons.computeIfAbsent(new Icon(name, dark, true), this::draw));
    }
  }
}
