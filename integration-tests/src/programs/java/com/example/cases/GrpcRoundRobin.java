package com.example.cases;

import com.example.threads.Workload;
import io.grpc.Attributes;
import io.grpc.LoadBalancer;
import java.lang.reflect.Constructor;
import java.util.List;

/** Picks among backends with gRPC's round robin. Nothing is connected. */
public final class GrpcRoundRobin {
  private static final class Backend extends LoadBalancer.Subchannel {
    @Override
    public void shutdown() {}

    @Override
    public void requestConnection() {}

    @Override
    public Attributes getAttributes() {
      return Attributes.EMPTY;
    }
  }

  private GrpcRoundRobin() {}

  public static void main(String[] args) throws Exception {
    Workload workload = new Workload(args);
    Constructor<?> newPicker =
        Class.forName("io.grpc.util.RoundRobinLoadBalancer$ReadyPicker")
            .getDeclaredConstructor(List.class, int.class);
    newPicker.setAccessible(true);
    LoadBalancer.SubchannelPicker picker =
        (LoadBalancer.SubchannelPicker)
            newPicker.newInstance(List.of(new Backend(), new Backend(), new Backend()), 0);
    workload.repeat(i -> picker.pickSubchannel(null));
    workload.print(0);
  }
}
