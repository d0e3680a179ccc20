/** The values of expressions, in floating point or exactly, with the files that they load. */
package org.deadbeat.dsl.evaluation;
