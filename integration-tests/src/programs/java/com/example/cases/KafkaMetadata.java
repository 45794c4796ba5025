package com.example.cases;

import com.example.threads.Workload;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.internals.ProducerMetadata;
import org.apache.kafka.common.internals.ClusterResourceListeners;
import org.apache.kafka.common.utils.LogContext;
import org.apache.kafka.common.utils.Time;

/**
 * Marks topics as in use in the metadata of a Kafka producer, as each send does. Nothing is
 * connected.
 */
public final class KafkaMetadata {

  private KafkaMetadata() {}

  public static void main(String[] args) throws Exception {
    Workload workload = new Workload(args);
    ProducerMetadata metadata =
        new ProducerMetadata(
            100,
            1000,
            60_000,
            60_000,
            new LogContext(),
            new ClusterResourceListeners(),
            Time.SYSTEM);
    String[] topics = IntStream.range(0, 200).mapToObj(n -> "orders-" + n).toArray(String[]::new);
    workload.repeat(i -> metadata.add(topics[i % topics.length], i));
    workload.print(metadata.containsTopic(topics[0]) ? 1 : 0);
  }
}
