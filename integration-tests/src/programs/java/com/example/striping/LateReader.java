package com.example.striping;

import com.example.threads.Repairs;

/**
 * Reads an updater's field through the class named in its argument, which is first loaded when the
 * field is hot and has adds pending.
 */
public final class LateReader {
  private LateReader() {}

  public static void main(String[] args) throws Exception {
    Account account = new Account();
    Witness witness = new Witness(account::addToBalance).read("early", account::ownBalance);
    witness.run(Repairs.of());
    witness.read(
        "late",
        () ->
            (Number)
                Class.forName(args[0])
                    .getDeclaredMethod("read", Account.class)
                    .invoke(null, account));
    witness.run(Repairs.of());
    System.out.println("exact");
  }
}
