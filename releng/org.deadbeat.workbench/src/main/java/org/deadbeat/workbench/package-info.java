/** What runs inside the assembled Eclipse: the test harness, and the import of the examples. */
@NullMarked
package org.deadbeat.workbench;

import org.jspecify.annotations.NullMarked;
