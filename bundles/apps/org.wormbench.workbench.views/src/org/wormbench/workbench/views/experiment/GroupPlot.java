package org.wormbench.workbench.views.experiment;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Event;
import org.wormbench.commands.compare.GroupFigure;
import org.wormbench.report.chart.AxisTicks;
import org.wormbench.report.chart.Chart;
import org.wormbench.report.chart.Palette;
import org.wormbench.runtime.text.Decimals;
import org.wormbench.runtime.text.Words;
import org.wormbench.statistics.Interval;
import org.wormbench.statistics.experiment.Design;
import org.wormbench.statistics.experiment.Experiment;
import org.wormbench.statistics.experiment.Observation;
import org.wormbench.statistics.experiment.Treatment;
import org.wormbench.statistics.experiment.Variable;
import org.wormbench.workbench.core.Topic;
import org.wormbench.workbench.state.Workbench;
import org.wormbench.workbench.theme.Theme;
import org.wormbench.workbench.theme.Widgets;
import org.wormbench.workbench.views.canvas.PixelAxis;
import org.wormbench.workbench.views.canvas.ThemedCanvas;

/**
 * Every animal of each group on one measure, with the mean and interval of its units, n and p. A
 * click on a dot opens that worm.
 */
final class GroupPlot extends ThemedCanvas {
  private static final int LEFT = 64;
  private static final int REACH_PX = 8;
  private final Supplier<Optional<GroupFigure>> shown;
  private final List<Dot> dots = new ArrayList<>();

  private record Dot(double x, double y, Observation worm) {}

  GroupPlot(Composite parent, Workbench bench, Supplier<Optional<GroupFigure>> shown) {
    super(parent, bench, "Groups", Topic.EXPERIMENT);
    this.shown = shown;
    canvas()
        .addListener(
            SWT.MouseUp,
            event -> under(event).ifPresent(worm -> bench.experiment().show(worm.origin())));
    canvas()
        .addListener(
            SWT.MouseMove,
            event ->
                canvas()
                    .setToolTipText(
                        under(event).map(worm -> Widgets.literal(worm.name())).orElse(null)));
  }

  private Optional<Observation> under(Event event) {
    ToDoubleFunction<Dot> away = dot -> Math.hypot(dot.x() - event.x, dot.y() - event.y);
    return dots.stream()
        .filter(dot -> away.applyAsDouble(dot) <= REACH_PX)
        .min(Comparator.comparingDouble(away))
        .map(Dot::worm);
  }

  @Override
  protected void paint(GC pen, Rectangle area) {
    dots.clear();
    shown
        .get()
        .ifPresentOrElse(
            figure -> draw(pen, area, figure.experiment(), figure.variables().get(0)),
            () ->
                hint(
                    pen,
                    area,
                    look().soft(),
                    "Give the recordings their groups under Experiment, and choose Bring up to date."));
  }

  private void draw(GC pen, Rectangle area, Experiment experiment, Variable variable) {
    Design design = experiment.design();
    List<Treatment> treatments = design.treatments();
    DoubleSummaryStatistics range =
        DoubleStream.concat(
                design.members().mapToDouble(member -> member.value(variable)),
                treatments.stream()
                    .map(each -> Interval.ofMean(design.values(each, variable)))
                    .flatMapToDouble(mean -> DoubleStream.of(mean.low(), mean.high())))
            .filter(Double::isFinite)
            .summaryStatistics();
    double margin = range.getMax() > range.getMin() ? 0.06 * (range.getMax() - range.getMin()) : 1;
    int line = pen.getFontMetrics().getHeight();
    PixelAxis up =
        new PixelAxis(
            range.getMin() - margin,
            range.getMax() + margin,
            area.height - 2 * line - 8,
            2 * line + 6);
    AxisTicks.over(up.from(), up.to() - up.from(), 5)
        .forEach(
            tick -> {
              pen.setForeground(look().rule());
              pen.drawLine(LEFT, (int) up.px(tick), area.width - 8, (int) up.px(tick));
              pen.setForeground(look().soft());
              text(pen, Decimals.significant(tick, 4), LEFT - 6, up.px(tick), 1, 0.5);
            });
    double width = (area.width - LEFT - 8.0) / treatments.size();
    for (int i = 0; i < treatments.size(); i++) {
      Treatment treatment = treatments.get(i);
      double x = LEFT + (i + 0.5) * width;
      pen.setClipping((int) (x - width / 2), 0, (int) width, area.height);
      drawGroup(
          pen,
          design,
          treatment,
          variable,
          new PixelAxis(-1, 1, x - Math.min(60, 0.3 * width), x + Math.min(60, 0.3 * width)),
          up);
      pen.setForeground(look().ink());
      text(pen, treatment.label(), x, area.height - line - 4, 0.5, 1);
      text(
          pen,
          "n = " + Words.count(design.values(treatment, variable).length, design.noun()),
          x,
          area.height - 4,
          0.5,
          1);
      experiment
          .contrasts(variable)
          .filter(test -> test.treatment().equals(treatment) && !Double.isNaN(test.p()))
          .forEach(
              test -> {
                text(pen, GroupFigure.stated("p", test.p()), x, 2, 0.5, 0);
                text(pen, GroupFigure.stated("q", test.q()), x, 2 + line, 0.5, 0);
              });
    }
  }

  private void drawGroup(
      GC pen,
      Design design,
      Treatment treatment,
      Variable variable,
      PixelAxis across,
      PixelAxis up) {
    List<Observation> worms =
        design
            .members(treatment)
            .filter(member -> Double.isFinite(member.value(variable)))
            .toList();
    Color colour =
        Theme.colour(
            Palette.ofGroup(
                design.treatments().stream()
                    .map(Treatment::group)
                    .distinct()
                    .toList()
                    .indexOf(treatment.group())));
    for (int i = 0; i < worms.size(); i++) {

      Dot dot =
          new Dot(
              across.px(1.6 * Chart.spread(i)), up.px(worms.get(i).value(variable)), worms.get(i));
      dots.add(dot);
      dot(pen, colour, dot.x(), dot.y(), worms.size() > 100 ? 2 : 4);
    }
    Interval mean = Interval.ofMean(design.values(treatment, variable));
    pen.setForeground(look().ink());
    pen.setLineWidth(2);
    line(pen, 2, i -> across.px(2 * i - 1), i -> up.px(mean.value()));
    pen.setLineWidth(1);
    line(pen, 2, i -> across.px(0), i -> up.px(i == 0 ? mean.low() : mean.high()));
  }
}
