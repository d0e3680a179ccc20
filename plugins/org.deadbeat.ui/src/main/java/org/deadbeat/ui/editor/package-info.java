/** The Generic Editor's extensions for models. */
@NullMarked
package org.deadbeat.ui.editor;

import org.jspecify.annotations.NullMarked;
