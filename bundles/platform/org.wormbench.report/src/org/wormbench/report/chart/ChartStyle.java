package org.wormbench.report.chart;

import java.awt.Color;
import java.awt.Font;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.List;
import java.util.Locale;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.axis.SymbolAxis;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.text.TextUtils;
import org.jfree.chart.ui.RectangleInsets;

/** The fonts, axes and labels that all charts share. */
final class ChartStyle {
  static final Font TITLE = new Font(Font.SANS_SERIF, Font.BOLD, 13);
  static final Font LABEL = new Font(Font.SANS_SERIF, Font.PLAIN, 12);
  static final Font TICK = LABEL.deriveFont(11f);
  static final Color INK = new Color(Palette.INK);
  static final int LABEL_CHARS = 28;

  static {
    // Otherwise an axis's turned label becomes outlines in an SVG, which nobody can edit.
    TextUtils.setUseDrawRotatedStringWorkaround(false);
  }

  private ChartStyle() {}

  static NumberAxis numbers(String label) {
    NumberAxis axis = styled(new NumberAxis(shortened(label, 3 * LABEL_CHARS)));
    axis.setAutoRangeIncludesZero(false);
    // Room around the labels keeps them few.
    axis.setTickLabelInsets(new RectangleInsets(6, 14, 6, 4));
    axis.setNumberFormatOverride(format());
    return axis;
  }

  static LogAxis logarithmic(ValueAxis old, double from, double to) {
    LogAxis axis = styled(new LogAxis(old.getLabel()));
    axis.setNumberFormatOverride(format());
    axis.setTickUnit(new NumberTickUnit(1));
    axis.setRange(from, to);
    return axis;
  }

  static SymbolAxis named(ValueAxis old, List<String> names, int mostChars) {
    SymbolAxis axis =
        styled(
            new SymbolAxis(
                old.getLabel(),
                names.stream().map(name -> shortened(name, mostChars)).toArray(String[]::new)));
    axis.setGridBandsVisible(false);
    axis.setTickMarksVisible(false);
    axis.setTickUnit(new NumberTickUnit(1));
    axis.setRange(-0.5, names.size() - 0.5);
    return axis;
  }

  private static DecimalFormat format() {
    return new DecimalFormat("#,##0.######", DecimalFormatSymbols.getInstance(Locale.ROOT));
  }

  private static <A extends ValueAxis> A styled(A axis) {
    axis.setLabelFont(LABEL);
    axis.setTickLabelFont(TICK);
    axis.setLabelPaint(INK);
    axis.setTickLabelPaint(INK);
    return axis;
  }

  /** A user's text, short enough for a label and with nothing that XML cannot hold. */
  static String shortened(String text, int mostChars) {
    String safe = text.replaceAll("[\\p{Cc}\\p{Cn}\\p{Cs}]", "?");
    int count = safe.codePointCount(0, safe.length());
    return count <= mostChars
        ? safe
        : safe.substring(0, safe.offsetByCodePoints(0, 10))
            + "…"
            + safe.substring(safe.offsetByCodePoints(0, count - mostChars + 11));
  }
}
