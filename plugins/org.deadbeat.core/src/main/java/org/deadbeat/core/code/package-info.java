/**
 * A controller as the operations that its code performs. It serves the proof, the simulation and
 * the generators, and is not part of the library's promised API.
 */
@NullMarked
package org.deadbeat.core.code;

import org.jspecify.annotations.NullMarked;
