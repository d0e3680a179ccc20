/** The {@code dbc} command. */
@NullMarked
package org.deadbeat.cli;

import org.jspecify.annotations.NullMarked;
