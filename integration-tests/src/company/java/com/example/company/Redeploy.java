package com.example.company;

import com.example.safety.Heap;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.apache.catalina.Context;
import org.apache.catalina.connector.Connector;
import org.apache.catalina.startup.Tomcat;

/** Deploys the web application in the argument's folder to Tomcat, loads it and undeploys it. */
public final class Redeploy {
  private static final Logger ROOT = Logger.getLogger("");

  private Redeploy() {}

  public static void main(String[] args) throws Exception {
    ROOT.setLevel(Level.WARNING);
    Connector connector = new Connector();
    connector.setPort(0);
    connector.setProperty("address", "127.0.0.1");
    Tomcat tomcat = new Tomcat();
    tomcat.setBaseDir(".");
    tomcat.setConnector(connector);
    tomcat.getHost();
    tomcat.start();
    try {
      for (int i = 0; i < 2; i++) {
        System.out.println("collected=" + Heap.isCollected(deployOnce(tomcat, args[0])));
      }
    } finally {
      tomcat.stop();
      tomcat.destroy();
    }
  }

  private static Reference<ClassLoader> deployOnce(Tomcat tomcat, String folder)
      throws InterruptedException {
    Context context = tomcat.addContext("/shop", folder);
    Tomcat.addServlet(context, "hit", "com.example.company.HitServlet").addMapping("/hit");
    Reference<ClassLoader> loader = new WeakReference<>(context.getLoader().getClassLoader());

    int port = tomcat.getConnector().getLocalPort();
    Load.send(port, "/shop/hit", 10);
    System.out.println(Load.get(port, "/shop/hit"));
    tomcat.getHost().removeChild(context);
    return loader;
  }
}
