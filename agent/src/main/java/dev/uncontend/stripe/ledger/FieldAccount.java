package dev.uncontend.stripe.ledger;

import dev.uncontend.bounded.DistinctIds;
import dev.uncontend.model.WordType;
import dev.uncontend.naming.FieldName;
import dev.uncontend.naming.NamedWord;
import java.util.ArrayList;
import java.util.List;

/** One field's totals. Other packages read them from a copy, which does not change. */
public final class FieldAccount implements Comparable<FieldAccount> {
  private static final int MAX_SITES = 16;

  public final FieldName field;
  public final WordType type;
  public final Figures figures = new Figures();

  /** One word for each site at which an add was seen. */
  public final List<NamedWord> sites = new ArrayList<>();

  /** The identity hashes of the instances that have had stripes. */
  final DistinctIds instances;

  FieldAccount(NamedWord first, DistinctIds instances) {
    this.field = first.field;
    this.type = first.type;
    this.instances = instances;
    sites.add(first);
  }

  /** Returns true if the site is new and there was room for it. */
  boolean addSite(NamedWord named) {
    for (NamedWord known : sites) {
      if (known.site.equals(named.site)) {
        return false;
      }
    }
    return sites.size() < MAX_SITES && sites.add(named);
  }

  /** Orders fields by the number of their striped adds. */
  @Override
  public int compareTo(FieldAccount other) {
    return Long.compare(figures.summary.operations, other.figures.summary.operations);
  }

  FieldAccount copy() {
    FieldAccount copy = new FieldAccount(sites.get(0), instances);
    copy.sites.addAll(sites.subList(1, sites.size()));
    copy.figures.add(figures);
    copy.figures.summary.instances = instances.count();
    return copy;
  }
}
