package dev.uncontend.bench.adders;

import dev.uncontend.adders.ExactCounter;
import dev.uncontend.adders.StripedDoubleAccumulator;
import dev.uncontend.adders.StripedDoubleAdder;
import dev.uncontend.adders.StripedLongAccumulator;
import dev.uncontend.adders.StripedLongAdder;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.DoubleAccumulator;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.concurrent.atomic.LongAccumulator;
import java.util.concurrent.atomic.LongAdder;
import org.jctools.counters.Counter;
import org.jctools.counters.CountersFactory;

/**
 * One of each contender, held by its own type so that no call goes through an interface of ours.
 */
class Counters {
  final LockedCounter locked = new LockedCounter();
  final AtomicLong atomicLong = new AtomicLong();
  final Counter jcTools =
      CountersFactory.createFixedSizeStripedCounter(4 * Runtime.getRuntime().availableProcessors());
  final LongAdder longAdder = new LongAdder();
  final StripedLongAdder stripedLongAdder = new StripedLongAdder();
  final ExactCounter exactCounter = new ExactCounter();
  final DoubleAdder doubleAdder = new DoubleAdder();
  final StripedDoubleAdder stripedDoubleAdder = new StripedDoubleAdder();
  final LongAccumulator longAccumulator = new LongAccumulator(Long::sum, 0);
  final StripedLongAccumulator stripedLongAccumulator = new StripedLongAccumulator(Long::sum, 0);
  final DoubleAccumulator doubleAccumulator = new DoubleAccumulator(Double::sum, 0);
  final StripedDoubleAccumulator stripedDoubleAccumulator =
      new StripedDoubleAccumulator(Double::sum, 0);
}
