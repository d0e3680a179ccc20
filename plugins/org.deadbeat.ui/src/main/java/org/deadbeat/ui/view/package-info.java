/** The Design view and the perspective that shows it. */
@NullMarked
package org.deadbeat.ui.view;

import org.jspecify.annotations.NullMarked;
