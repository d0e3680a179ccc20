/**
 * Designs discrete-time controllers for {@code x[k+1] = A x[k] + B u[k]} with {@code u = -K x}.
 *
 * <p>Describe a {@link org.deadbeat.core.Plant}, put it in a {@link org.deadbeat.core.Problem} with
 * a {@link org.deadbeat.core.Goal}, and solve it. The answer is a {@link org.deadbeat.core.Design}
 * whose loop is proved stable, or a {@link org.deadbeat.core.DesignException} that says why there
 * is none. Packages named {@code internal} are no part of the API.
 */
@NullMarked
package org.deadbeat.core;

import org.jspecify.annotations.NullMarked;
