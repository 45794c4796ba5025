package dev.uncontend.adders;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.ref.WeakReference;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import org.junit.jupiter.api.Test;

class LeakTest {
  private final StripedLongAdder adder = new StripedLongAdder();

  @Test
  void anAdderKeepsTheCountOfAFinishedThreadButNotTheThread() throws Exception {
    assertCollected(addOnAThreadOfItsOwn());
    assertThat(adder.sum()).isEqualTo(7);
    assertThat(adder.claimCell()).isTrue();
    assertThat(adder.sum()).isEqualTo(7);
  }

  @Test
  void aLiveThreadKeepsNeitherADroppedAdderNorItsCell() {
    assertCollected(cellOfADroppedAdder());
  }

  @Test
  void aLiveThreadDoesNotKeepTheLoaderOfAnUndeployedApplication() throws Exception {
    assertCollected(useTheLibraryFromItsOwnLoader());
  }

  private WeakReference<Thread> addOnAThreadOfItsOwn() throws InterruptedException {
    Thread thread = new Thread(() -> Statistic.of(adder).update(Cells.OWNED, 7));
    thread.start();
    thread.join();
    return new WeakReference<>(thread);
  }

  private static WeakReference<OwnedCell> cellOfADroppedAdder() {
    StripedLongAdder dropped = new StripedLongAdder();
    assertThat(dropped.claimCell()).isTrue();
    dropped.increment();
    return new WeakReference<>(dropped.ownCell());
  }

  private static WeakReference<ClassLoader> useTheLibraryFromItsOwnLoader() throws Exception {
    URL library = StripedLongAdder.class.getProtectionDomain().getCodeSource().getLocation();
    try (URLClassLoader loader = new URLClassLoader(new URL[] {library}, null)) {
      Object adder =
          loader.loadClass(StripedLongAdder.class.getName()).getConstructor().newInstance();
      call(adder, OwnedStriping.class.getName(), "claimCell");
      call(adder, StripedLongAdder.class.getName(), "increment");
      Object exact = loader.loadClass(ExactCounter.class.getName()).getConstructor().newInstance();
      Method inflate = exact.getClass().getDeclaredMethod("inflate", long.class);
      inflate.setAccessible(true);
      inflate.invoke(exact, 0L);
      call(exact, ExactCounter.class.getName(), "increment");
      assertThat(adder + " " + exact).isEqualTo("1 1");
      return new WeakReference<>(loader);
    }
  }

  private static void call(Object target, String owner, String name) throws Exception {
    Method method = target.getClass().getClassLoader().loadClass(owner).getDeclaredMethod(name);
    method.setAccessible(true);
    method.invoke(target);
  }

  private static void assertCollected(WeakReference<?> reference) {
    for (int attempt = 0; attempt < 100 && !reference.refersTo(null); attempt++) {
      System.gc();
    }
    assertThat(reference.get()).isNull();
  }
}
