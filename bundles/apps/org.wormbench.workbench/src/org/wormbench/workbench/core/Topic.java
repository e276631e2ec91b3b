package org.wormbench.workbench.core;

/** The kinds of change that views subscribe to. */
public enum Topic {
  /** The entries, their status, or which is selected. */
  PROJECT,
  /** Another recording or result is open, or none. */
  OPENED,
  /** Its recording is ready to be shown, which for a long video is well after its result. */
  VIDEO,
  /** The time cursor, the marked stretch, or whether it plays. */
  CURSOR,
  /** The selected worm, or the edits. */
  POSES,
  /** The analysis of behaviour, or the worm that is selected in it. */
  BEHAVIOR,
  /** The classified strains, or the recording that is chosen among them. */
  STRAINS,
  /** The overlays or the tool. */
  VIEW,
  /** The folder that is being marked, its image, or the boxes in that. */
  BOXES,
  /** A form's values. */
  FORM,
  /** The jobs or their progress. */
  JOBS,
  /** What of the project is current, what needs review, or its comparison. */
  EXPERIMENT,
  /** The colours. */
  THEME,
  /** The status line's message. */
  MESSAGE
}
