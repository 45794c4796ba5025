package com.example.cases;

import com.example.threads.Workload;
import io.github.resilience4j.circuitbreaker.CircuitBreaker;
import java.util.concurrent.TimeUnit;

/** Reports successful calls to one circuit breaker, whose sliding window is under a lock. */
public final class Resilience4jBreaker {

  private Resilience4jBreaker() {}

  public static void main(String[] args) throws Exception {
    Workload workload = new Workload(args);
    CircuitBreaker breaker = CircuitBreaker.ofDefaults("stock");
    workload.repeat(i -> breaker.onSuccess(1, TimeUnit.MILLISECONDS));
    workload.print(breaker.getMetrics().getNumberOfFailedCalls());
  }
}
