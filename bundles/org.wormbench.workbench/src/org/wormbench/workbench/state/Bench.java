package org.wormbench.workbench.state;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.swt.widgets.Display;
import org.wormbench.workbench.look.Look;
import org.wormbench.workflow.Services;
import org.wormbench.workflow.files.UserFolders;
import org.wormbench.workflow.plugins.Dropins;

/** All that one window's views share. */
public final class Bench {
  /** On closing, each lane has this long to stop and to remove its unfinished files. */
  private static final long CLOSING_SECONDS = 20;

  private final Services services;
  private final Dropins dropins;
  private final Signals signals;
  private final List<Lane> lanes = new ArrayList<>();
  private final Preferences preferences;
  private final Dialogs dialogs;
  private final Look look;
  private final Jobs jobs;
  private final Session session;
  private final Playhead playhead;
  private final Proofreader proofreader;
  private final Behavior behavior;
  private final Projects projects;
  private final Runs runs;
  private final Viewing viewing;
  private final Boxes boxes;
  private final Detection detection;
  private final Strains strains;
  private String message = "";

  /** Starts with an empty project. */
  public Bench(Display display, Services services, Dropins dropins) {
    this.services = services;
    this.dropins = dropins;
    signals = new Signals(display);
    dialogs = new Dialogs(display, dropins);
    preferences =
        new Preferences(UserFolders.config().resolve("workbench.json"), lane("remembering"));
    look = new Look(display, preferences, signals);
    viewing = new Viewing(signals);
    jobs = new Jobs(this);
    session = new Session(this);
    playhead = new Playhead(this, display);
    proofreader = new Proofreader(this);
    behavior = new Behavior(this);
    projects = new Projects(this);
    runs = new Runs(this);
    boxes = new Boxes(this);
    detection = new Detection(this);
    strains = new Strains(this);
  }

  /** A new thread, which gives way to the window and ends with it. */
  public Lane lane(String name) {
    return lane(name, Thread.MIN_PRIORITY);
  }

  /** The same for short work that the eye waits for, which gives way to nothing. */
  public Lane promptLane(String name) {
    return lane(name, Thread.NORM_PRIORITY);
  }

  private Lane lane(String name, int priority) {
    Lane lane = new Lane(name, priority, signals, dialogs::error);
    lanes.add(lane);
    return lane;
  }

  /** Puts a sentence in the status line. */
  public void say(String sentence) {
    message = sentence;
    signals.fire(Change.MESSAGE);
  }

  /** Stops every job, and frees every file. */
  public void close() {
    jobs.cancelAll();
    behavior.cancel();
    session.release();
    try {
      for (Lane lane : lanes) {
        lane.close(CLOSING_SECONDS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** What the status line says. */
  public String message() {
    return message;
  }

  /** The installed services. */
  public Services services() {
    return services;
  }

  /** The installed plug-ins. */
  public Dropins dropins() {
    return dropins;
  }

  /** How views hear of changes. */
  public Signals signals() {
    return signals;
  }

  /** What is remembered from one start to the next. */
  public Preferences preferences() {
    return preferences;
  }

  /** How the user is asked and told. */
  public Dialogs dialogs() {
    return dialogs;
  }

  /** The colours, fonts and icons. */
  public Look look() {
    return look;
  }

  /** The queue of long work. */
  public Jobs jobs() {
    return jobs;
  }

  /** The project, and the recording that is open. */
  public Session session() {
    return session;
  }

  /** The time cursor. */
  public Playhead playhead() {
    return playhead;
  }

  /** The selected worm's poses, and their edits. */
  public Proofreader proofreader() {
    return proofreader;
  }

  /** The analysis of behaviour that is shown. */
  public Behavior behavior() {
    return behavior;
  }

  /** Opening, saving and leaving. */
  public Projects projects() {
    return projects;
  }

  /** The jobs that a user can start. */
  public Runs runs() {
    return runs;
  }

  /** The images that are being marked. */
  public Boxes boxes() {
    return boxes;
  }

  /** The jobs that make and use boxes. */
  public Detection detection() {
    return detection;
  }

  /** The jobs that tell strains apart, and their result. */
  public Strains strains() {
    return strains;
  }

  /** How the video is shown. */
  public Viewing viewing() {
    return viewing;
  }
}
