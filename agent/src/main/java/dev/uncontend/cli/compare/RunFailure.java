package dev.uncontend.cli.compare;

/** A run that cannot be measured, with the output that may say why. */
final class RunFailure extends RuntimeException {
  private static final long serialVersionUID = 1;

  final transient RunOutput output;

  RunFailure(String reason, RunOutput output) {
    super(reason);
    this.output = output;
  }
}
