/** From blocks and their statements to the core's plants and problems. */
package org.deadbeat.dsl.mapping;
