package dev.uncontend.it.striping;

import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** Under {@code force} every counter has stripes from its first add. */
@ParameterizedClass
@ValueSource(strings = "stripe,updaters=*,force")
class ExactnessIT extends ExactnessChecks {}
