/** Collects the licences and notices of the libraries that are shipped. Runs in the build. */
@NullMarked
package org.deadbeat.notices;

import org.jspecify.annotations.NullMarked;
