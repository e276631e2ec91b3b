package org.wormbench.strain.learn;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.wormbench.strain.maps.PreparedRecording;

/** Some recordings, by the index of their strain. */
public record StrainSamples(List<List<PreparedRecording>> byStrain) {
  /** Takes each recording's strain, and which of the recordings are wanted. */
  public static StrainSamples of(List<PreparedRecording> all, int[] strains, IntPredicate wanted) {
    return new StrainSamples(
        IntStream.rangeClosed(0, IntStream.of(strains).max().orElseThrow())
            .mapToObj(
                strain ->
                    IntStream.range(0, strains.length)
                        .filter(i -> strains[i] == strain && wanted.test(i))
                        .mapToObj(all::get)
                        .toList())
            .toList());
  }

  /** The number of strains. */
  int strains() {
    return byStrain.size();
  }
}
