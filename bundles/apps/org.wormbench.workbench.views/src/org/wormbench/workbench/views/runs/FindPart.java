package org.wormbench.workbench.views.runs;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.osgi.service.component.annotations.Component;
import org.wormbench.api.InputException;
import org.wormbench.api.ui.View;
import org.wormbench.project.ProjectEntry;
import org.wormbench.runtime.settings.SettingField;
import org.wormbench.workbench.core.Topic;
import org.wormbench.workbench.state.RunActions;
import org.wormbench.workbench.state.Workbench;
import org.wormbench.workbench.theme.Widgets;
import org.wormbench.workbench.views.BuiltInView;

/** Starts {@code pose} or {@code track} on the selected recording, or on all. */
public final class FindPart {
  /** Registers the view. */
  @Component(service = View.class)
  public static final class Provider extends BuiltInView {
    /** Declares its tab. */
    public Provider() {
      super("find", "Find poses", Area.RIGHT, 100, "Starts 'pose' or 'track'.", FindPart::new);
    }
  }

  private FindPart(Composite parent, Workbench bench) {
    RunActions runs = bench.runs();
    RunPanel panel = new RunPanel(parent, bench, runs::pose);
    Widgets.across(WormCountChoice.in(panel.content(), bench));
    new SegmentPreview(panel.content(), bench);
    Composite holder = Widgets.row(panel.content(), 1);
    bench.keep(
        holder,
        () -> {
          if (!runs.pose().equals(holder.getData())) {
            holder.setData(runs.pose());

            Stream.of(holder.getChildren()).forEach(Control::dispose);
            new SettingsForm(
                holder,
                bench,
                runs.pose(),
                SettingsForm.IMPLIED,
                (field, texts) -> set(bench, field, texts));
            panel.reflow();
          }
        },
        Topic.FORM);
    panel.button("Find poses", runs::canFindPoses, runs::findPoses);
    panel.button("All without poses", () -> !runs.unfinished().isEmpty(), runs::findAllPoses);
  }

  private static void set(Workbench bench, SettingField field, List<String> texts) {
    if (!ProjectEntry.has(field.name())) {
      bench.runs().pose().set(field, texts);
    } else if (bench.session().entry().isPresent()) {
      bench.session().change(bench.session().selected(), field.name(), texts);
    } else {
      throw new InputException(
          "Each recording has its own "
              + field.declaration().label().toLowerCase(Locale.ROOT)
              + ".",
          "Open one first.");
    }
  }
}
