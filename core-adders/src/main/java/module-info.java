/** Counters that stay fast when many threads write them. */
module dev.uncontend.adders {
  requires static org.jspecify;

  exports dev.uncontend.adders;
}
