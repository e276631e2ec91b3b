package org.wormbench.workbench.core;

import java.util.EnumSet;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.e4.core.services.events.IEventBroker;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Device;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Widget;
import org.osgi.service.event.EventHandler;

/** Publishes changes on the event broker, and brings work from other threads to the UI thread. */
public final class EventBus {
  private static final int SOON_MILLISECONDS = 40;
  private final Set<Topic> soon = EnumSet.noneOf(Topic.class);
  private final Display display;
  private final IEventBroker broker;
  private final Consumer<Throwable> failed;

  /** Takes what shows the failure of a listener. */
  public EventBus(Display display, IEventBroker broker, Consumer<Throwable> failed) {
    this.display = display;
    this.broker = broker;
    this.failed = failed;
  }

  /**
   * Runs a listener after each of some changes, for the life of the window. Listeners have no
   * order.
   */
  public EventHandler on(Runnable listener, Topic... changes) {
    // The broker would only log a failure.
    EventHandler handler =
        event -> {
          try {
            listener.run();
          } catch (RuntimeException e) {
            later(() -> failed.accept(e));
          }
        };
    Stream.of(changes).forEach(change -> broker.subscribe(topic(change), null, handler, true));
    return handler;
  }

  /** Runs an update now, and on each of the topics until the widget is disposed. */
  public void keep(Widget owner, Runnable update, Topic... changes) {
    // Another listener to the same change may have disposed of the widget.
    EventHandler handler =
        on(
            () -> {
              if (!owner.isDisposed()) {
                update.run();
              }
            },
            changes);
    owner.addListener(SWT.Dispose, event -> broker.unsubscribe(handler));
    update.run();
  }

  /** Runs a topic's listeners on this thread. */
  public void fire(Topic change) {
    broker.send(topic(change), change);
  }

  private static String topic(Topic change) {
    return "org/wormbench/" + change;
  }

  /** From any thread: runs something on the UI thread, unless the window has closed. */
  public void later(Runnable task) {
    synchronized (Device.class) {
      if (!display.isDisposed()) {
        display.asyncExec(
            () -> {
              if (Stream.of(display.getShells()).anyMatch(Shell::isVisible)) {
                task.run();
              }
            });
      }
    }
  }

  /** On the UI thread: runs a topic's listeners once for all the changes of the next moment. */
  public void fireSoon(Topic change) {
    if (soon.add(change)) {
      display.timerExec(
          SOON_MILLISECONDS,
          () -> {
            soon.remove(change);
            later(() -> fire(change));
          });
    }
  }
}
