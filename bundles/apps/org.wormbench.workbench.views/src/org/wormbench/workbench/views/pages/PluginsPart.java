package org.wormbench.workbench.views.pages;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableItem;
import org.osgi.service.component.annotations.Component;
import org.wormbench.api.ui.View;
import org.wormbench.commands.system.ServiceCatalogue;
import org.wormbench.runtime.files.AtomicFile;
import org.wormbench.runtime.files.UserPaths;
import org.wormbench.runtime.services.Dropins;
import org.wormbench.workbench.state.Workbench;
import org.wormbench.workbench.theme.Widgets;
import org.wormbench.workbench.views.BuiltInView;

/** The services that are installed, and the jars that add to them. */
public final class PluginsPart {
  /** Registers the view. */
  @Component(service = View.class)
  public static final class Provider extends BuiltInView {
    /** Declares its tab. */
    public Provider() {
      super("plugins", "Plug-ins", Area.CENTRE, 50, "The installed services.", PluginsPart::new);
    }
  }

  private PluginsPart(Composite parent, Workbench bench) {
    Composite page = Widgets.page(parent, bench.look(), 1, 0);
    Table table =
        Widgets.table(page, bench.look(), SWT.NONE, List.of("Kind", "Name", "From"), 32, 42, 26);
    Composite foot = Widgets.across(Widgets.page(page, bench.look(), 2, 8));
    Label about =
        Widgets.hint(
            foot,
            bench.look(),
            "Select a service to read what it does. A lab adds its own as an OSGi bundle.");
    Widgets.button(
        foot,
        "Add a plug-in…",
        () -> bench.dialogs().openFiles("Add a plug-in's jar").forEach(jar -> install(jar, bench)));
    table.addListener(
        SWT.Selection,
        event -> {
          Widgets.set(about, ((ServiceCatalogue.Item) event.item.getData()).about());
          page.layout(true, true);
        });
    bench
        .newQueue("plug-ins")
        .run(
            () -> ServiceCatalogue.all(),
            all ->
                all.forEach(
                    kind -> kind.items().forEach(item -> addRow(table, kind, item, bench))));
  }

  private static void addRow(
      Table table, ServiceCatalogue kind, ServiceCatalogue.Item item, Workbench bench) {
    boolean failed = item.about().startsWith("FAILED");
    TableItem row = new TableItem(table, SWT.NONE);
    row.setText(
        new String[] {
          kind.title().replaceFirst("s( \\(|,).*", ""),
          item.name(),
          failed ? "failed" : item.origin()
        });
    row.setData(item);
    row.setForeground(2, failed ? bench.look().alarm() : null);
  }

  private static void install(Path jar, Workbench bench) {
    AtomicFile.write(
        Dropins.usersFolder().resolve(UserPaths.nameOf(jar).replaceFirst("(?i)(\\.jar)?$", ".jar")),
        copy -> Files.copy(jar, copy));
    bench
        .dialogs()
        .inform(
            UserPaths.nameOf(jar)
                + " was copied to "
                + Dropins.usersFolder()
                + ". It is used from the next start.");
  }
}
