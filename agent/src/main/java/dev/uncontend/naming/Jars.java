package dev.uncontend.naming;

import java.net.URL;
import java.security.CodeSource;
import org.jspecify.annotations.Nullable;

/** Says which library a class belongs to, so that users know whose code to change. */
public final class Jars {
  private static final int MAX_DIGITS_WITHOUT_DOT = 3;

  private Jars() {}

  /** The jar's file name or the JDK module, with a version; empty for a class in a folder. */
  public static String of(Class<?> type) {
    URL location = locationOf(type);
    if (location == null || location.getProtocol().equals("jrt")) {
      Module module = type.getModule();
      boolean described = module.isNamed() && module.getDescriptor() != null;
      return described ? module.getDescriptor().toNameAndVersion() : "";
    }
    Package container = type.getPackage();
    String version = container == null ? null : container.getImplementationVersion();
    return describe(location.toString(), version == null ? "" : version);
  }

  /** Names the innermost archive of the location, because a Spring Boot jar contains others. */
  static String describe(String location, String version) {
    int end = Math.max(location.lastIndexOf(".jar"), location.lastIndexOf(".war"));
    int after = end + ".jar".length();
    if (end < 0 || (after < location.length() && "!/".indexOf(location.charAt(after)) < 0)) {
      return "";
    }
    String file = location.substring(location.lastIndexOf('/', end) + 1, after).replace("%20", " ");
    String number = versionNumberOf(version);
    return number.isEmpty() || hasVersion(file) || file.contains(number)
        ? file
        : file + " " + number;
  }

  /** Whether a file is named like {@code netty-common-4.1.73.jar}. */
  private static boolean hasVersion(String file) {
    for (int dash = file.indexOf('-'); dash >= 0; dash = file.indexOf('-', dash + 1)) {
      if (versionNumberOf(file.substring(dash + 1)).indexOf('.') > 0) {
        return true;
      }
    }
    return false;
  }

  /**
   * The dotted number at the start of a manifest's version, which may go on with a commit or a
   * date. Empty if the version is only a commit or a date.
   */
  private static String versionNumberOf(String version) {
    int end = 0;
    for (int at = 0; at < version.length(); at++) {
      char c = version.charAt(at);
      if (c != '.' && (c < '0' || c > '9')) {
        break;
      }
      end = c == '.' ? end : at + 1;
    }
    String number = version.substring(0, end);
    return number.indexOf('.') > 0 || (end == version.length() && end <= MAX_DIGITS_WITHOUT_DOT)
        ? number
        : "";
  }

  static boolean isInFolder(Class<?> type) {
    URL location = locationOf(type);
    return location != null
        && location.getProtocol().equals("file")
        && location.getPath().endsWith("/");
  }

  /** The locations are compared as text, because {@link URL#equals} may look up their hosts. */
  static boolean isSameSource(Class<?> one, Class<?> other) {
    return one.getProtectionDomain() == other.getProtectionDomain()
        || String.valueOf(locationOf(one)).equals(String.valueOf(locationOf(other)));
  }

  private static @Nullable URL locationOf(Class<?> type) {
    CodeSource source = type.getProtectionDomain().getCodeSource();
    return source == null ? null : source.getLocation();
  }
}
