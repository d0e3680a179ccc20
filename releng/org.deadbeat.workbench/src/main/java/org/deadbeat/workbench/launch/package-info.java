/** What runs outside the assembled Eclipse, to install and start it. */
@NullMarked
package org.deadbeat.workbench.launch;

import org.jspecify.annotations.NullMarked;
