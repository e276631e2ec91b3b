package org.wormbench.api.recording;

import org.wormbench.api.geometry.Box;

/** A well that a recording's own files name, with its bounds in the frame's pixels. */
public record NamedWell(String name, Box bounds) {}
