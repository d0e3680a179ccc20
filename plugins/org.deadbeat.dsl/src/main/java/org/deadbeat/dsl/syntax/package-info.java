/** From text to the EMF model of one file: tokens, declarations, and what is wrong with them. */
package org.deadbeat.dsl.syntax;
