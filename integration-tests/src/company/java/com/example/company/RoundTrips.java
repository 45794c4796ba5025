package com.example.company;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** One thread that sends so many orders through Jackson and Kryo and back. */
public final class RoundTrips {
  private RoundTrips() {}

  /** What is sent. */
  public static final class Order {
    public long id;
    public String customer = "";
    public List<String> items = new ArrayList<>();
    public Map<String, Integer> prices = new HashMap<>();
  }

  public static void main(String[] args) throws IOException {
    ObjectMapper json = new ObjectMapper();
    Kryo kryo = new Kryo();
    kryo.setRegistrationRequired(false);
    Output output = new Output(4096);
    long sum = 0;
    for (int i = Integer.parseInt(args[0]); i > 0; i--) {
      output.reset();
      kryo.writeObject(output, json.readValue(json.writeValueAsBytes(order(i)), Order.class));
      sum += kryo.readObject(new Input(output.toBytes()), Order.class).prices.size();
    }
    System.out.println("result=" + sum);
  }

  private static Order order(int id) {
    Order order = new Order();
    order.id = id;
    order.customer = "customer " + id % 1000;
    for (int line = id % 8; line >= 0; line--) {
      order.items.add("item " + line);
      order.prices.put("item " + line, id % 500);
    }
    return order;
  }
}
