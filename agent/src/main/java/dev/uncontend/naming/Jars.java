package dev.uncontend.naming;

import java.net.URL;
import java.security.CodeSource;
import java.security.ProtectionDomain;

/** Says which library a class belongs to, so that users know whose code to change. */
public final class Jars {
  private static final int LONGEST_PLAIN_VERSION = 3;

  private Jars() {}

  /** The jar's file name or the JDK module, with a version; empty for a class in a folder. */
  public static String of(Class<?> type) {
    CodeSource source = type.getProtectionDomain().getCodeSource();
    URL location = source == null ? null : source.getLocation();
    if (location == null || location.getProtocol().equals("jrt")) {
      Module module = type.getModule();
      boolean described = module.isNamed() && module.getDescriptor() != null;
      return described ? module.getDescriptor().toNameAndVersion() : "";
    }
    Package container = type.getPackage();
    String version = container == null ? null : container.getImplementationVersion();
    return describe(location.toString(), version == null ? "" : version);
  }

  /** Takes the innermost archive, as a Spring Boot jar holds others. */
  static String describe(String location, String version) {
    int end = Math.max(location.lastIndexOf(".jar"), location.lastIndexOf(".war"));
    int after = end + ".jar".length();
    if (end < 0 || (after < location.length() && "!/".indexOf(location.charAt(after)) < 0)) {
      return "";
    }
    String file = location.substring(location.lastIndexOf('/', end) + 1, after).replace("%20", " ");
    String number = numberOf(version);
    return number.isEmpty() || hasVersion(file) || file.contains(number)
        ? file
        : file + " " + number;
  }

  /** Whether a file is named like {@code netty-common-4.1.73.jar}. */
  private static boolean hasVersion(String file) {
    for (int dash = file.indexOf('-'); dash >= 0; dash = file.indexOf('-', dash + 1)) {
      if (numberOf(file.substring(dash + 1)).indexOf('.') > 0) {
        return true;
      }
    }
    return false;
  }

  /**
   * The numbers that a version starts with. A manifest may go on with a commit or a date, or hold
   * only those.
   */
  private static String numberOf(String version) {
    int end = 0;
    for (int at = 0; at < version.length(); at++) {
      char c = version.charAt(at);
      if (c != '.' && (c < '0' || c > '9')) {
        break;
      }
      end = c == '.' ? end : at + 1;
    }
    String number = version.substring(0, end);
    return number.indexOf('.') > 0 || (end == version.length() && end <= LONGEST_PLAIN_VERSION)
        ? number
        : "";
  }

  static boolean isSameSource(ProtectionDomain one, ProtectionDomain other) {
    return one == other || locationOf(one).equals(locationOf(other));
  }

  /** As text, because comparing two URLs may look up their hosts. */
  private static String locationOf(ProtectionDomain domain) {
    return String.valueOf(
        domain.getCodeSource() == null ? null : domain.getCodeSource().getLocation());
  }
}
