package dev.uncontend.profile.sample;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * The hooks for one JDK class, as Byte Buddy has woven them around a stand-in for the method body.
 *
 * <p>Starting Byte Buddy takes longer than all the rest of the agent's start, so the build caches
 * its output. A template depends on a method's descriptor and not on its code, so that cache holds
 * for every JDK.
 */
final class Templates {
  private final Class<?> type;
  private ClassNode templates = new ClassNode();

  Templates(Class<?> type) {
    this.type = type;
    try (InputStream in = Templates.class.getClassLoader().getResourceAsStream(resourceOf(type))) {
      if (in != null) {
        load(in.readAllBytes());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static String resourceOf(Class<?> type) {
    return "dev/uncontend/profile/sample/" + nameOf(type) + ".template";
  }

  static String nameOf(Class<?> type) {
    String name = type.getName();
    return name.substring(Math.max(name.lastIndexOf('.'), name.lastIndexOf('$')) + 1);
  }

  MethodNode of(Class<?> hook, String descriptor) {
    MethodNode template = find(nameOf(hook), descriptor);
    if (template == null) {
      load(TemplateMaker.make(type));
      template = find(nameOf(hook), descriptor);
    }
    if (template == null) {
      throw new IllegalStateException(type.getName() + " declares no method " + descriptor);
    }
    return template;
  }

  private void load(byte[] classFile) {
    templates = new ClassNode();
    new ClassReader(classFile).accept(templates, ClassReader.EXPAND_FRAMES);
  }

  private @Nullable MethodNode find(String name, String descriptor) {
    for (MethodNode method : templates.methods) {
      if (method.name.equals(name) && method.desc.equals(descriptor)) {
        return method;
      }
    }
    return null;
  }
}
