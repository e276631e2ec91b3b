package org.wormbench.workbench.views.canvas;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableItem;
import org.wormbench.workbench.core.Topic;
import org.wormbench.workbench.state.Workbench;

/**
 * A table of texts that works out only the rows that are seen, and redraws only those that change.
 */
public final class RowTable {
  private final Table table;
  private final Map<Integer, List<String>> drawn = new HashMap<>();
  private IntFunction<List<String>> rows = index -> List.of();

  /** Takes a virtual table, and the words that are shown in the colour of errors. */
  public RowTable(Table table, Workbench bench, Set<String> alarming) {
    this.table = table;
    table.addListener(
        SWT.SetData,
        event -> {
          List<String> cells = rows.apply(event.index);
          drawn.put(event.index, cells);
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

  /** Shows a row for each of some items. */
  public <T> void show(List<T> items, Function<T, List<String>> cells) {
    rows = index -> cells.apply(items.get(index));
    drawn.keySet().removeIf(index -> index >= items.size());
    if (table.getItemCount() != items.size()) {
      table.setItemCount(items.size());
    }
    for (int index : List.copyOf(drawn.keySet())) {
      if (!rows.apply(index).equals(drawn.get(index))) {
        drawn.remove(index);
        table.clear(index);
      }
    }
  }
}
