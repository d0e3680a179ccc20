/** The Eclipse bundle: what its editor, builder and view share. */
@NullMarked
package org.deadbeat.ui;

import org.jspecify.annotations.NullMarked;
