package org.wormbench.strain.learn;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.wormbench.strain.maps.Specimen;

/** Some recordings, by the index of their strain. */
public record Labelled(List<List<Specimen>> byStrain) {
  /** Takes each recording's strain, and which of the recordings are wanted. */
  public static Labelled of(List<Specimen> all, int[] strains, IntPredicate wanted) {
    return new Labelled(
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
