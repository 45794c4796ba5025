package com.example.cases;

import com.example.threads.Workload;
import com.hazelcast.config.InMemoryFormat;
import com.hazelcast.config.NearCacheConfig;
import com.hazelcast.internal.nearcache.NearCache.UpdateSemantic;
import com.hazelcast.internal.nearcache.impl.store.NearCacheObjectRecordStore;
import com.hazelcast.internal.serialization.SerializationService;
import com.hazelcast.internal.serialization.impl.DefaultSerializationServiceBuilder;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Reads keys that are all in a near cache, which counts its hits through a field updater. No member
 * or client is started.
 */
public final class HazelcastNearCache {
  private static final Integer[] KEYS = IntStream.range(0, 4096).boxed().toArray(Integer[]::new);

  private HazelcastNearCache() {}

  public static void main(String[] args) throws Exception {
    Workload workload = new Workload(args);
    NearCacheObjectRecordStore<Integer, Integer> cache = filledCache();
    long[] sums = new long[workload.threads];
    workload.time(worker -> sums[worker] = read(cache, worker, workload.operations));
    workload.print(LongStream.of(sums).sum(), cache.getNearCacheStats().getHits());
  }

  private static NearCacheObjectRecordStore<Integer, Integer> filledCache() {
    SerializationService serialization = new DefaultSerializationServiceBuilder().build();
    NearCacheConfig config = new NearCacheConfig("stock").setInMemoryFormat(InMemoryFormat.OBJECT);
    NearCacheObjectRecordStore<Integer, Integer> cache =
        new NearCacheObjectRecordStore<>(
            config.getName(), config, serialization, HazelcastNearCache.class.getClassLoader());
    cache.initialize();
    for (Integer key : KEYS) {
      long reservation =
          cache.tryReserveForUpdate(key, serialization.toData(key), UpdateSemantic.READ_UPDATE);
      cache.tryPublishReserved(key, key % 10, reservation, false);
    }
    return cache;
  }

  /** Each worker has its own start and stride, so that two seldom read the same record at once. */
  private static long read(
      NearCacheObjectRecordStore<Integer, Integer> cache, int worker, int reads) {
    int first = worker * KEYS.length / 2;
    int stride = 31 + 2 * worker;
    long sum = 0;
    for (int i = 0; i < reads; i++) {
      sum += cache.get(KEYS[(first + i * stride) & (KEYS.length - 1)]);
    }
    return sum;
  }
}
