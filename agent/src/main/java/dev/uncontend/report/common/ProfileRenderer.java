package dev.uncontend.report.common;

import dev.uncontend.model.Comparison;
import dev.uncontend.model.Difference;

/** A format that can show a profile, and neither a diff nor a comparison. */
public interface ProfileRenderer extends Renderer {
  @Override
  default String render(Difference difference) {
    throw new UnsupportedOperationException("a diff has no stacks or counters");
  }

  @Override
  default String render(Comparison comparison) {
    throw new UnsupportedOperationException("a comparison has no stacks or counters");
  }
}
