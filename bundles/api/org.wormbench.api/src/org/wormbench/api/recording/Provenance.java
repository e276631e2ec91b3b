package org.wormbench.api.recording;

import java.util.Optional;

/**
 * What a recording says of itself besides its frames, which results carry on.
 *
 * @param stage nothing if the camera is fixed to the plate, or its movement is not known
 * @param ventralSide reckoned from the head
 * @param metadata a JSON object in the terms of WCON's metadata, such as the strain
 */
public record Provenance(Optional<StagePath> stage, VentralSide ventralSide, String metadata) {
  /** Nothing is known. */
  public static final Provenance NONE = new Provenance(Optional.empty(), VentralSide.UNKNOWN, "{}");
}
