package org.deadbeat.core.internal.loop;

import java.util.List;
import java.util.OptionalInt;
import org.deadbeat.core.Controller;
import org.deadbeat.core.Detail;
import org.deadbeat.core.Finding;

/**
 * A controller that awaits its certificate.
 *
 * @param controller the realisation
 * @param steps until the whole loop, or the goal's output, is at rest
 * @param remembered how many of the controller's first states copy the plant's delay states
 * @param details results for the table
 * @param margins for the certificate
 * @param findings warnings and notes
 */
public record Regulator(
    Controller controller,
    OptionalInt steps,
    int remembered,
    List<Detail> details,
    List<Detail> margins,
    List<Finding> findings) {}
