/** From an EMF model back to text. What is unchanged since it was read keeps its text. */
package org.deadbeat.dsl.printing;
