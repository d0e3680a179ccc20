/**
 * A plant as formulas in its varied constants, which the proof over ranges encloses. It serves the
 * language, and is not part of the library's promised API.
 */
@NullMarked
package org.deadbeat.core.formula;

import org.jspecify.annotations.NullMarked;
