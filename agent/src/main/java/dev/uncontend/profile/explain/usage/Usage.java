package dev.uncontend.profile.explain.usage;

import dev.uncontend.model.Clue;
import dev.uncontend.model.Obstacle;
import dev.uncontend.model.Use;
import java.util.Set;

/** What one sampled call did with its word. */
public final class Usage {
  public final Use use;

  /** For an add whose result is dropped, what keeps the agent from redirecting it. */
  public final Obstacle obstacle;

  /** The site's clues to the field's role; empty if they were not looked for. */
  public final Set<Clue> clues;

  /** The clues of all writes to that field in the site's class. */
  public final Set<Clue> nearbyClues;

  Usage(Use use, Obstacle obstacle, Set<Clue> clues, Set<Clue> nearbyClues) {
    this.use = use;
    this.obstacle = obstacle;
    this.clues = clues;
    this.nearbyClues = nearbyClues;
  }
}
