package org.wormbench.workbench.views.canvas;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableItem;
import org.wormbench.workbench.core.Topic;
import org.wormbench.workbench.state.Workbench;

/** A table of texts that makes only the rows that are seen, and redraws only those that change. */
public final class RowTable {
  private final Table table;
  private List<List<String>> rows = List.of();

  /** Takes a virtual table, and the words that are shown in the colour of errors. */
  public RowTable(Table table, Workbench bench, Set<String> alarming) {
    this.table = table;
    table.addListener(
        SWT.SetData,
        event -> {
          List<String> cells = rows.get(event.index);
          TableItem item = (TableItem) event.item;
          item.setText(cells.toArray(String[]::new));
          IntStream.range(0, cells.size())
              .filter(column -> alarming.contains(cells.get(column)))
              .forEach(column -> item.setForeground(column, bench.look().alarm()));
        });
    bench.keep(table, table::clearAll, Topic.THEME);
  }

  /** The widget. */
  public Table table() {
    return table;
  }

  /** Shows other rows. */
  public void show(List<List<String>> next) {
    List<List<String>> old = rows;
    rows = List.copyOf(next);
    if (old.size() != rows.size()) {
      table.setItemCount(rows.size());
    }
    int[] changed =
        IntStream.range(0, Math.min(old.size(), rows.size()))
            .filter(i -> !old.get(i).equals(rows.get(i)))
            .toArray();
    if (2 * changed.length > rows.size()) {
      table.clearAll();
    } else if (changed.length > 0) {
      table.clear(changed);
    }
  }
}
