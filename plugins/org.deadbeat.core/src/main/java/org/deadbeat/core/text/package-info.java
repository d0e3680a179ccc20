/** Wording that the core shares with the tools. It is not part of the library's promised API. */
@NullMarked
package org.deadbeat.core.text;

import org.jspecify.annotations.NullMarked;
