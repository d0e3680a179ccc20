/** The Maven goals {@code dbc:generate} and {@code dbc:check}. */
@NullMarked
package org.deadbeat.maven;

import org.jspecify.annotations.NullMarked;
