package org.wormbench.workbench.views;

import java.util.function.BiConsumer;
import org.eclipse.swt.widgets.Composite;
import org.wormbench.api.ui.View;
import org.wormbench.api.ui.ViewContext;
import org.wormbench.workbench.state.Workbench;

/** A view that is built on the workbench's whole state. */
public abstract class BuiltInView implements View {
  private final String id;
  private final String title;
  private final Area area;
  private final int rank;
  private final String help;
  private final BiConsumer<Composite, Workbench> builder;

  /** Declares a view, with what builds its widgets. */
  protected BuiltInView(
      String id,
      String title,
      Area area,
      int rank,
      String help,
      BiConsumer<Composite, Workbench> builder) {
    this.id = id;
    this.title = title;
    this.area = area;
    this.rank = rank;
    this.help = help;
    this.builder = builder;
  }

  @Override
  public String id() {
    return id;
  }

  @Override
  public String title() {
    return title;
  }

  @Override
  public Area area() {
    return area;
  }

  @Override
  public int rank() {
    return rank;
  }

  @Override
  public String help() {
    return help;
  }

  @Override
  public void create(Composite parent, ViewContext context) {
    builder.accept(parent, (Workbench) context);
  }
}
