package org.wormbench.runtime.text;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Locale;

/** Formats numbers and failures for users, the same in any locale. */
public final class Words {
  private static final int NAMED = 5;

  private Words() {}

  /** {@link String#format} with a decimal point, and commas between thousands. */
  public static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }

  /** "1 frame" or "1,200 frames". */
  public static String count(long count, String noun) {
    return format("%,d %s%s", count, noun, count == 1 ? "" : "s");
  }

  /** The first few of some names. */
  public static String some(List<String> names) {
    return String.join(", ", names.subList(0, Math.min(NAMED, names.size())))
        + (names.size() > NAMED ? format(" and %,d more", names.size() - NAMED) : "");
  }

  /** A number to five significant digits, with no exponent and no trailing zeros. */
  public static String number(double value) {
    return Decimals.significant(value, 5);
  }

  /** A share in per cent. Only all is 100%, and only none is 0%. */
  public static String percent(long part, long whole) {
    double percent = 100.0 * part / whole;
    return part == 0 || part == whole
        ? format("%.0f%%", percent)
        : format("%.1f%%", Math.max(0.1, Math.min(99.9, percent)));
  }

  /** Why a file could not be read or written, as a phrase. */
  public static String cause(IOException failure) {
    if (failure instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (failure instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    if (failure instanceof FileAlreadyExistsException exists) {
      return exists.getFile() + " is in the way";
    }
    return failure instanceof FileSystemException system && system.getReason() != null
        ? system.getReason()
        : String.valueOf(failure.getMessage());
  }
}
