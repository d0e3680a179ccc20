/** The nature, its builder and the new-project wizard. */
@NullMarked
package org.deadbeat.ui.project;

import org.jspecify.annotations.NullMarked;
