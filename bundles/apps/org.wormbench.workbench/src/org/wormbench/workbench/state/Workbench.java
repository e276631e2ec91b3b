package org.wormbench.workbench.state;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.eclipse.e4.core.services.events.IEventBroker;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Widget;
import org.wormbench.api.ui.ViewContext;
import org.wormbench.commands.pose.result.StoredResult;
import org.wormbench.project.ProjectEntry;
import org.wormbench.runtime.files.UserFolders;
import org.wormbench.workbench.core.EventBus;
import org.wormbench.workbench.core.JobQueue;
import org.wormbench.workbench.core.Topic;
import org.wormbench.workbench.core.UserPreferences;
import org.wormbench.workbench.theme.Theme;

/** The state that one window's views share. */
public final class Workbench implements ViewContext {

  private final EventBus eventBus;
  private final List<JobQueue> lanes = new ArrayList<>();
  private final UserPreferences preferences;
  private final Dialogs dialogs;
  private final Theme look;
  private final JobList jobs;
  private final OpenProject session;
  private final TimeCursor timeCursor;
  private final EditSession editSession;
  private final BehaviorState behavior;
  private final ProjectActions projects;
  private final RunActions runs;
  private final ViewOptions viewOptions;
  private final BoxesState boxes;
  private final DetectionForms detection;
  private final StrainsState strains;
  private final ExperimentState experiment;
  private String message = "";

  /** Starts with an empty project. */
  public Workbench(Display display, IEventBroker events) {
    dialogs = new Dialogs(display);
    eventBus = new EventBus(display, events, dialogs::error);
    preferences = new UserPreferences(UserFolders.config(), newQueue("preferences")::execute);
    look = new Theme(display, preferences, eventBus);
    viewOptions = new ViewOptions(eventBus);
    jobs = new JobList(this);
    session = new OpenProject(this);
    timeCursor = new TimeCursor(this, display);
    editSession = new EditSession(this);
    behavior = new BehaviorState(this);
    projects = new ProjectActions(this);
    runs = new RunActions(this);
    boxes = new BoxesState(this);
    detection = new DetectionForms(this);
    strains = new StrainsState(this);
    experiment = new ExperimentState(this);
  }

  /** A new queue of background work, which ends with the window. */
  public JobQueue newQueue(String name) {
    return newQueue(name, Thread.MIN_PRIORITY);
  }

  /** A new queue for short work that the user is waiting to see, at normal priority. */
  public JobQueue promptQueue(String name) {
    return newQueue(name, Thread.NORM_PRIORITY);
  }

  private JobQueue newQueue(String name, int priority) {
    JobQueue queue = new JobQueue(name, priority, eventBus, dialogs::error);
    lanes.add(queue);
    return queue;
  }

  /** Puts a sentence in the status line. */
  public void say(String sentence) {
    message = sentence;
    eventBus.fire(Topic.MESSAGE);
  }

  /** Stops every job, and frees every file. */
  public void close() {
    jobs.cancelAll();
    behavior.cancel();
    session.release();
    JobQueue.close(lanes);
  }

  @Override
  public Optional<Path> recording() {
    return session.entry().map(ProjectEntry::path);
  }

  @Override
  public Optional<Path> poseFolder() {
    return session.opened().flatMap(OpenedEntry::result).map(StoredResult::folder);
  }

  @Override
  public Optional<Path> behaviorFolder() {
    return session.project().behavior();
  }

  @Override
  public int frame() {
    return timeCursor.frame();
  }

  @Override
  public void seek(int frame) {
    timeCursor.seek(frame);
  }

  @Override
  public void follow(Widget owner, Runnable update) {
    eventBus.keep(owner, update, Topic.PROJECT, Topic.OPENED, Topic.CURSOR);
  }

  /** What the status line says. */
  public String message() {
    return message;
  }

  /** The event bus on which views hear of changes. */
  public EventBus eventBus() {
    return eventBus;
  }

  /** What is remembered from one start to the next. */
  public UserPreferences preferences() {
    return preferences;
  }

  /** How the user is asked and told. */
  public Dialogs dialogs() {
    return dialogs;
  }

  /** The colours, fonts and icons. */
  public Theme look() {
    return look;
  }

  /** The queue of long work. */
  public JobList jobs() {
    return jobs;
  }

  /** The project, and the recording that is open. */
  public OpenProject session() {
    return session;
  }

  /** The time cursor. */
  public TimeCursor timeCursor() {
    return timeCursor;
  }

  /** The selected worm's poses, and their edits. */
  public EditSession editSession() {
    return editSession;
  }

  /** The analysis of behaviour that is shown. */
  public BehaviorState behavior() {
    return behavior;
  }

  /** Opening, saving and leaving. */
  public ProjectActions projects() {
    return projects;
  }

  /** The jobs that a user can start. */
  public RunActions runs() {
    return runs;
  }

  /** The images that are being marked. */
  public BoxesState boxes() {
    return boxes;
  }

  /** The jobs that make and use boxes. */
  public DetectionForms detection() {
    return detection;
  }

  /** The jobs that tell strains apart, and their result. */
  public StrainsState strains() {
    return strains;
  }

  /** What of the project is current, its review and its comparison. */
  public ExperimentState experiment() {
    return experiment;
  }

  /** How the video is shown. */
  public ViewOptions viewOptions() {
    return viewOptions;
  }

  /** Runs an update now, and on each of the topics until the widget is disposed. */
  public void keep(Widget owner, Runnable update, Topic... changes) {
    eventBus.keep(owner, update, changes);
  }

  /** The project's entries. */
  public List<ProjectEntry> entries() {
    return session.project().entries();
  }
}
