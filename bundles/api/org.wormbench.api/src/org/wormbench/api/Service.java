package org.wormbench.api;

/** Something that a bundle adds through Declarative Services, and that a user picks by its id. */
public interface Service {
  /** A short lower-case name that never changes, because scripts and results refer to it. */
  String id();

  /** Tells a biologist when this suits and how it fails, in a sentence or two. */
  String help();

  /** Where it stands in a list of its kind: the lowest first, and equal ones by their ids. */
  default int rank() {
    return Integer.MAX_VALUE;
  }
}
