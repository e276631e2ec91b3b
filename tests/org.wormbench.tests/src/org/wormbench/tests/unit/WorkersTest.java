package org.wormbench.tests.unit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.wormbench.api.Progress;
import org.wormbench.api.Workers;

class WorkersTest {
  @Test
  void resultsAndTheFirstFailureKeepTheirOrderHoweverManyThereAre() {
    for (int threads = 1; threads <= 3; threads++) {
      try (Workers workers = new Workers(threads, Progress.NONE)) {
        IntStream.of(0, 1, 63, 65, 1001)
            .forEach(
                count ->
                    assertEquals(
                        IntStream.range(0, count).boxed().toList(), workers.map(count, i -> i)));
        Exception first =
            assertThrows(
                IllegalStateException.class,
                () ->
                    workers.map(
                        1001,
                        i -> {
                          if (i >= 500) {
                            throw new IllegalStateException("at " + i);
                          }
                          return i;
                        }));
        assertEquals("at 500", first.getMessage());
      }
    }
  }
}
