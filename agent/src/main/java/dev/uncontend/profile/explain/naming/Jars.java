package dev.uncontend.profile.explain.naming;

import java.net.URL;
import java.security.CodeSource;
import java.security.ProtectionDomain;

/** Says which library a class belongs to, so that users know whose code to change. */
final class Jars {
  private Jars() {}

  /** The jar's file name or the JDK module, with a version; empty for a class in a folder. */
  static String of(Class<?> type) {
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
    return version.isEmpty() || file.contains(version) ? file : file + " " + version;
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
