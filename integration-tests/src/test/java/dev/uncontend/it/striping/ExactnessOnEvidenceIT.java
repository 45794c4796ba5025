package dev.uncontend.it.striping;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Without {@code force} a counter gets its stripes while threads are adding to it and reading it.
 */
@Tag("ci")
@ParameterizedClass
@ValueSource(strings = {"stripe", "stripe,updaters=*,sample=off"})
class ExactnessOnEvidenceIT extends ExactnessChecks {}
