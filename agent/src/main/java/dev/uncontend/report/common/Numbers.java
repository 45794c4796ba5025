package dev.uncontend.report.common;

/**
 * Formats numbers for people, the same in every locale. It avoids {@code String.format}, which
 * would load regular expressions and locale data while the application exits.
 */
public final class Numbers {
  private static final String[] MAGNITUDES = {"", "k", "M", "G", "T", "P", "E"};
  private static final String[] TIME_UNITS = {" ns", " us", " ms", " s"};

  private Numbers() {}

  /** Such as {@code 950}, {@code 1.2k} or {@code 95M}. */
  public static String count(double value) {
    return scaled(value, MAGNITUDES);
  }

  /** Such as {@code 40 ns}, {@code 210 ms} or {@code 2.1 s}. */
  public static String nanos(double nanos) {
    return scaled(nanos, TIME_UNITS);
  }

  public static String seconds(double seconds) {
    return nanos(seconds * 1e9);
  }

  /** Such as {@code 36%}; a share that would round to nothing keeps a decimal. */
  public static String percent(double share) {
    double percent = share * 100;
    if (percent > 0 && percent < 0.05) {
      return "<0.1%";
    }
    return fixed(percent, percent > 0 && percent < 0.95 ? 1 : 0) + "%";
  }

  /** Such as {@code 0.03}, {@code 1.1} or {@code 12}. */
  public static String ratio(double value) {
    if (value > 0 && value < 0.005) {
      return "<0.01";
    }
    return fixed(value, value == 0 || value >= 9.95 ? 0 : value >= 0.995 ? 1 : 2);
  }

  /** Such as {@code 1 core} or {@code 4,100 samples}. */
  public static String counted(long count, String noun) {
    StringBuilder digits = new StringBuilder().append(count);
    for (int at = digits.length() - 3; at > 0; at -= 3) {
      digits.insert(at, ',');
    }
    return digits.append(' ').append(noun).append(count == 1 ? "" : "s").toString();
  }

  /** A measured value to three significant digits, or as a whole number if it is larger. */
  public static String measured(double value) {
    int decimals = value > 0 ? 2 - (int) Math.floor(Math.log10(value)) : 0;
    return fixed(value, Math.max(0, Math.min(12, decimals)));
  }

  public static String fixed(double value, int decimals) {
    long units = Math.round(Math.abs(value) * Math.pow(10, decimals));
    StringBuilder digits = new StringBuilder().append(units);
    while (digits.length() <= decimals) {
      digits.insert(0, '0');
    }
    if (decimals > 0) {
      digits.insert(digits.length() - decimals, '.');
    }
    return (value < 0 && units > 0 ? "-" : "") + digits;
  }

  /** The quotient, or 0 if the divisor is 0. */
  public static double quotient(double amount, double whole) {
    return whole > 0 ? amount / whole : 0;
  }

  private static String scaled(double value, String[] units) {
    double rest = value;
    int unit = 0;
    while (Math.abs(rest) >= 999.5 && unit < units.length - 1) {
      rest /= 1000;
      unit++;
    }
    return fixed(rest, unit > 0 && Math.abs(rest) < 9.95 ? 1 : 0) + units[unit];
  }
}
