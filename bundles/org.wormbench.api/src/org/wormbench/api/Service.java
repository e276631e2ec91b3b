package org.wormbench.api;

/** Something that a bundle adds through Declarative Services, and that a user picks by its id. */
public interface Service {
  /** A short lower-case name that never changes, because scripts and results refer to it. */
  String id();

  /** Tells a biologist when this suits and how it fails, in a sentence or two. */
  String help();
}
