package org.deadbeat.core.internal.loop;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.deadbeat.core.Controller;
import org.deadbeat.core.Detail;
import org.deadbeat.core.Finding;
import org.deadbeat.core.Matrix;

/**
 * A controller that awaits its certificate.
 *
 * @param controller the realisation
 * @param steps until the whole loop, or the goal's output, is at rest
 * @param start columns that span the loop's states for which the steps hold; empty for all
 * @param details results for the table
 * @param margins for the certificate
 * @param findings warnings and notes
 */
public record Regulator(
    Controller controller,
    OptionalInt steps,
    Optional<Matrix> start,
    List<Detail> details,
    List<Detail> margins,
    List<Finding> findings) {}
