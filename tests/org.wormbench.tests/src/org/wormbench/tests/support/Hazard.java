package org.wormbench.tests.support;

/** Something about a simulated rig that may mislead a tracker. */
public enum Hazard {
  /** Bright worms on a dark plate. */
  DARK_FIELD,
  /** A dish's rim is in view. */
  RIM,
  /** Each worm has a round well, in two rows. */
  WELLS,
  /** Old tracks, and a deep fresh one behind each worm. */
  TRACKS,
  /** Specks, eggs and fibres. */
  DIRT,
  /** A bright fringe around each worm. */
  HALO,
  /** The light falls off to one side. */
  SHADE,
  /** The lamp flickers, and a stimulus light comes on. */
  FLICKER,
  /** The plate is knocked once. */
  KNOCK,
  /** A line of light passes over the plate. */
  LIGHT_LINE,
  /** The worms lose half of their contrast over the recording. */
  BLEACHING,
  /** Every second worm is thinner, and has half the contrast. */
  PALE,
  /** The worms swim. */
  SWIMMING,
  /** The last worm only stirs its head. */
  RESTING,
  /** No worm moves at all. */
  PARALYSED
}
