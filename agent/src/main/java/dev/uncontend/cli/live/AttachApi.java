package dev.uncontend.cli.live;

import com.sun.tools.attach.AttachNotSupportedException;
import com.sun.tools.attach.VirtualMachine;
import com.sun.tools.attach.VirtualMachineDescriptor;
import dev.uncontend.cli.Failure;
import java.io.File;
import java.io.IOException;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import net.bytebuddy.agent.ByteBuddyAgent;
import net.bytebuddy.agent.ByteBuddyAgent.AttachmentProvider;

/** The calls that need the {@code jdk.attach} module. Without it this class cannot be linked. */
final class AttachApi {
  private AttachApi() {}

  /** The JVMs that announce themselves, each with its main class and arguments. */
  static Map<Long, String> announced() {
    Map<Long, String> jvms = new TreeMap<>();
    for (VirtualMachineDescriptor jvm : VirtualMachine.list()) {
      if (jvm.id().matches("\\d{1,18}")) {
        jvms.put(Long.parseLong(jvm.id()), jvm.displayName());
      }
    }
    return jvms;
  }

  static Properties systemProperties(long pid) {
    SocketLink link = SocketLink.to(pid);
    try {
      VirtualMachine jvm = VirtualMachine.attach(Long.toString(pid));
      try {
        return jvm.getSystemProperties();
      } finally {
        jvm.detach();
      }
    } catch (AttachNotSupportedException | IOException e) {
      throw Failure.ofAction(Remedies.of(pid, e));
    } finally {
      link.remove();
    }
  }

  /** Returns when the agent's entry point has. */
  static void loadAgent(long pid, File jar, String argument) {
    SocketLink link = SocketLink.to(pid);
    try {
      ByteBuddyAgent.attach(
          jar, Long.toString(pid), argument, AttachmentProvider.ForModularizedVm.INSTANCE);
    } catch (IllegalStateException e) {
      throw Failure.ofAction(Remedies.of(pid, e));
    } finally {
      link.remove();
    }
  }
}
