package com.example.safety;

import java.net.URL;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicLong;
import java.util.logging.LogManager;
import javax.management.MBeanServerFactory;

/**
 * Sets up the JDK's logging late, as application servers do, and prints what else an agent could
 * have changed under it.
 */
public final class Settings {
  private Settings() {}

  /** Takes effect only if nothing has touched logging before. */
  public static final class OwnLogManager extends LogManager {}

  public static void main(String[] args) throws InterruptedException {
    Threads.runAndPrint(new Hits());
    System.out.println(new TreeSet<>(System.getProperties().stringPropertyNames()));
    System.out.println("user.timezone=" + System.getProperty("user.timezone"));

    System.setProperty("java.util.logging.manager", OwnLogManager.class.getName());
    System.out.println("manager=" + LogManager.getLogManager().getClass().getSimpleName());
    System.out.println("servers=" + MBeanServerFactory.findMBeanServer(null).size());
    System.out.println("threads=" + Thread.currentThread().getThreadGroup().activeCount());
    System.out.println("handler=" + Thread.getDefaultUncaughtExceptionHandler());
    Module base = Object.class.getModule();
    Module own = Settings.class.getModule();
    System.out.println("open=" + base.isOpen(AtomicLong.class.getPackageName(), own));
    System.out.println("internals=" + base.isExported("jdk.internal.misc", own));
    URL.setURLStreamHandlerFactory(protocol -> null);
  }
}
