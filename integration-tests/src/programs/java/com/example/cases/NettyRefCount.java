package com.example.cases;

import com.example.threads.Workload;
import io.netty.util.AbstractReferenceCounted;
import io.netty.util.ReferenceCounted;

/** Retains one shared object twice and releases it once per operation. */
public final class NettyRefCount {
  private NettyRefCount() {}

  public static void main(String[] args) throws Exception {
    Workload workload = new Workload(args);
    ReferenceCounted shared =
        new AbstractReferenceCounted() {
          @Override
          protected void deallocate() {
            throw new IllegalStateException("freed while still referenced");
          }

          @Override
          public ReferenceCounted touch(Object hint) {
            return this;
          }
        };
    workload.repeat(
        i -> {
          shared.retain(2);
          shared.release();
        });
    workload.print(shared.refCnt());
  }
}
